import { basicReproduction } from '../analysis/reproduction/reproduction'
import { refuse } from '@shared/base/errors'
import {
  COST_OUTCOMES,
  costTotals,
  isCostOutcome,
  requireCosted,
  type CostOutcome
} from '@shared/engine/costs/outcomes'
import { findOutcome, measureOutcome, type Outcome } from '@shared/engine/run/outcomes'
import type { Model } from '@shared/model/compartments/schema'
import { headlineTotals } from '../projection/totals'
import { findSeries, readSeries, type Series } from '@shared/engine/run/series'
import type { Simulation } from '@shared/engine/run/simulation'
import type { Trajectory } from '@shared/engine/run/trajectory'

/** R0, or NaN where it has no value. */
export function reproductionOf(simulation: Simulation): number {
  const r0 = basicReproduction(simulation)
  return 'value' in r0 ? r0.value : NaN
}

/** As `findOutcome`, and also `admissions.total` and `deaths.total`, which add up every flow that counts them. */
export function findOutcomeOrTotal(
  model: Model,
  groupNames: readonly string[] | undefined,
  id: string,
  field: string
): Outcome {
  const total = id.endsWith('.total') && headlineTotals(model).find((one) => one.id === id && one.series.length)
  if (!total) return findOutcome(model, groupNames, id, field)
  const flows = findSeries(model, groupNames, total.series, field)
  const series = { ...flows[0], id, parts: flows.flatMap(({ parts }) => parts) }
  return { id, name: `${total.name}: total`, series, statistic: 'final' }
}

/** Reads outcomes off runs, `r0` among them. */
export class OutcomeReader {
  readonly names: string[]
  /** The series that the outcomes come from, each once. */
  readonly series: Series[]
  /** By position, those that are a cost or DALYs. */
  readonly costs = new Map<number, CostOutcome>()
  /** `undefined` stands for R0, or for one of `costs`. */
  private readonly outcomes: (Outcome | undefined)[]
  private readonly columns: number[]

  constructor(simulation: Simulation, ids: readonly string[], field: string) {
    const { model, groupNames } = simulation.plan
    ids.forEach((id, i) => isCostOutcome(id) && this.costs.set(i, requireCosted(simulation.plan.costs, id, field)))
    this.outcomes = ids.map((id) =>
      id === 'r0' || isCostOutcome(id) ? undefined : findOutcomeOrTotal(model, groupNames, id, field)
    )
    this.names = ids.map((id, i) => (isCostOutcome(id) ? COST_OUTCOMES[id] : (this.outcomes[i]?.name ?? 'R0')))
    const distinct = new Map(this.outcomes.flatMap((outcome) => (outcome ? [[outcome.series.id, outcome.series]] : [])))
    this.series = [...distinct.values()]
    this.columns = this.outcomes.map((outcome) => this.series.findIndex(({ id }) => id === outcome?.series.id))
    const r0 = ids.includes('r0') ? basicReproduction(simulation) : undefined
    if (r0 && 'reason' in r0) refuse(field, `r0 has no value here. ${r0.reason} Choose another outcome.`)
  }

  /**
   * @param costed The same run on rows at most a day apart.
   * @param columns The values of `series`, where they have been read already.
   */
  read(
    simulation: Simulation,
    trajectory: Trajectory,
    costed = trajectory,
    columns = readSeries(simulation, trajectory, this.series)
  ): number[] {
    const totals = this.costs.size ? costTotals(simulation.plan, costed) : undefined
    return this.outcomes.map((outcome, i) => {
      if (outcome) return measureOutcome(outcome, trajectory.times, columns[this.columns[i]])
      const cost = this.costs.get(i)
      return cost && totals ? totals[cost] : reproductionOf(simulation)
    })
  }
}
