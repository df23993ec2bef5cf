import { formatExact, formatNumber, formatPeople, formatShare } from '@shared/base/text/numbers'
import { dateAt, DAYS_PER, formatDate, type Calendar } from '@shared/model/scenario/calendar'
import type { Scenario } from '@shared/model/scenario/schema'
import { settingsOf } from '@shared/model/uncertainty/settings'
import { coverageOf, type Coverage } from '@shared/studies/ensemble/coverage'

/** A figure and the ends of its range. */
export interface Ranged {
  value: number
  low: number
  high: number
}

export interface RangeWords {
  /** `41,000`. */
  value: string
  /** `12,000 to 98,000`. Absent where the ends read the same, or are unknown. */
  range?: string
  /** `41,000 (12,000 to 98,000)`. */
  text: string
}

/** A `share` is of 1, and reads as a percentage. A calendar makes the figure a time in the model's unit. */
export type FigureKind = 'people' | 'number' | 'share' | Calendar

/** Up to this many days a range is given in days, then in thirds of a month, and then in months. */
const [BY_DAY, BY_THIRD] = [21, 150]
const MOST_DIGITS = 6

const decadeOf = (size: number): number => 10 ** Math.floor(Math.log10(size) + 1e-9)

/** Two digits, or as many as it takes to tell the ends apart. In a range through zero, nothing finer than its width supports. */
function roundWithin(value: number, { low, high }: Ranged): number {
  if (value === 0 || !Number.isFinite(value)) return value
  const own = decadeOf(Math.abs(value))
  if (!(high - low > 1e-9 * own)) return Number(value.toPrecision(3))
  const supported = decadeOf((high - low) / 3)
  const finest = low < 0 && high > 0 ? supported / 10 : own * 10 ** (1 - MOST_DIGITS)
  const step = Math.max(finest, Math.min(supported, own / 10))
  return Number((Math.round(value / step) * step).toPrecision(12))
}

function numberWriter(kind: Exclude<FigureKind, Calendar>, figure: Ranged): (value: number) => string {
  return (value) => {
    const rounded = roundWithin(value, figure)
    if (kind === 'share') {
      const atAnEdge = (value > 0 && value < 0.001) || (value < 1 && rounded > 0.999)
      return atAnEdge || !Number.isFinite(value) ? formatShare(value) : `${formatNumber(100 * rounded, MOST_DIGITS)}%`
    }
    if (kind === 'number') return formatNumber(rounded, MOST_DIGITS)
    return Math.abs(rounded) < 10 ? formatPeople(rounded) : formatNumber(Math.round(rounded), MOST_DIGITS)
  }
}

/** `3 May 2026`, `early May 2026` or `May 2026`. */
function dateWithin(date: string, days: number): string {
  if (!(days > BY_DAY)) return formatDate(date)
  const [day, ...month] = formatDate(date).split(' ')
  const third = Number(day) <= 10 ? 'early ' : Number(day) <= 20 ? 'mid ' : 'late '
  return (days <= BY_THIRD ? third : '') + month.join(' ')
}

function momentWords(calendar: Calendar, figure: Ranged): string[] {
  const times = [figure.value, figure.low, figure.high]
  const days = (figure.high - figure.low) * DAYS_PER[calendar.unit]
  const [value, low, high] = times.map((time) => {
    if (!Number.isFinite(time)) return '–'
    const date = dateAt(calendar, time)
    if (date) return dateWithin(date, days)
    const rounded = roundWithin(time, figure)
    return `${calendar.unit} ${formatNumber(calendar.unit === 'day' && time >= 10 ? Math.round(rounded) : rounded, MOST_DIGITS)}`
  })
  const sameYear = calendar.start !== undefined && low !== high && low.slice(-4) === high.slice(-4)
  return [value, sameYear ? low.slice(0, -5) : low, high]
}

/** A figure with its range, both rounded to what the range supports. People are in people, not in the model's units. */
export function describeRange(figure: Ranged, kind: FigureKind): RangeWords {
  const [value, low, high] =
    typeof kind === 'string'
      ? [figure.value, figure.low, figure.high].map(numberWriter(kind, figure))
      : momentWords(kind, figure)
  if (low === high || !Number.isFinite(figure.high - figure.low)) return { value, text: value }
  const range = `${low} to ${high}`
  return { value, range, text: `${value} (${range})` }
}

/** A length of time or its range, with its unit: `1 day`, `88 to 240 days`. */
export function inTimeUnits(text: string, { unit }: Calendar): string {
  return `${text} ${unit}${text === '1' ? '' : 's'}`
}

export interface CoverageWords {
  coverage: Coverage
  /** What a range is called beside a figure, such as `95% range`. */
  label: string
  /** For the top of a result. Unless the coverage is `inputs`, it is a caution. */
  sentence: string
}

/** What a scenario's ranges cover, and what they leave out. */
export function describeCoverage(scenario: Pick<Scenario, 'ensemble'>): CoverageWords {
  const coverage = coverageOf(scenario)
  if (coverage === 'nothing')
    return {
      coverage,
      label: 'No range',
      sentence: 'No input has a range, so these figures do not show how sure they are.'
    }
  if (coverage === 'chance')
    return {
      coverage,
      label: 'Chance alone',
      sentence:
        'These ranges show chance alone. They take every input as known exactly, so they do not show how sure the figures are.'
    }
  const { uncertain = {}, joint } = scenario.ensemble ?? {}
  const count = new Set([...Object.keys(uncertain), ...(joint?.inputs ?? [])]).size
  const inputs = count === 1 ? 'one uncertain input' : `${formatExact(count)} uncertain inputs`
  const chance = settingsOf(scenario).noise === 'none' ? '' : ' and for chance'
  return {
    coverage,
    label: '95% range',
    sentence: `Ranges hold 95% of the runs. They allow for ${inputs}${chance}, but not for what the model leaves out.`
  }
}
