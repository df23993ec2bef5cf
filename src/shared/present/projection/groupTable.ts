import { groupSizes } from '@shared/model/scenario/inputs'
import { leadingCompartments, peakRow } from '@shared/engine/run/outcomes'
import type { Projection } from '@shared/studies/projection/projection'
import { headlineTotals, RATES } from '@shared/studies/projection/totals'
import type { Scenario } from '@shared/model/scenario/schema'
import { seriesUnit } from '@shared/engine/run/series'
import { sum } from '@shared/base/maths/lists'
import { countColumn, rateColumn, type LocalColumn } from './localTable'

export interface GroupResults {
  /** The groups, then the total. */
  rows: string[]
  columns: LocalColumn[]
}

export const GROUP_NOTE =
  'Groups peak at different times, so their peaks need not add up. Rates are among the people there at the start.'

/** The headline figures of each group. Absent unless the projection was made by group. */
export function groupResults(scenario: Scenario, { columns, peoplePerUnit }: Projection): GroupResults | undefined {
  const { model, groups } = scenario
  if (!groups || !columns.some(({ group }) => group !== undefined)) return undefined
  const byId = new Map(columns.map((column) => [column.id, column]))
  const suffixes = [...groups.names.map((name) => `[${name}]`), '']
  const read = (ids: string[], pick: (values: Float64Array) => number): number[] =>
    suffixes.map((suffix) =>
      ids.reduce((total, id) => {
        const column = byId.get(id + suffix)
        return total + (column ? pick(column.values) * (column.people ? peoplePerUnit : 1) : NaN)
      }, 0)
    )
  const sizes = groupSizes(scenario).map((size) => size * peoplePerUnit)
  const people = [...sizes, sum(sizes)]
  const [infections, ...others] = headlineTotals(model).map(({ id, name, series }) => {
    if (!series.length) return []
    const total = countColumn(
      id,
      name,
      'people',
      read(series, (values) => values[values.length - 1])
    )
    return id in RATES ? [total, rateColumn(total, people)] : [total]
  })
  const lead = byId.get(leadingCompartments(model)[0])
  const peaks = lead && read([lead.id], (values) => values[peakRow(values)])
  return {
    rows: [...groups.names, 'All'],
    columns: [
      countColumn('people', 'People', 'people', people),
      ...infections,
      ...(peaks ? [countColumn('peak', `Peak: ${lead.name}`, seriesUnit(lead), peaks)] : []),
      ...others.flat().map((column) => (column.id === 'admissions.total' ? { ...column, name: 'Admissions' } : column))
    ]
  }
}
