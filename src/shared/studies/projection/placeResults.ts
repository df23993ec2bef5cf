import { sum } from '@shared/base/maths/lists'
import { readCapacity } from '@shared/engine/run/capacity'
import { findSeries, readSeries, seriesUnit, shownValues, type Series } from '@shared/engine/run/series'
import type { Simulation } from '@shared/engine/run/simulation'
import type { Trajectory } from '@shared/engine/run/trajectory'
import { sizesIn } from '@shared/model/compartments/layout'
import type { Calendar } from '@shared/model/scenario/calendar'
import { cellsIn } from '@shared/model/structure/cells'
import { headlineTotals, leadingByPlace } from './totals'

const MOST_CURVES = 3

/** One run, place by place and in people. */
export interface PlaceResults {
  calendar: Calendar
  times: Float64Array
  /** What the curves are: the demand for care if there is one, and the leading series. */
  curves: { id: string; name: string; unit: string }[]
  /** The names of the headline totals that the model counts. */
  totals: { id: string; name: string }[]
  places: {
    name: string
    /** At the start. */
    people: number
    curves: Float64Array[]
    totals: number[]
    /** The limit on the first curve, where the model declares a capacity. */
    limit?: Float64Array
  }[]
}

/** Absent without places. The run must have counted its flows. */
export function readPlaces(simulation: Simulation, trajectory: Trajectory): PlaceResults | undefined {
  const { plan } = simulation
  const { model, groupNames, layout, calendar, peoplePerUnit } = plan
  if (!model.places) return undefined
  const find = (ids: string[]): Series[] => findSeries(model, groupNames, ids, 'model.show')
  const curves = find(leadingByPlace(model).slice(0, MOST_CURVES))
  const totals = headlineTotals(plan.written).filter(({ series }) => series.length)
  const counted = totals.map(({ series }) => find(series))
  const capacity = readCapacity(simulation, trajectory)
  const sizes = sizesIn(model, layout.groups, plan.initial)
  const all = [...curves, ...counted.flat()]
  const columns = readSeries(
    simulation,
    trajectory,
    model.places.flatMap((_, place) => all.map((series) => ({ ...series, place })))
  )
  return {
    calendar,
    times: trajectory.times,
    curves: curves.map((series) => ({ id: series.id, name: series.name, unit: seriesUnit(series) })),
    totals: totals.map(({ id, name }) => ({ id, name })),
    places: model.places.map((name, place) => {
      const read = (series: Series): Float64Array =>
        shownValues(series, columns[place * all.length + all.indexOf(series)], peoplePerUnit)
      return {
        name,
        people: peoplePerUnit * sum(cellsIn(plan, { place }).map((cell) => sizes[cell])),
        curves: curves.map(read),
        totals: counted.map((parts) => sum(parts.map((series) => read(series).at(-1) ?? NaN))),
        limit: capacity.length ? shownValues(curves[0], capacity[place].limit, peoplePerUnit) : undefined
      }
    })
  }
}
