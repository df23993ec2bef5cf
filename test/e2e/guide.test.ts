import { expect, test } from 'vitest'
import { launch } from '../support/app'
import { counts, sheet } from '../support/forecasts'
import { scratchFile } from '../support/hosts'

test('the tutorial leads from a cholera outbreak to a costed choice and its briefing', async () => {
  const app = await launch()
  const { page, button, region } = app
  await button('Try an invented outbreak').waitFor()
  await app.picture('first-page')
  await button('Try an invented outbreak').click()
  await button('Show the outbreak').click()
  await expect.poll(() => app.card('Model and counts')).toContain('Good fit')
  await expect.poll(() => app.card('Cases next week')).toContain('95% range')
  await page.getByRole('switch', { name: 'Safe water and hygiene' }).click()
  await page.getByText('The dashed line is the same outbreak without your measures.').waitFor()
  await app.picture('outbreak')
  await app.picture('rt', region('Rt'))

  await button('Best plan for this budget').click()
  const dialog = page.getByRole('dialog')
  await app.type('Budget for the measures', '10')
  await dialog.getByText(/buys no/).waitFor()
  await app.type('Budget for the measures', '500,000')
  await dialog.getByText(/of the runs/).waitFor()
  await app.picture('best-plan')
  await button('Apply this plan').click()

  await app.tab('Projection')
  await region('Costs and orders').getByRole('table').first().waitFor()
  await app.settled()
  await app.picture('costs', region('Costs and orders'))

  await button('What do these measures avert?', region('Inputs')).click()
  await page
    .getByText(/DALY averted|saves money and lives/i)
    .first()
    .waitFor()
  await app.picture('averted')
  await button('Briefing').click()
  await page.locator('iframe').waitFor()
  const briefing = String((await app.saved(() => button('Save as HTML').click())).bytes)
  expect(briefing).toMatch(/DALYs averted/)
  expect(briefing).toMatch(/USD/)
})

test('the pages on counts and on the next weeks can be followed', async () => {
  const app = await launch()
  const { page, button } = app
  const wave = (peak, at, width, seed) => counts(20, (week) => peak * Math.exp(-(((week - at) / width) ** 2)), seed)
  const districts = {
    Norpur: wave(900, 27, 11, 1),
    Sudabad: wave(420, 11, 6, 2),
    Eastganj: wave(150, 24, 9, 3),
    Tellan: wave(60, 15, 30, 4),
    Westkot: wave(3, 5, 9, 5)
  }
  await button('Data').click()
  await app.chooseFile(() => button('Import a file').click(), scratchFile('Weekly report.csv', sheet(districts)))
  await button('Sudabad').click()
  await page.getByText('20 weekly counts').waitFor()
  await app.picture('import')
  await button('Save').click()
  await app
    .region('Forecast')
    .getByText(/^Cases are falling/)
    .waitFor()
  await button('Every place').click()
  await page.getByLabel('Disease').selectOption({ label: 'Cholera' })
  await button('Rt').waitFor()
  await app.picture('every-place')
  expect(await page.getByRole('rowheader').count()).toBe(5)
})

test('the pages on what-ifs, measures, goals, ranges, places and R0 can be followed', async () => {
  const app = await launch()
  const { page, button, region } = app
  await button('Start a what-if').click()
  await button('Measles').click()
  await app.type('Population', '250,000')
  await page
    .getByText(/^This is a what-if, not a forecast/)
    .first()
    .waitFor()
  await expect.poll(() => app.card('Deaths')).toMatch(/\d to \d/)
  await app.picture('what-if')

  await app.pick('Pakistan: no action')
  const unchecked = await app.card('Deaths')
  const timeline = page.getByRole('group', { name: 'Timeline' })
  await button('Add measure', timeline).click()
  await button('Distancing', timeline).click()
  await timeline.getByRole('slider', { name: 'End of Distancing' }).press('End')
  await expect.poll(() => app.card('Deaths')).not.toBe(unchecked)
  await app.picture('measures')

  await button('What would it take?').click()
  await button(/^Apply \d/).waitFor()
  await app.picture('goal')
  await button(/^Apply \d/).click()
  await region('Ensemble results').waitFor()
  await app.settled()
  await app.picture('ranges', region('Ensemble results'))

  await app.tab('Equilibria')
  await page
    .getByText(/Each case infects/)
    .first()
    .waitFor()
  await app.picture('r0')

  await button('New scenario').click()
  await page
    .getByRole('main')
    .getByRole('button', { name: /province/i })
    .click()
  await app.tab('Projection')
  await page.getByText(/Bands from/).waitFor()
  await app.picture('places', region('Results by place'))
})

test('Help opens the manual, with its pictures, links and search', async () => {
  const app = await launch()
  const { page, button } = app
  await button('Help').click()
  await page.getByRole('link', { name: /^Tutorial/ }).click()
  const pictures = page.getByRole('article').getByRole('img')
  await pictures.first().waitFor()
  await expect.poll(() => pictures.evaluateAll((all) => all.every(({ naturalWidth }) => naturalWidth > 0))).toBe(true)
  expect(await app.accessibilityFaults()).toEqual([])

  await page.getByLabel('Search the manual').fill('line list')
  await button('How do I bring in my counts?').click()
  await page.getByRole('heading', { level: 1, name: 'How do I bring in my counts?' }).waitFor()
  await button('Back').click()
  await page.getByRole('heading', { level: 1, name: /^Tutorial/ }).waitFor()
})
