import { refuse } from '@shared/base/errors'
import { range } from '@shared/base/maths/lists'
import { degreesIn } from '@shared/model/compartments/degrees'
import { ownCompartments, ownFlows, type ExpandedModel } from '@shared/model/compartments/expanded'
import { holdsPeople, nameOf } from '@shared/model/compartments/schema'
import { definitionsKernel } from '@shared/model/compartments/system'
import {
  findWhere,
  groupCount,
  partSlots,
  placeCount,
  whereName,
  type Cells,
  type Where
} from '@shared/model/structure/cells'
import { addedDefinitions, flowsBehind } from '@shared/model/structure/quantities'
import { suggestName } from '@shared/base/text/names'
import type { Simulation } from './simulation'
import { Timeline } from './timeline'
import type { Trajectory } from './trajectory'

/** A column of the results. Without a `group` or a `place` it is the total over them. */
export interface Series extends Where {
  /** `I`, `I[60+]`, `H[Sindh]`, `H[60+, Sindh]`, `force`, `deaths.new`, `infections.cumulative[60+]`. */
  id: string
  name: string
  kind: 'compartment' | 'definition' | 'new' | 'cumulative'
  /** The ids of the compartment, the definition or the flows that it adds up. */
  parts: string[]
  /** Whether a value times `peoplePerUnit` is a number of people. */
  people: boolean
  /** What it counts, if not people. */
  unit?: string
}

export type Source = Pick<Series, 'kind' | 'parts' | 'group' | 'place'>

function wholeSeries(model: ExpandedModel): Series[] {
  const flows = ownFlows(model)
  const counted = (id: string, name: string, parts: string[]): Series[] => {
    const first = flows.find((flow) => flow.id === parts[0])
    const end = model.compartments.find((part) => part.id === (first?.from ?? first?.to))
    const common = { parts, people: !end || holdsPeople(end), unit: end?.unit }
    return [
      { id: `${id}.new`, name: `${name}, new`, kind: 'new', ...common },
      { id: `${id}.cumulative`, name: `${name}, to date`, kind: 'cumulative', ...common }
    ]
  }
  const infections = flows.some(({ id }) => id === 'infections') ? [] : flowsBehind(model, 'infections')
  const added = addedDefinitions(model)
  const countsPeople = ({ id, unit = 'people', formula }: ExpandedModel['definitions'][number]): boolean =>
    added.includes(id) && unit === 'people' && (id === model.capacity?.demand || degreesIn(model)(formula) === 1)
  return [
    ...ownCompartments(model).map((part): Series => {
      const { id, unit } = part
      return { id, name: nameOf(part), kind: 'compartment', parts: [id], people: holdsPeople(part), unit }
    }),
    ...model.definitions.map((part): Series => {
      const { id, unit } = part
      return { id, name: nameOf(part), kind: 'definition', parts: [id], people: countsPeople(part), unit }
    }),
    ...flows.flatMap((flow) => counted(flow.id, nameOf(flow), [flow.id])),
    ...(infections.length ? counted('infections', 'All infections', infections) : [])
  ]
}

/** The series in one group, place or both. Most definitions cannot be added up, and have a value only in one cell. */
function within(cells: Cells, series: Series, where: Where): Series[] {
  const { model, groupNames } = cells
  const isOneCell = (!groupNames || where.group !== undefined) && (!model.places || where.place !== undefined)
  if (series.kind === 'definition' && !isOneCell && !addedDefinitions(model).includes(series.id)) return []
  const name = whereName(cells, where)
  return [name ? { ...series, ...where, id: `${series.id}[${name}]`, name: `${series.name} (${name})` } : series]
}

/**
 * The columns of `run`, in order: the totals, then with `byGroup` each group's own, with `byPlace` each place's, and
 * with both each group's in each place. Only an expanded model, such as a plan's, knows of places.
 */
export function listSeries(
  model: ExpandedModel,
  groupNames?: readonly string[],
  byGroup = false,
  byPlace = false
): Series[] {
  const cells = { model, groupNames }
  const groups = range(byGroup && groupNames ? groupCount(cells) : 0).map((group) => ({ group }))
  const places = range(byPlace && model.places ? placeCount(cells) : 0).map((place) => ({ place }))
  const both = places.flatMap((place) => groups.map((group) => ({ ...place, ...group })))
  const all = wholeSeries(model)
  return [[{}], groups, places, both].flatMap((wheres: Where[]) =>
    all.flatMap((series) => wheres.flatMap((where) => within(cells, series, where)))
  )
}

/** Looks up series by id, totals and single groups or places alike. */
export function findSeries(
  model: ExpandedModel,
  groupNames: readonly string[] | undefined,
  ids: readonly string[],
  field: string
): Series[] {
  const cells = { model, groupNames }
  const all = new Map(wholeSeries(model).map((series) => [series.id, series]))
  return ids.map((id) => {
    const [, stem = id, bracket] = /^([^[]+)\[(.*)\]$/s.exec(id) ?? []
    const [series, where] = [all.get(stem), bracket === undefined ? {} : findWhere(cells, bracket)]
    const found = series && where && within(cells, series, where).at(0)
    if (found) return found
    const known = listSeries(model, groupNames, bracket !== undefined, bracket !== undefined).map((one) => one.id)
    return refuse(field, `${id} is not a series of “${model.name}”. ${suggestName(id, known)}`)
  })
}

/** The entries of a run's state, definitions or flows that a series adds up. */
export function seriesSlots(plan: Cells, series: Source): number[] {
  const kind = series.kind === 'compartment' ? 'compartments' : series.kind === 'definition' ? 'definitions' : 'flows'
  return series.parts.flatMap((id) => partSlots(plan, kind, id, series))
}

export function needsFlows(series: readonly Source[]): boolean {
  return series.some(({ kind }) => kind === 'new' || kind === 'cumulative')
}

/** One column of values for each series. A flow that was not counted is NaN, which is written as an empty cell. */
export function readSeries(simulation: Simulation, trajectory: Trajectory, series: readonly Source[]): Float64Array[] {
  const rows = trajectory.times.length
  const definitions = series.some(({ kind }) => kind === 'definition') ? readDefinitions(simulation, trajectory) : null
  return series.map((one) => {
    const { kind } = one
    const table = kind === 'compartment' ? trajectory.states : kind === 'definition' ? definitions : trajectory.moved
    return addUp(table, seriesSlots(simulation.plan, one), kind, new Float64Array(rows))
  })
}

/** Makes a column of zeros a series of some kind, from the entries of each row that it adds up. */
export function addUp(
  table: Float64Array | null,
  slots: number[],
  kind: Series['kind'],
  column: Float64Array
): Float64Array {
  const rows = column.length
  if (!table) return column.fill(NaN)
  const width = table.length / rows
  for (const slot of slots) for (let row = 0; row < rows; row++) column[row] += table[row * width + slot]
  if (kind === 'cumulative') for (let row = 1; row < rows; row++) column[row] += column[row - 1]
  return column
}

/** Visits each row of a finished run with the state and the parameters that were in force. */
export function replay(
  simulation: Simulation,
  { times, states, spans }: Trajectory,
  visit: (row: number, t: number, x: Float64Array, p: Float64Array) => void
): void {
  const { n } = simulation.system
  const timeline = new Timeline(simulation, spans)
  timeline.enter(0)
  times.forEach((t, row) => visit(row, t, states.subarray(row * n, (row + 1) * n), timeline.seek(t)))
}

function readDefinitions(simulation: Simulation, trajectory: Trajectory): Float64Array {
  const kernel = simulation.system.derived(definitionsKernel)
  const width = simulation.system.equations.definitions.length
  const values = new Float64Array(trajectory.times.length * width)
  replay(simulation, trajectory, (row, t, x, p) => kernel(t, x, p, values.subarray(row * width)))
  return values
}

/** The axis that a series is drawn against. */
export function seriesUnit({ people, unit }: Series): string {
  return people ? 'people' : (unit ?? 'amount')
}

/** A series' values as they are shown: in people where it counts people. */
export function shownValues({ people }: Series, values: Float64Array, peoplePerUnit: number): Float64Array {
  return people && peoplePerUnit !== 1 ? values.map((value) => value * peoplePerUnit) : values
}
