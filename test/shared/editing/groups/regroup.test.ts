import { LIGHT } from '@shared/present/charts/theme'
import { contactFigure } from '@shared/present/projection/contactFigure'
import { regroup, structureOf } from '@shared/editing/groups/regroup'
import { groupResults } from '@shared/present/projection/groupTable'
import { localTable } from '@shared/present/projection/localTable'
import { STRUCTURES } from '@shared/editing/groups/structures'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { bundled, model, run, scenario } from '../../../support/scenarios'
import { prepare } from '@shared/engine/prepare'

const sum = (values) => [values].flat().reduce((a, b) => a + b)
const evenly = (names, people, setting = 'school') => ({
  names,
  people,
  contacts: { [setting]: names.map(() => names.map(() => 1)) }
})
const FINER = evenly(['0-9', '10-19', '20-59', '60-74', '75+'], [40, 20, 30, 6, 4])
const PLACES = evenly(['town', 'country'], [1, 2], 'all')

test.each(Object.entries(STRUCTURES))(
  'the contacts of %s are reciprocal, and credited',
  (_, { people, contacts, source }) => {
    for (const rows of Object.values(contacts))
      rows.forEach((row, i) =>
        row.forEach((value, j) =>
          expect(Math.abs(people[i] * value - people[j] * rows[j][i])).toBeLessThan(0.0005 * (people[i] + people[j]))
        )
      )
    expect(source).toMatch(/Prem et al.*World Population Prospects/)
  }
)

test('any sequence of structures keeps the scenario valid, its totals, and whole people', () => {
  const start = bundled('pakistan-vaccination')
  const given = {
    ...start,
    interventions: [
      { name: 'Boosters', move: [0, 0, 1001, 70_003], source: 'S', target: 'V', on: 9 },
      { name: 'Shut', contacts: 'school', multiply: [0, 1, 1, 1] },
      { name: 'All severe', parameter: 'severe', set: [1, 1, 1, 1], when: 'force > 1' },
      ...start.interventions
    ].map((one) => (one.when ? { ...one, enabled: false } : one))
  }
  const structure = fc.constantFrom(undefined, FINER, PLACES, ...Object.values(STRUCTURES))
  const property = fc.property(fc.array(structure, { minLength: 1, maxLength: 4 }), (structures) => {
    const next = scenario(structures.reduce((one, groups) => regroup(one, groups).scenario, given))
    for (const id of ['S', 'E', 'I']) expect(sum(next.initial[id])).toBe(sum(given.initial[id]))
    expect(Object.values(next.initial).flat().every(Number.isInteger)).toBe(true)
    expect(sum(next.interventions[0].move)).toBe(71_004)
  })
  fc.assert(property, { seed: 5, numRuns: 60 })
})

test('values follow the ages into other bands, weighted by people', () => {
  const given = bundled('pakistan-no-action', {
    initial: { S: [500, 300, 100, 100] },
    parameters: { severe: [0.01, 0.02, 0.06, 0.2] }
  })
  const severe = (structure) => regroup(given, structure).scenario.parameters.severe
  expect(severe(FINER)).toEqual([0.01, 0.01, expect.closeTo(0.03, 14), 0.2, 0.2])
  expect(severe(undefined)).toBeCloseTo(0.037, 14)
  expect(severe(PLACES)).toEqual([severe(undefined), severe(undefined)])
})

test('takes a population’s size on request, and leaves the number infected alone', () => {
  const { scenario: next } = regroup(scenario(), STRUCTURES.china, true)
  expect(structureOf(next).people).toEqual(STRUCTURES.china.people)
  expect(sum(next.initial.I)).toBe(10)
  expect(() => regroup(scenario(), PLACES, true)).toThrow(/does not fit in that population/)
})

test('says what it could not carry over', () => {
  expect(regroup(bundled('pakistan-distancing'), undefined).notes).toEqual([
    '“School closure” was removed, since there is no setting “school” any more.'
  ])
  const brake = (name, when) => ({ name, parameter: 'reproduction', multiply: 0.5, when })
  const given = scenario({
    model: 'hospital',
    initial: { S: 1e6 },
    interventions: [brake('Full', 'served < 1'), brake('Force', 'force > 0.1')]
  })
  const { scenario: next, notes } = regroup(given, PLACES)
  expect(prepare(next).plan.measures.map(({ name }) => name)).toEqual(['Full'])
  expect(notes).toEqual([expect.stringMatching(/“Force” was switched off/)])
  const births = scenario({
    model: model(['-> S: births', 'S => I: S * contacts(I)'], { births: 5 }, { infected: ['I'] })
  })
  expect(regroup(births, PLACES).notes).toEqual([expect.stringMatching(/“f0” is worked out in each group/)])
})

test.each([
  'k * S * V',
  'k * S * sum(V)',
  'k * S * V / (k + V)',
  'k * (1 + cos(t))',
  'k * S * V / max(N, 1)',
  'k * S / sum(S)',
  'min(S, k)',
  'sqrt(S * V)',
  'S ^ 2',
  'S * sum(k)',
  'S * exp(-k * contacts(V))'
])('the rate %s is reported exactly if groups change its total', (rate) => {
  const flows = [`S -> V: ${rate}`, 'V -> S: V * contacts(S)']
  const whole = scenario({ model: model(flows, { k: 2 }), initial: { S: 6000, V: 3000 }, duration: 1e-9 })
  const { scenario: split, notes } = regroup(whole, PLACES)
  const moved = (given) => run(given).series['f0.cumulative'].at(-1)
  expect(notes).toHaveLength(Math.abs(moved(split) / moved(whole) - 1) > 1e-5 ? 1 : 0)
})

test('the same groups in another order keep their own starting state', () => {
  const places = evenly(['town', 'country'], [100, 100], 'all')
  const given = { ...regroup(scenario(), places).scenario, initial: { S: [90, 100], I: [10, 0] } }
  const { scenario: next } = regroup(given, { ...places, names: ['country', 'town'] })
  expect(next.initial).toEqual({ S: [100, 90], I: [0, 10] })
})

test('refuses groups that would never meet', () => {
  const apart = scenario({ model: model(['S -> I: S * I / N']) })
  expect(() => regroup(apart, PLACES)).toThrow(/does not use contacts\(\)/)
})

test('the results of the groups add up to the whole', () => {
  const given = bundled('pakistan-no-action')
  const projection = run(given, { byGroup: true })
  const results = groupResults(given, projection)
  const { columns, rows } = localTable('group', results.rows, results.columns)
  const column = (name) => rows.map((row) => row[columns.indexOf(name)])
  for (const name of ['People', 'Infections', 'Admissions', 'Deaths'])
    expect(sum(column(name).slice(0, 4)) / column(name)[4]).toBeCloseTo(1, 12)
  expect(column('Deaths per 100,000')[3]).toBeCloseTo((1e5 * projection.series['D[60+]'].at(-1)) / 14_885_000, 6)
  expect(groupResults(given, run(given))).toBeUndefined()
})

test('the heat map has the person in the row, and keeps names as text', () => {
  const groups = {
    names: ['<b>', 'old'],
    contacts: {
      home: [
        [1, 2],
        [3, 4]
      ],
      work: [
        [0, 10],
        [0, 0]
      ]
    }
  }
  expect(contactFigure(groups, 'home').table().rows).toEqual([
    ['<b>', 1, 2],
    ['old', 3, 4]
  ])
  const { series, tooltip } = contactFigure(groups).option(LIGHT)
  expect(series.data[1].value).toEqual([1, 0, 12])
  expect(tooltip.formatter({ dataIndex: 1 })).toBe('A person in &#60;b&#62; meets 12 people in old a day')
})
