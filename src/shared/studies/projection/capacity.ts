import { addColumns } from '@shared/base/maths/lists'
import { usableLimit, type LocalCapacity } from '@shared/engine/run/capacity'
import { nameOf, type Model } from '@shared/model/compartments/schema'
import type { Projection } from './projection'
import { seriesUnit, shownValues } from '@shared/engine/run/series'

/** How a run's demand stood against its limit. Like a peak, it is read off the rows. */
export interface CapacityFigures {
  /** The time of the first row over the limit; absent if there is none. */
  firstOver?: number
  /** In the model's unit. A row that is over counts until the next row. */
  timeOver: number
  overAtEnd: boolean
  /** The most by which demand passes the limit, and when; 0 if it never does. */
  shortfall: number
  shortfallTime?: number
  /** The largest demand as a share of the limit then. */
  peakLoad: number
  /** The limit at that time. */
  peakLimit: number
  /** With places: those that pass their own limit, and the one that `peakLoad` is of. */
  places?: { count: number; over: string[]; fullest: string }
}

/** The model's capacity in one run, row by row and in people. */
export interface Capacity {
  name: string
  unit: string
  times: Float64Array
  demand: Float64Array
  limit: Float64Array
}

export function measureCapacity(
  times: ArrayLike<number>,
  demand: ArrayLike<number>,
  limit: ArrayLike<number>
): CapacityFigures {
  const figures: CapacityFigures = { timeOver: 0, overAtEnd: false, shortfall: 0, peakLoad: 0, peakLimit: limit[0] }
  for (let row = 0; row < times.length; row++) {
    const excess = demand[row] - limit[row]
    const load = demand[row] / limit[row]
    if (load > figures.peakLoad) [figures.peakLoad, figures.peakLimit] = [load, limit[row]]
    figures.overAtEnd = excess > 0
    if (!figures.overAtEnd) continue
    figures.firstOver ??= times[row]
    if (row + 1 < times.length) figures.timeOver += times[row + 1] - times[row]
    if (excess > figures.shortfall) [figures.shortfall, figures.shortfallTime] = [excess, times[row]]
  }
  return figures
}

/** Capacity judged place by place: the whole is over it while any place is, and the shortfalls add up. */
export function measurePlaces(
  times: Float64Array,
  places: readonly (LocalCapacity & { name: string })[]
): CapacityFigures {
  const each = places.map(({ demand, limit }) => measureCapacity(times, demand, limit))
  const fullest = each.reduce((best, { peakLoad }, a) => (peakLoad > each[best].peakLoad ? a : best), 0)
  const { peakLoad, peakLimit } = each[fullest]
  const over = places.filter((_, a) => each[a].firstOver !== undefined).map(({ name }) => name)
  return {
    ...measureCapacity(times, added(places, 'demand'), usableLimit(places)),
    peakLoad,
    peakLimit,
    places: { count: places.length, over, fullest: places[fullest].name }
  }
}

function added(places: readonly LocalCapacity[], what: keyof LocalCapacity): Float64Array {
  return addColumns(places.map((place) => place[what]))
}

/** In all places together. Absent where the model declares no capacity. */
export function capacityOf(
  { capacity, parameters }: Model,
  { columns, capacity: places, times, peoplePerUnit }: Projection
): Capacity | undefined {
  const demand = columns.find(({ id }) => id === capacity?.demand)
  if (!capacity || !demand || !places.length) return undefined
  return {
    name: capacity.name ?? nameOf(parameters.find(({ id }) => id === capacity.limit) ?? { id: capacity.limit }),
    unit: seriesUnit(demand),
    times,
    demand: shownValues(demand, demand.values, peoplePerUnit),
    limit: shownValues(demand, added(places, 'limit'), peoplePerUnit)
  }
}

/** The figures of a run, in people. Absent where the model declares no capacity. */
export function capacityFigures(model: Model, projection: Projection): CapacityFigures | undefined {
  const capacity = capacityOf(model, projection)
  const places = (projection.places?.places ?? []).flatMap(({ name, curves: [demand], limit }) =>
    limit ? [{ name, demand, limit }] : []
  )
  if (places.length > 1) return measurePlaces(projection.times, places)
  return capacity && measureCapacity(capacity.times, capacity.demand, capacity.limit)
}
