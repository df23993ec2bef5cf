import { sum } from '@shared/base/maths/lists'
import { ownCompartments, ownFlows } from '@shared/model/compartments/expanded'
import { sizesIn } from '@shared/model/compartments/layout'
import { idsOf } from '@shared/model/compartments/schema'
import { demandSeries } from '@shared/engine/run/capacity'
import type { Source } from '@shared/engine/run/series'
import type { Simulation } from '@shared/engine/run/simulation'
import type { Run } from '@shared/engine/samplers/sampler'

/** Less than this many people is nobody, where people are not whole. */
const NOBODY = 0.5

/** Follows dying out and capacity in single runs. Like a peak, both are read off the rows. */
export class RiskReader {
  /** What it reads: all who are infected, all infections to date, and then the demand in each place. */
  readonly series: Source[]

  constructor({ plan }: Simulation) {
    this.series = [
      { kind: 'compartment', parts: idsOf(ownCompartments(plan.model).filter(({ infected }) => infected)) },
      { kind: 'cumulative', parts: idsOf(ownFlows(plan.model).filter(({ infection }) => infection)) },
      ...demandSeries(plan)
    ]
  }

  /** The row from which nobody is infected to the end; -1 if there is none. */
  goneFromRow({ simulation: { plan } }: Run, infected: Float64Array): number {
    let row = infected.length
    while (row > 0 && infected[row - 1] * plan.peoplePerUnit < NOBODY) row--
    return row < infected.length ? row : -1
  }

  /** All new infections as a share of the population at the start. */
  shareInfected({ simulation: { plan } }: Run, infections: Float64Array): number {
    const total = infections[infections.length - 1]
    return total > 0 ? total / sum(sizesIn(plan.model, plan.layout.groups, plan.initial)) : 0
  }

  /**
   * Counts the run in each row in which a place is over the limit then in force. Returns the first (-1 if there is
   * none), the time over, and the largest shortfall of all places together.
   */
  countOver(
    { trajectory: { times } }: Run,
    demands: Float64Array[],
    limits: Float64Array[],
    runsOverByRow: Int32Array
  ): [firstRow: number, time: number, shortfall: number] {
    let [first, time, largest] = [-1, 0, 0]
    for (let row = 0; limits.length && row < times.length; row++) {
      let shortfall = 0
      for (let place = 0; place < limits.length; place++) {
        const excess = demands[place][row] - limits[place][row]
        if (excess > 0) shortfall += excess
      }
      if (!(shortfall > 0)) continue
      largest = Math.max(largest, shortfall)
      Atomics.add(runsOverByRow, row, 1)
      if (first < 0) first = row
      if (row + 1 < times.length) time += times[row + 1] - times[row]
    }
    return [first, time, largest]
  }
}
