import { dateOfDay, dayOf } from '@shared/model/scenario/calendar'
import { forecastSeries } from '@shared/studies/forecast/forecast'
import { endOf } from '@shared/studies/forecast/periods'
import { AT } from '@shared/studies/forecast/record'
import { tryOnCounts } from '@shared/studies/forecast/trial'
import { expect, test } from 'vitest'
import { counts, dated, disease, FIRST_DAY } from '../../../support/forecasts'

const STEADY = counts(20, () => 200)
const next = (forecast) => forecast.quantiles[0][AT.median]
const kinds = ({ oddities }) => oddities.map(({ kind }) => kind)
const near = (value, truth, share = 0.15) => expect(Math.abs(value / truth - 1)).toBeLessThan(share)

test('daily counts, their running total and their weekly sums give one forecast', () => {
  const days = counts(73, (day) => 20 + day)
  const weeks = Array.from({ length: 10 }, (_, week) => days.slice(3 + 7 * week, 10 + 7 * week).reduce((a, b) => a + b))
  let total = 0
  const totals = days.map((count) => (total += count))
  const weekly = forecastSeries(dated(weeks))
  for (const series of [dated(days, 1), dated(totals, 1, { cumulative: true })])
    expect(forecastSeries(series)).toMatchObject({ values: weeks, quantiles: weekly.quantiles, last: FIRST_DAY + 72 })
})

test('counts after `until` change nothing, in the deaths and the track record too', () => {
  const settings = { until: FIRST_DAY + 7 * 7, withRecord: true, disease: disease('dengue') }
  const from = (later) => {
    const cases = [...STEADY.slice(0, 8), ...later]
    return forecastSeries(dated(cases.map((count) => Math.round(count / 10))), settings, dated(cases))
  }
  expect(from([0, NaN, 9e6, -40])).toEqual(from([]))
})

test('monthly counts give the next month, at its own length', () => {
  const times = Array.from({ length: 25 }, (_, month) => Date.UTC(2023, month + 1, 0) / 86_400_000)
  const values = times.map((day) => 1000 * Number(dateOfDay(day).slice(8)))
  const forecast = forecastSeries({ ...dated(values), times })
  expect([forecast.period, forecast.quantiles.length, dateOfDay(endOf(forecast, 1))]).toEqual([
    'month',
    1,
    '2025-02-28'
  ])
  expect(forecast.values).toEqual(values)
  near(next(forecast), 28_000, 0.04)
})

test('counts for every two weeks give two periods', () => {
  const forecast = forecastSeries(dated(new Array(20).fill(200), 14))
  expect([forecast.period, forecast.quantiles.length]).toEqual(['two weeks', 2])
  near(next(forecast), 200)
})

test('a last week that collapses is left out, unless it is said to be complete', () => {
  const series = dated([...new Array(19).fill(200), 60])
  const forecast = forecastSeries(series)
  expect(kinds(forecast)).toEqual(['incomplete'])
  near(next(forecast), 200)
  expect(forecastSeries(series, { lastCount: 'complete' }).rising).toBeLessThan(forecast.rising)
})

test('early in an outbreak such a fall stays in, but no trend is claimed from it', () => {
  const forecast = forecastSeries(dated([30, 60, 120, 240, 50]))
  expect(kinds(forecast)).toEqual(['drop'])
  expect(forecast.rising).toBeGreaterThan(0.25)
})

test('a last row of three days is left out of weekly counts', () => {
  const series = dated([...STEADY, 90])
  series.times[20] -= 4
  expect(forecastSeries(series)).toMatchObject({ values: STEADY, last: FIRST_DAY + 7 * 19 })
})

test.each([
  ['backlog', [2000, 210]],
  ['late', [0, 410]],
  ['jump', [200, 2000]]
])('an odd count (%s) is found, and hardly moves a steady forecast', (kind, end) => {
  const forecast = forecastSeries(dated([...STEADY, ...end]), { lastCount: kind === 'jump' ? 'incomplete' : undefined })
  expect(kinds(forecastSeries(dated([...STEADY, ...end])))).toEqual([kind])
  near(next(forecast), 200)
})

test('missing rows, blanks and corrections are gaps, not zeros', () => {
  const series = dated(STEADY.with(18, NaN).with(15, -30))
  for (const list of [series.times, series.values]) list.splice(10, 2)
  const forecast = forecastSeries(series)
  expect(forecast.values.flatMap((value, week) => (Number.isNaN(value) ? [week] : []))).toEqual([10, 11, 15, 18])
  near(next(forecast), next(forecastSeries(dated(STEADY))), 0.05)
})

test.each([0, 0.5])('a series of %d cases a week gets a small forecast, and no trend or Rt', (mean) => {
  const forecast = forecastSeries(dated(counts(40, () => mean)), { disease: disease('measles') })
  expect(forecast).toMatchObject({ rising: null, rt: null })
  expect(next(forecast)).toBeLessThanOrEqual(1)
  expect(forecast.quantiles[0][AT.high]).toBeLessThan(10)
})

test('Rt is that of the growth, by the disease’s generation time', () => {
  const given = { ...disease('cholera'), generationTime: { value: 7, spread: 7 } }
  const { rt, rising } = forecastSeries(dated(counts(12, (week) => 200 * Math.exp(0.4 * week))), { disease: given })
  expect(rt.value).toBeCloseTo(1.4, 1)
  expect([rt.low > 1, rt.high < 1.8, rising > 0.99]).toEqual([true, true, true])
})

test('daily weeks can end on a chosen day of the week', () => {
  const forecast = forecastSeries(dated(new Array(32).fill(10), 1), { weekEnd: dayOf('2024-06-01') })
  expect([dateOfDay(forecast.last), forecast.values]).toEqual(['2024-02-03', [70, 70, 70, 70]])
})

test.each([
  [dated([5, 6, 7, 8, 9], 1), 'at least two whole weeks'],
  [dated(STEADY, 91), 'more than a month apart'],
  [dated([0.2, 1.4, 2.5, 2]), 'not rates or averages'],
  [dated([NaN, NaN, NaN]), 'no counts'],
  [dated(STEADY, 1, { axis: 'time' }), 'no unit']
])('a series that cannot be forecast is refused with the reason: %#', (series, reason) => {
  expect(() => forecastSeries(series)).toThrow(reason)
})

test('a back-test compares weekly totals, over four weeks at most', () => {
  const days = (first, length, value) =>
    Array.from({ length }, (_, i) => ({ from: (first + i) / 7, until: (first + i + 1) / 7, value }))
  const trial = tryOnCounts(days(0, 140, 100), days(140, 42, 100), days(140, 42, 150), {})
  expect(trial.weeks.map(({ data }) => data)).toEqual([700, 700, 700, 700])
  expect(trial).toMatchObject({ modelMisfit: 0.5, inside95: 4 })
  expect([trial.misfit < 0.05, trial.byCount.length]).toEqual([true, 28])
  near(trial.byCount[0], 100)
})
