import { VERSION } from '@main/catalogue'
import { summarise } from '@shared/studies/analysis/equilibria/summary'
import { writeBriefing } from '@shared/api/briefing'
import { scenarioBriefing } from '@shared/present/briefing/scenarioBriefing'
import { formatPeople } from '@shared/base/text/numbers'
import { SaxesParser } from 'saxes'
import { expect, test } from 'vitest'
import { services } from '../support/hosts'
import { bundled, model, run, scenario } from '../support/scenarios'
import { prepare } from '@shared/engine/prepare'

/** The page's elements, attributes and text. Parsing it as XML proves that nothing broke out of its place. */
function read(html) {
  const found = { tags: new Set(), attributes: new Set(), text: '', chartText: '' }
  const parser = new SaxesParser()
  const open = []
  parser.on('opentag', ({ name, attributes }) => {
    open.push(name)
    found.tags.add(name)
    Object.keys(attributes).forEach((attribute) => found.attributes.add(attribute))
  })
  parser.on('closetag', () => open.pop())
  parser.on(
    'text',
    (text) => open.at(-1) === 'style' || (found[open.includes('svg') ? 'chartText' : 'text'] += `${text} `)
  )
  parser.write(html.replace(/<!doctype html>|<meta [^>]*>/g, '')).close()
  return found
}

const hospital = (fields = {}) =>
  scenario({
    model: 'hospital',
    initial: { S: 2e5, I: 100 },
    parameters: { beds: 100 },
    start: '2026-01-05',
    duration: 150,
    ...fields
  })
const ensemble = { runs: 60, seed: 77, uncertain: { reproduction: { distribution: 'uniform', low: 2.3, high: 2.7 } } }
const masks = { name: 'Masks', parameter: 'reproduction', multiply: 0.8, from: 10 }

test('a briefing has the figures, bands, summary, inputs, sources, seed and version', async () => {
  const { call } = services({ workers: 1 })
  const given = hospital({ ensemble, sources: ['Our survey'], interventions: [masks] })
  const { series } = run(given)
  const one = read((await call(writeBriefing, { scenarios: [given] })).html)
  for (const part of [
    `peaks at ${Number(Math.max(...series.H).toPrecision(2))} (`,
    `is over it for ${series.H.filter((h) => h > 100).length} (`,
    `Deaths come to ${formatPeople(series['deaths.cumulative'].at(-1))}`,
    '95% range: ',
    'They allow for one uncertain input',
    'Each case infects 2.5 others',
    'by 20% from 15 Jan 2026',
    'Days in hospital',
    'Our survey',
    '60 runs, seed 77',
    `Epiplan ${VERSION}`
  ])
    expect(one.text).toContain(part)
  expect(one.chartText).toMatch(/Capacity: Hospital beds.*95% of runs/s)

  const both = await call(writeBriefing, {
    title: 'Plans',
    scenarios: [hospital({ ensemble, name: 'None' }), given],
    leftOut: ['“Old” is left out.']
  })
  expect(read(both.html).text).toMatch(
    /Plans.*fewer deaths than “None”.*“Old” is left out.*averted.*95%: .*60 paired runs, seed 77/s
  )
  expect(read(both.html).tags).toContain('polygon')
})

test('the opening paragraph and the cautions say what the large figures hide', async () => {
  const { call } = services({ workers: 1 })
  const textOf = async (given) => read((await call(writeBriefing, { scenarios: [given] })).html).text
  // The peak is in proportion to the share needing a bed, so it passes the beds in the top quarter of the range.
  const beds = 1.25 * Math.max(...run(hospital()).series.H)
  const uncertain = { severe: { distribution: 'uniform', low: 0.01, high: 0.03 } }
  const near = await textOf(hospital({ parameters: { beds }, ensemble: { runs: 40, uncertain } }))
  expect(near).toContain('within capacity in the projection. Capacity is exceeded in 25% of 40 uncertain runs.')
  expect(near).not.toMatch(/not final|outside its 95% range/)

  const short = await textOf(hospital({ duration: 50, parameters: { beds: 100, reproduction: 2.2 }, ensemble }))
  expect(short).toMatch(/totals are not final.*is 2.2 in the projection, but 2.3 to 2.7.*Over capacity \d+\+ days/s)
  expect(await textOf(scenario())).toMatch(/Infections come to [\d,]+ over 100 days\./)
})

test('the largest shortfall has the range of the peak, less the beds', async () => {
  // The peak is in proportion to the share needing a bed, whose middle 95% runs from 0.0105 to 0.0295.
  const uncertain = { severe: { distribution: 'uniform', low: 0.01, high: 0.03 } }
  const given = hospital({ peoplePerUnit: 10, ensemble: { runs: 400, uncertain } })
  const peak = 10 * Math.max(...run(given).series.H)
  const { text } = read((await services({ workers: 1 }).call(writeBriefing, { scenarios: [given] })).html)
  const [, ...figures] = /Largest shortfall ([\d,]+) 95% range: ([\d,]+) to ([\d,]+)/.exec(text)
  for (const [i, severe] of [0.02, 0.0105, 0.0295].entries())
    expect(figures[i].replaceAll(',', '') / ((peak * severe) / 0.02 - 1000)).toBeCloseTo(1, 1)
  expect(text).toMatch(/Over capacity \d+ days 95% range: \d+ to \d+ first on \d+ \w+ 2026 \(\d+ \w+ to \d+ \w+ 2026\)/)
})

test('a scenario with groups gets each group’s figures, with their ranges', async () => {
  const given = bundled('pakistan-no-action')
  const deaths = run(given, { byGroup: true }).series['deaths.cumulative[60+]'].at(-1)
  const { html } = await services({ workers: 1 }).call(writeBriefing, { scenarios: [given] })
  const [row] = />60\+<\/th><td>14.9 million<.*/.exec(html)
  const cells = [...row.matchAll(/<td>([^<]+)<small>([^<]+) to ([^<]+)<\/small>/g)]
  const people = (text) => parseFloat(text.replaceAll(',', '')) * (text.endsWith('million') ? 1e6 : 1)
  const [value, low, high] = cells[4].slice(1).map(people)
  expect(cells).toHaveLength(6)
  expect(value).toBe(Number(deaths.toPrecision(2)))
  expect([low < 0.8 * value, high > 1.2 * value]).toEqual([true, true])
})

test('whatever a user has written stays text, and the page loads nothing', async () => {
  const { call } = services({ workers: 1 })
  const name = '<img src=x onerror=alert(1)>'
  const text = `"'></style></title></svg>]]>&amp;<script>alert(1)</script>`
  const base = hospital()
  const named = (parts) => parts.map((part) => ({ ...part, name: text }))
  const hostile = hospital({
    name,
    description: text,
    notes: [text],
    sources: [text],
    interventions: [{ ...masks, name, description: text }],
    model: {
      ...base.model,
      name: text,
      description: text,
      compartments: named(base.model.compartments),
      flows: named(base.model.flows),
      parameters: named(base.model.parameters).map((part) => ({ ...part, unit: text, source: text }))
    }
  })
  for (const scenarios of [[hostile], [hostile, base]]) {
    const page = read((await call(writeBriefing, { scenarios })).html)
    expect([...page.tags].filter((tag) => ['img', 'script', 'a', 'link', 'image'].includes(tag))).toEqual([])
    expect([...page.attributes].filter((attribute) => /^on|src|href/.test(attribute))).toEqual([])
    expect(page.text).toContain(name)
    expect(page.text).toContain(text)
    expect(page.chartText).toContain('<img src=x')
  }
})

test('any model gets a briefing without NaN, and a run that fails gets none', async () => {
  const { call } = services({ workers: 1 })
  const plain = scenario({ model: model(['A -> B: A']), initial: { A: 1 }, duration: 3 })
  const ownScheme = bundled('pakistan', { solver: { method: 'mickens', step: 1 } })
  for (const scenarios of [
    [plain],
    [ownScheme],
    [bundled('whooping-cough')],
    [hospital({ initial: {} })],
    [ownScheme, plain, bundled('wuhan')]
  ]) {
    const { html } = await call(writeBriefing, { scenarios })
    expect(html).not.toMatch(/NaN|undefined|Infinity/)
    expect(read(html).text).toContain('there is no seed')
  }
  const failing = scenario({ model: model(['-> I: I^2']), initial: { I: 1 } })
  await expect(call(writeBriefing, { scenarios: [failing] })).rejects.toThrow('The run stopped')
})

test('new infections are drawn by the day, however far apart a solver puts the rows', () => {
  const given = scenario({
    model: model(['S => I: 30'], {}, { infected: ['I'] }),
    initial: { S: 1000 },
    duration: 12,
    solver: { method: 'euler', step: 5 }
  })
  const figures = []
  const press = { version: VERSION, today: '2026-01-05', draw: (figure) => (figures.push(figure), '') }
  const material = { title: '', scenario: given, projection: run(given), summary: summarise(prepare(given)) }
  expect(scenarioBriefing(press, material)).toContain('solver, euler, which can be far from exact')
  const { rows } = figures.find(({ title }) => title === 'New infections a day').table()
  expect(rows.slice(-3).map((row) => row.slice(0, 2))).toEqual([
    [5, 30],
    [10, 30],
    [12, 30]
  ])
})
