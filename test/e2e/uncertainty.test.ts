import { expect, test } from 'vitest'
import { launch } from '../support/app'
import { readCsv } from '../support/hosts'
import { bundled } from '../support/scenarios'

const TOWN = {
  format: 1,
  name: 'Town',
  model: 'hospital',
  parameters: { beds: 130 },
  initial: { S: 20_000, I: 1 },
  start: '2026-01-05',
  duration: 200,
  ensemble: { runs: 400, seed: 3 }
}

const csvOf = ({ bytes }) => readCsv(bytes.toString())
const bandColumns = async (app) =>
  Object.keys(csvOf(await app.exportChart('Projection', 'CSV'))[0]).filter((name) => name.includes('of runs'))

/** The text of an element in the moment after the days in hospital are doubled. */
async function justAfterAnEdit({ page }, selector) {
  const field = page.getByLabel('Days in hospital', { exact: true })
  await field.fill('20')
  return field.evaluate(async (input, wanted) => {
    input.dispatchEvent(new Event('change'))
    input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }))
    await new Promise((resolve) => setTimeout(resolve))
    return document.querySelector(wanted).innerText
  }, selector)
}

test('a planning scenario opens with ranges, which follow an input and are never shown when old', async () => {
  const app = await launch()
  await app.importScenario(bundled('pakistan-distancing', { name: 'Plan' }))
  const results = app.region('Ensemble results')
  await results.waitFor()
  await app.settled()
  const deaths = await app.card('Deaths')
  expect(deaths).toMatch(/\d[^\n]* to \d/)
  expect(await results.innerText()).toMatch(/^How sure is this\?/)
  expect(await bandColumns(app)).toHaveLength(4)
  expect(await app.accessibilityFaults()).toEqual([])

  expect(await justAfterAnEdit(app, '[aria-label=Deaths]')).not.toContain(' to ')
  await expect.poll(async () => (await app.section('Uncertainty')).innerText()).toContain('15 to 26.6')
  await app.settled()
  expect(await app.card('Deaths')).toContain(' to ')
  await app.button('Undo').click()
  await expect.poll(() => app.card('Deaths')).toBe(deaths)
})

test('the table by place has ranges, hides them at an edit, and exports their ends', async () => {
  const app = await launch()
  const provinces = bundled('pakistan-provinces')
  await app.importScenario({ ...provinces, name: 'Provinces', ensemble: { ...provinces.ensemble, runs: 100 } })
  const results = app.region('Results by place')
  const sindh = async () => {
    await app.page.getByText('Bands from 100 runs').waitFor()
    return csvOf(await app.saved(() => app.button('Export CSV', results).click()))[1]
  }
  const before = await sindh()
  expect(before['Deaths, low'] < before.Deaths && before.Deaths < before['Deaths, high']).toBe(true)
  expect(await results.getByRole('row', { name: /^Sindh/ }).innerText()).toMatch(/\d,000 to [\d,]+,000/)
  expect(await app.accessibilityFaults()).toEqual([])

  expect(await justAfterAnEdit(app, '[aria-label="Table of results by place"]')).not.toContain(' to ')
  const peak = 'Peak: In need of a hospital bed, high'
  expect((await sindh())[peak]).toBeGreaterThan(1.2 * before[peak])
})

test('an analyst is told of chance alone, gives an input a range, and exports the runs', async () => {
  const app = await launch()
  await app.importScenario(TOWN)
  const results = app.region('Ensemble results')
  await app.page.getByRole('note').getByText('These ranges show chance alone').waitFor()
  await results.getByText('What chance alone does').waitFor()
  await app.button('Range for Days infectious').click()
  const range = app.page.getByRole('group', { name: 'Range of Days infectious' })
  await app.type('Low', '9', range)
  await expect.poll(() => range.getByRole('alert').innerText()).toMatch(/low end \(9\) is above the high end \(6\)/)
  await app.type('Low', '4,5', range)
  const section = await app.section('Uncertainty')
  await range.getByLabel('In an ensemble').selectOption('triangular')
  await app.type('Likely', '5,2', range)
  await expect.poll(() => section.innerText()).toContain('4.5 to 6, most likely 5.2')

  await app.page.getByText('Bands from 400 runs, whole people').waitFor()
  // One case starts no outbreak with the chance 1/R0.
  const diesOut = await app.card('Dies out before infecting 5%')
  expect(Math.abs(Number(/(\d+)%\s+95% interval/.exec(diesOut)[1]) - 40)).toBeLessThan(10)
  await results.getByText('More about the runs').click()
  expect(csvOf(await app.exportChart('Spread of an outcome', 'CSV')).reduce((sum, { runs }) => sum + runs, 0)).toBe(400)
  await app.page.getByLabel('Outcome to show the spread of').selectOption('H.peakTime')
  expect(csvOf(await app.exportChart('Spread of an outcome', 'CSV'))[0]['from date']).toBe('2026-01-05')
  await app.button('Export runs').click()
  expect(await app.accessibilityFaults()).toEqual([])
  await app.page.keyboard.press('Escape')

  const exported = async (name) => {
    await app.button('Export runs').click()
    return csvOf(await app.saved(() => app.button(name).click()))
  }
  expect((await exported(/Mean and quantiles/))[0]).toMatchObject({ time: 0, series: 'H', mean: 0 })
  expect(await exported(/First 100 runs/)).toHaveLength(100 * 201)
  expect((await exported(/Weekly quantiles/))[0]).toMatchObject({ target_end_date: '2026-01-17', output_type_id: 0.01 })

  // Past the budget the rest is the user's to start, and stopping it leaves the app working.
  await app.type('Runs', '1000000')
  await app.button('Make all 1 million runs').click()
  await app.button('Cancel', app.region('Projection')).click()
  await app.page.getByText(/Bands from [\d,]+ of 1,000,000 runs/).waitFor()

  await app.type('Runs', '40')
  await app.button('Remove the range of Days infectious').click()
  await app.page.getByLabel('Chance within a run').selectOption('rates')
  await app.button('Add noise on a parameter').click()
  await app.button('Days in hospital', app.region('Uncertainty')).click()
  await app.type('Days in hospital: noise σ', '0.5')
  await app.page.getByLabel('Ensemble method').selectOption('rk4')
  await app.page.getByText('Bands from 40 runs, fluctuating rates').waitFor()
  await app.page.getByRole('switch', { name: 'Single runs' }).click()
  await app.button('Bands').click()
  await expect.poll(() => bandColumns(app)).toEqual([])
})

test('an analyst sweeps the quarantine rate, maps two inputs and ranks the uncertain ones', async () => {
  const app = await launch()
  await app.pick('Quarantine')
  await app.tab('Sensitivity')
  await app.type('From', '0')
  await app.type('To', '0.4')
  const sweep = app.region('Sweep')
  await expect.poll(() => sweep.getByRole('status').innerText()).toContain('goes from 0 to 0.4')
  const lastRow = csvOf(await app.exportChart('Sweep', 'CSV')).at(-1)
  expect(Object.keys(lastRow).at(-1)).toMatch(/^Quarantine and treatment rate = 0.4/)
  const last = Object.values(lastRow).slice(1)
  expect(last).toHaveLength(5)
  expect(last).toEqual(last.toSorted((a, b) => b - a))
  expect(await app.accessibilityFaults()).toEqual([])

  await app.button('Vary two inputs').click()
  await app.region('Heat map').getByLabel('Outcome').selectOption('r0')
  await app.page.getByText('Over this map, “R0”').waitFor()
  expect(csvOf(await app.exportChart('Heat map', 'CSV'))).toHaveLength(21 * 21)
  expect(await app.accessibilityFaults()).toEqual([])

  await app.button('What matters most').click()
  await app.page.getByText('No input has a range yet').waitFor()
  expect(await app.accessibilityFaults()).toEqual([])
  await app.button('Range for Transmission rate').click()
  await app.button('Range for Death rate of the infectious').click()
  await app.page.getByLabel('Outcome').selectOption('r0')
  await app.page.getByText('“Transmission rate” matters most: a higher value raises “R0”').waitFor()
  expect(await app.accessibilityFaults()).toEqual([])

  await app.button('Vary Transmission rate').click()
  await app.button('Follow a schedule').click()
  await app.button('Add point').click()
  await app.type('Point 3, value', '0.7')
  await app.button('Remove point 1').click()
  await app.page.getByText(/Schedule of 2 points: 0.7 to/).waitFor()
  await app.button('Vary Transmission rate').click()
  expect(await app.accessibilityFaults()).toEqual([])
  await app.button('One value', app.page.locator(':popover-open')).click()
  await app.page.getByText('Schedule of').waitFor({ state: 'detached' })
})
