import { totalOf } from '@shared/model/compartments/layout'
import type { Take } from '@shared/model/formula/wasm/memory'
import { DAYS_PER } from '@shared/model/scenario/calendar'
import type { Plan } from '@shared/model/scenario/plan'
import { wholeStart } from '@shared/model/structure/cells'
import type { Simulation } from '../../run/simulation'
import type { Sums } from '../../run/sums'
import { Timeline } from '../../run/timeline'
import type { RunFailure, Trajectory } from '../../run/trajectory'
import { diagnose } from '../../run/diagnose'

/** Formulas of time are taken to change little in a day and in 1/200 of the run; in a very long run, in 1/5,000 of it. */
function smoothSpan({ duration, calendar }: Plan): number {
  return Math.min(duration / 200, Math.max(1 / DAYS_PER[calendar.unit], duration / 5000))
}

/** The state of a run in whole people. */
export class RunState {
  t = 0
  /** Events and leaps so far. */
  steps = 0
  readonly timeline: Timeline
  readonly peoplePerUnit: number
  /** Rates are read at three moments of a span, which in a longer one could miss a pulse or a whole cycle. */
  readonly longestSpan: number
  /** People in each compartment. */
  readonly counts: Float64Array
  /** The same in the model's units, as of the last `measure`. */
  readonly x: Float64Array
  /** People moved by each flow since the last row. */
  readonly moved: Float64Array

  constructor(
    readonly simulation: Simulation,
    readonly take: Take
  ) {
    const { plan, system } = simulation
    this.timeline = new Timeline(simulation, [], take)
    this.peoplePerUnit = plan.peoplePerUnit
    this.longestSpan = system.usesTime ? smoothSpan(plan) : Infinity
    this.counts = take(system.n)
    this.x = plan.peoplePerUnit === 1 ? this.counts : take(system.n)
    this.moved = take(system.m)
    this.timeline.totals.follow(this.moved, 1 / this.peoplePerUnit)
    this.counts.set(wholeStart(plan))
  }

  /** Whether the rates change between events. */
  get varying(): boolean {
    return this.timeline.varying || this.simulation.system.usesTime
  }

  measure(): Float64Array {
    const { counts, x, peoplePerUnit } = this
    if (x !== counts) for (let i = 0; i < x.length; i++) x[i] = counts[i] / peoplePerUnit
    return x
  }

  /** Writes the state, and what the flows have moved since the last row: all of it, or only some sums. */
  writeRow({ states, moved: table }: Trajectory, row: number, sums?: Sums): void {
    const { moved, peoplePerUnit } = this
    const x = this.measure()
    if (!sums) states.set(x, row * x.length)
    else sums.states.forEach((slots, i, { length }) => (states[row * length + i] = totalOf(x, slots)))
    if (!table) return
    const flows = sums?.flowsIn(this.simulation.system)
    const { length } = flows ?? moved
    for (let k = 0; k < length; k++)
      table[row * length + k] = (flows ? totalOf(moved, flows[k]) : moved[k]) / peoplePerUnit
    this.timeline.totals.bank()
    moved.fill(0)
  }

  /** Makes the moves and switches that are due. */
  arrive(): void {
    this.timeline.arrive(this.t, this.measure(), 1 / this.peoplePerUnit)
    this.count(this.x)
  }

  /** Why the run cannot go on from here, or from a moment `ahead`. */
  failure(ahead = 0): RunFailure {
    const { system } = this.simulation
    const field = new Float64Array(system.n + system.m)
    system.field(this.t + ahead, this.measure(), this.timeline.at(this.t), field)
    return diagnose(this.simulation, this.t, this.x, field)
  }

  private count(x: Float64Array): void {
    for (let i = 0; i < x.length; i++) this.counts[i] = Math.max(0, Math.round(x[i] * this.peoplePerUnit))
  }
}
