import { holdsPeople } from '@shared/model/compartments/schema'
import { formatMoment } from '@shared/model/scenario/calendar'
import type { Simulation } from '../run/simulation'
import { Timeline } from '../run/timeline'
import { cutShort, emptyTrajectory, RunFailure, slotName, type Failure, type Trajectory } from '../run/trajectory'
import { formatNumber } from '@shared/base/text/numbers'
import { RowWriter } from './auto/rows'
import { diagnose } from '../run/diagnose'
import { takesStep, type Method, type RunOptions } from './method'

/** A value this many times further below zero than any was above it has blown up. */
const BLOWN_UP = 1e9

const BLEW_UP = 'blew up, and'

/** Whether a run ended through its method, and not through a fault in the scenario. */
export function blewUp({ cause }: Failure): boolean {
  return cause.includes(BLEW_UP)
}

interface Sighting {
  time: number
  slot: number
  value: number
}

/** What the runs of all methods but `auto` share: they clamp nothing, and say where the numbers went wrong. */
export abstract class UnguardedRun {
  protected t = 0
  protected readonly x: Float64Array
  protected readonly timeline: Timeline
  protected readonly trajectory: Trajectory
  protected readonly rows: RowWriter
  private firstNegative?: Sighting
  private lowest?: Sighting
  /** The largest value before any was negative. */
  private largest = 0

  constructor(
    protected readonly simulation: Simulation,
    private readonly method: Method,
    times: Float64Array,
    private readonly options: RunOptions
  ) {
    const { plan, system } = simulation
    this.x = plan.initial.slice()
    this.timeline = new Timeline(simulation)
    this.trajectory = { ...emptyTrajectory(plan.layout, times, options.flows ?? true), spans: this.timeline.spans }
    this.rows = new RowWriter(this.trajectory, system.n, system.m)
  }

  /** Steps from time 0 to the end. Throws `RunFailure`. */
  protected abstract integrate(): void

  run(): Trajectory {
    let { trajectory } = this
    try {
      this.timeline.arrive(0, this.x)
      this.inspect(0, this.x)
      this.record(0)
      this.integrate()
    } catch (error) {
      trajectory = cutShort(trajectory, this.rows.count, error)
    }
    return {
      ...trajectory,
      warnings: [...this.describeNegative(trajectory.failure !== undefined), ...trajectory.warnings]
    }
  }

  /** Moves on to the state `end` at time t. True if the state or the parameters may have jumped there. */
  protected advance(t: number, end: Float64Array, switching: boolean): boolean {
    const { x, timeline } = this
    this.inspect(t, end)
    for (let i = 0; i < x.length; i++) x[i] = end[i]
    this.rows.carry(end)
    timeline.totals.addStep(end)
    this.t = t
    const jumps = switching || t >= timeline.nextStop
    if (jumps) timeline.arrive(t, x)
    return jumps
  }

  /** Shows the present state to the observer, and writes the rows up to `rowTime`. */
  protected record(rowTime: number): void {
    this.options.observe?.(this.t, this.x)
    this.rows.writeDue(rowTime, this.x)
  }

  /** Notes negative values, and ends a run that has blown up. */
  protected inspect(time: number, state: Float64Array): void {
    const n = this.x.length
    let { largest, lowest } = this
    for (let slot = 0; slot < n; slot++) {
      const value = state[slot]
      if (value >= 0 && value <= largest) continue
      if (!Number.isFinite(value)) throw this.blowUp(time, slot, value)
      if (value > largest) largest = value
      else if (value < (lowest?.value ?? 0)) lowest = { time, slot, value }
    }
    if (!lowest) return void (this.largest = largest)
    this.lowest = lowest
    this.firstNegative ??= lowest
    if (lowest.value >= -BLOWN_UP * (this.largest || 1)) return
    this.options.observe?.(time, state.subarray(0, n))
    throw this.blowUp(time, lowest.slot, lowest.value)
  }

  /**
   * The first time before `until` at which a trigger switches, given that one does by then.
   * @param stateAt The state at a time within the step.
   */
  protected findSwitch(until: number, stateAt: (time: number) => Float64Array): number {
    let [low, high] = [this.t, until]
    for (let middle; (middle = (low + high) / 2) > low && middle < high && high - low > 1e-14 * until;) {
      if (this.timeline.wantsSwitch(middle, stateAt(middle))) high = middle
      else low = middle
    }
    return high
  }

  protected blowUp(time: number, slot: number, value: number): RunFailure {
    const { plan, system } = this.simulation
    if (!this.firstNegative) {
      const f = new Float64Array(system.n + system.m)
      system.field(this.t, this.x, this.timeline.at(this.t), f)
      if (this.x.every((size) => size < 1e100) && !f.every(Number.isFinite))
        return diagnose(this.simulation, this.t, this.x, f)
    }
    const name = slotName(plan, 'compartments', slot)
    const state = Number.isFinite(value) ? `has reached ${this.amount(slot, value)}` : 'has no finite value'
    const isOwnScheme = takesStep(this.method) && this.method.withoutFlows
    const check = isOwnScheme && Number.isNaN(value) ? 'Check its formulas for a division by zero. ' : ''
    return new RunFailure(time, `${this.method.id} ${BLEW_UP} ${name} ${state}. ${check}${this.remedy}`)
  }

  private get remedy(): string {
    return takesStep(this.method) ? 'Use a smaller step, or the method auto.' : 'Use the method auto.'
  }

  /** In the model's unit, and in people where that is another number. */
  private amount(slot: number, value: number): string {
    const { model, layout, peoplePerUnit } = this.simulation.plan
    const differs = peoplePerUnit !== 1 && holdsPeople(model.compartments[Math.floor(slot / layout.groups)])
    return formatNumber(value) + (differs ? ` (${formatNumber(value * peoplePerUnit)} people)` : '')
  }

  /** A failure has its own account of the end, so only the beginning is added to it. */
  private describeNegative(failed: boolean): string[] {
    const { firstNegative: first, lowest } = this
    if (!first || !lowest) return []
    const { plan } = this.simulation
    const where = ({ time, slot, value }: Sighting): string => {
      const moment = `${plan.calendar.start ? 'on' : 'at'} ${formatMoment(plan.calendar, time)}`
      return `${slotName(plan, 'compartments', slot)} is ${this.amount(slot, value)} ${moment}`
    }
    const opening = `The method ${this.method.id} went negative: ${where(first)}`
    if (failed) return [`${opening}.`]
    const worst = lowest === first ? '' : `, and at worst ${where(lowest)}`
    return [`${opening}${worst}. Nothing was clamped. ${this.remedy}`]
  }
}
