import { formatNumber } from '@shared/base/text/numbers'
import { takeOrdinary } from '@shared/model/formula/wasm/memory'
import { Effects } from './activeMeasures'
import { valueInCell, type Measure } from '@shared/model/measures/measures'
import { writeContacts, writeParameters, type InForce } from '@shared/model/scenario/parameters'
import { Responses } from './responses'
import type { RunningTotals } from './runningTotals'
import type { Simulation } from './simulation'
import { RunFailure, type Span } from './trajectory'
import type { Triggers } from './triggers'
import { firstAfter } from '@shared/base/maths/lists'

/** A time known beforehand at which a stretch ends. */
interface Edge {
  time: number
  starts?: Measure
  lifts?: Measure
}

/**
 * The parameters in force during one run. Time is cut into stretches within which they are smooth.
 * A driver calls `arrive` at time 0, at each `nextStop` and wherever `wantsSwitch` turns true; it
 * never steps past `nextStop`; and it takes the parameters from `at`.
 */
export class Timeline {
  /** Folded, and valid for the time last given to `arrive`, `enter` or `at`. */
  readonly p: Float64Array
  /** Where this stretch ends: a measure's edge, a schedule's point, a move, or Infinity. */
  nextStop = Infinity
  /** Whether the parameters change within this stretch. */
  varying = false
  /** Has the effect of the measures in force; see `Effects.from`. */
  active: InForce[] = []
  readonly spans: Span[]
  /** A driver keeps these up to date, for triggers on running totals. */
  readonly totals: RunningTotals

  private readonly folded: Float64Array
  private readonly responses: Responses
  private readonly watch: Triggers
  private effects: Effects
  private edges: Edge[]
  private edgesPassed = 0
  private entered = -Infinity
  private contactsVary = false

  /**
   * @param replayed The spans of a finished run, to go over its parameters again with `enter`.
   * @param take Gives the memory for `p`.
   */
  constructor(
    private readonly simulation: Simulation,
    private readonly replayed: readonly Span[] = [],
    take = takeOrdinary
  ) {
    this.p = take(simulation.system.parameterCount)
    this.folded = this.p.subarray(simulation.plan.layout.inputCount)
    this.effects = new Effects(simulation.plan.measures)
    this.responses = new Responses(simulation, (measure, t, on) =>
      on ? this.effects.start(measure, t) : this.effects.lift(measure)
    )
    this.spans = this.responses.spans
    this.watch = this.responses.watch
    this.totals = this.watch.totals
    this.edges = this.listEdges()
  }

  /**
   * Starts the stretch at t: makes the moves that are due in `x`, then switches triggered measures.
   * With a `quantum`, moves are whole multiples of it. Throws `RunFailure`.
   */
  arrive(t: number, x: Float64Array, quantum = 0): void {
    const { responses } = this
    responses.keepAppointments(t, x, quantum)
    this.enter(t)
    // All that are due switch together; a switch changes parameters or the state, which other conditions may read.
    while (this.watch.anyHolds(t, x, this.p)) {
      for (const due of this.watch.takeDue(t, x, this.p)) responses.answer(due, t)
      responses.keepAppointments(t, x, quantum)
      this.enter(t)
    }
    this.checkBounds(t)
  }

  /** Takes up the parameters that hold from t on, without touching the state. */
  enter(t: number): void {
    const { plan } = this.simulation
    this.passEdges(t)
    this.active = this.effects.from(t)
    let stop = this.edges.at(this.edgesPassed)?.time ?? Infinity
    if (this.responses.nextTime > t) stop = Math.min(stop, this.responses.nextTime)
    let varying = (this.contactsVary = false)
    for (const { measure, since } of this.active) {
      if (t >= since + measure.ramp) continue
      stop = Math.min(stop, since + measure.ramp)
      varying = true
      this.contactsVary ||= measure.target.kind === 'setting'
    }
    for (const { at, values, steps } of plan.schedules) {
      const next = firstAfter(at, t)
      if (next === at.length) continue
      stop = Math.min(stop, at[next])
      varying ||= !steps && next > 0 && values[next] !== values[next - 1]
    }
    this.nextStop = stop
    this.varying = varying
    this.write(t, true)
  }

  /** The parameters at a time within this stretch, its end included. */
  at(t: number): Float64Array {
    if (this.varying) this.write(t, this.contactsVary)
    return this.p
  }

  /** The parameters at t, for going over a finished run in order of time, after `enter(0)`. */
  seek(t: number): Float64Array {
    if (t >= this.nextStop) this.enter(t)
    return this.at(t)
  }

  /** Whether any trigger has yet to switch. */
  get watching(): boolean {
    return this.watch.awaitsAny
  }

  /** Whether a triggered measure would come into force or be lifted in this state. */
  wantsSwitch(t: number, x: Float64Array): boolean {
    return this.watch.anyHolds(t, x, this.at(t))
  }

  private listEdges(): Edge[] {
    const { measures, moves } = this.simulation.plan
    const edges: Edge[] = moves.map(({ on }) => ({ time: on }))
    const add = (measure: Measure, { from, until }: Pick<Span, 'from' | 'until'>): void => {
      if (from < Infinity) edges.push({ time: from, starts: measure })
      if (until < Infinity) edges.push({ time: until, lifts: measure })
    }
    for (const measure of measures) add(measure, measure)
    for (const span of [...this.replayed, ...this.spans]) if ('measure' in span) add(measures[span.measure], span)
    return edges.sort((a, b) => a.time - b.time)
  }

  private passEdges(t: number): void {
    if (t < this.entered) {
      this.effects = new Effects(this.simulation.plan.measures)
      this.edges = this.listEdges()
      this.edgesPassed = 0
    }
    this.entered = t
    while (this.edgesPassed < this.edges.length && this.edges[this.edgesPassed].time <= t) {
      const { time, starts, lifts } = this.edges[this.edgesPassed++]
      if (starts) this.effects.start(starts, time)
      if (lifts) this.effects.lift(lifts)
    }
  }

  private write(t: number, contacts: boolean): void {
    const { plan, system } = this.simulation
    writeParameters(plan, this.active, t, this.p, this.entered)
    if (contacts) writeContacts(plan, this.active, t, this.p)
    system.fold(this.p, this.folded)
  }

  /** Multiplying can take a parameter where its model forbids, such as a share above 1. */
  private checkBounds(t: number): void {
    const { model, layout, duration } = this.simulation.plan
    if (!this.active.length) return
    for (const time of this.varying ? [Math.min(this.nextStop, duration), t] : [t]) {
      const p = this.at(time)
      for (const { measure } of this.active) {
        if (measure.effect !== 'multiply' || measure.target.kind !== 'parameter') continue
        const { index } = measure.target
        const { id, min = -Infinity, max = Infinity } = model.parameters[index]
        const group = layout.parameterSlots[index].findIndex((slot) => p[slot] < min || p[slot] > max)
        if (group < 0) continue
        const value = p[layout.parameterSlots[index][group]]
        const limit = value < min ? min : max
        const push = Math.abs(value) > Math.abs(limit) ? 1 : -1
        const strongest = [...this.effects.inForce]
          .filter(
            ({ effect, target }) => effect === 'multiply' && target.kind === 'parameter' && target.index === index
          )
          .sort((a, b) => push * ((valueInCell(b, group) ?? 1) - (valueInCell(a, group) ?? 1)))
          .at(0)
        if (!strongest) continue
        throw new RunFailure(
          t,
          `“${strongest.name}” takes ${id} to ${formatNumber(value)}, past its limit of ${limit}. Make the measure milder.`
        )
      }
    }
  }
}

/** The folded parameters in force at time t. Triggered measures count only with the `spans` of a run. */
export function parametersAt(simulation: Simulation, t: number, spans: readonly Span[] = []): Float64Array {
  const timeline = new Timeline(simulation, spans)
  timeline.enter(t)
  return timeline.p
}
