import { sampleEnsemble } from '@main/services/ensemble'
import { quantilesOf } from '@shared/base/maths/quantiles'
import { prepare } from '@shared/engine/prepare'
import { Sampler } from '@shared/engine/samplers/sampler'
import { groupResults } from '@shared/present/projection/groupTable'
import { localCells, localTable } from '@shared/present/projection/localTable'
import { placeColumns } from '@shared/present/projection/placeTable'
import { project } from '@shared/studies/projection/projection'
import { expect, test } from 'vitest'
import { services } from '../../../support/hosts'
import { bundled } from '../../../support/scenarios'

const RUNS = 12

test.each([1, 1000])(
  'the ranges of a table are those of the tables of single runs, at %d people a unit',
  async (peoplePerUnit) => {
    const provinces = bundled('pakistan-provinces')
    const given = { ...provinces, peoplePerUnit, ensemble: { ...provinces.ensemble, runs: RUNS } }
    const { tables } = await sampleEnsemble(services().pool, {
      scenario: given,
      series: ['H'],
      tables: ['group', 'place']
    })
    const sampler = new Sampler(prepare(given), given)
    const single = Array.from({ length: RUNS }, (_, run) => {
      const projection = project(sampler.draw(run).simulation, undefined, { byGroup: true })
      return { place: placeColumns(projection.places), group: groupResults(given, projection).columns }
    })
    for (const by of ['place', 'group'])
      single[0][by].slice(1).forEach(({ id, values }, column) =>
        values.forEach((_, row) => {
          const ends = quantilesOf(
            Float64Array.from(single, (run) => run[by][column + 1].values[row]),
            [0.025, 0.975]
          )
          const { low, high } = tables[by][id]
          for (const [i, end] of [low[row], high[row]].entries())
            expect(Math.abs(end - ends[i]), `${by} ${id} ${row}`).toBeLessThanOrEqual(2e-4 * ends[i])
        })
      )
  }
)

test('a scenario gets ranges only for the tables that it has', async () => {
  const tablesOf = async (id) => {
    const scenario = bundled(id)
    const request = {
      scenario: { ...scenario, ensemble: { ...scenario.ensemble, runs: 3 } },
      tables: ['place', 'group']
    }
    return (await sampleEnsemble(services().pool, request)).tables
  }
  expect(Object.keys(await tablesOf('measles-routine'))).toEqual(['group'])
  expect(await tablesOf('wuhan-no-action')).toBeUndefined()
})

test('a figure is rounded to its range, and a spreadsheet gets the ends after all the figures', () => {
  const calendar = { unit: 'day', start: '2027-01-01' }
  const columns = [
    { id: 'peakTime', name: 'Peak on', kind: calendar, values: [40, 0], texts: ['10 Feb 2027', '–'] },
    { id: 'people', name: 'People', kind: 'people', values: [1234, 99], texts: ['1,230', '99'] },
    { id: 'over', name: 'Days over', kind: 'number', values: [127, 0], texts: ['127+', '0'] }
  ]
  const ranges = { peakTime: { low: [31, 0], high: [45, 9] }, over: { low: [61, 0], high: [204, 0] } }
  expect(columns.map((column) => localCells(column, ranges))).toEqual([
    [{ text: '10 Feb 2027', range: '1 Feb to 15 Feb 2027' }, { text: '–' }],
    [{ text: '1,230' }, { text: '99' }],
    [{ text: '130+', range: '61 to 200' }, { text: '0' }]
  ])
  const table = localTable('place', ['North', 'South'], columns, ranges)
  expect(table.columns.join('|')).toBe(
    'place|Peak on|People|Days over|Peak on, low|Peak on, high|Days over, low|Days over, high'
  )
  expect(table.rows[0]).toEqual(['North', '2027-02-10', 1234, 127, '2027-02-01', '2027-02-15', 61, 204])
})
