import { range } from '@shared/base/maths/lists'
import { positionsOf } from '@shared/model/compartments/expanded'
import { totalOf } from '@shared/model/compartments/layout'
import { slotsInPlace } from '@shared/model/structure/resolveValues'
import type { Plan } from '@shared/model/scenario/plan'
import { readSeries, type Source } from './series'
import type { Simulation } from './simulation'
import { Timeline } from './timeline'
import type { Trajectory } from './trajectory'

/** One place's demand and limit, row by row and in the model's units. */
export interface LocalCapacity {
  demand: Float64Array
  limit: Float64Array
}

/** The demand in each place, or none where the model declares no capacity. */
export function demandSeries({ model, layout }: Plan): Source[] {
  if (!model.capacity) return []
  const { demand } = model.capacity
  const kind = positionsOf(model.definitions, demand).length ? 'definition' : 'compartment'
  return range(layout.places).map((place) => ({ kind, parts: [demand], place }))
}

/** The limit in each place during a run. A limit by group counts as its mean. */
export function readLimits(simulation: Simulation, { times, spans }: Trajectory): Float64Array[] {
  const { model, layout, base, schedules, measures } = simulation.plan
  if (!model.capacity) return []
  const [parameter] = positionsOf(model.parameters, model.capacity.limit)
  const slots = range(layout.places).map((place) => slotsInPlace(layout, parameter, place))
  const limitIn = (p: Float64Array, place: number): number => totalOf(p, slots[place]) / slots[place].length
  const limits = slots.map((_, place) => new Float64Array(times.length).fill(limitIn(base, place)))
  const changes =
    schedules.some((curve) => curve.parameter === parameter) ||
    measures.some(({ target }) => target.kind === 'parameter' && target.index === parameter)
  if (!changes) return limits
  const timeline = new Timeline(simulation, spans)
  timeline.enter(0)
  times.forEach((t, row) => {
    const p = timeline.seek(t)
    limits.forEach((limit, place) => (limit[row] = limitIn(p, place)))
  })
  return limits
}

/** One entry for each place, or none where the model declares no capacity. */
export function readCapacity(simulation: Simulation, trajectory: Trajectory): LocalCapacity[] {
  const demands = readSeries(simulation, trajectory, demandSeries(simulation.plan))
  return readLimits(simulation, trajectory).map((limit, place) => ({ demand: demands[place], limit }))
}

/** `usableLimit` of a run of a model that declares a capacity. */
export function readLimit(simulation: Simulation, trajectory: Trajectory): Float64Array {
  return usableLimit(readCapacity(simulation, trajectory))
}

/**
 * The limit to hold the total demand against. A free bed in one place is of no use in another, so while any place is
 * over its own limit this is only what is in use. Demand then passes it by just the sum of the shortfalls.
 */
export function usableLimit(places: readonly LocalCapacity[]): Float64Array {
  if (places.length === 1) return places[0].limit
  return places[0].limit.map((_, row) => {
    const anyOver = places.some(({ demand, limit }) => demand[row] > limit[row])
    let total = 0
    for (const { demand, limit } of places) total += anyOver ? Math.min(demand[row], limit[row]) : limit[row]
    return total
  })
}
