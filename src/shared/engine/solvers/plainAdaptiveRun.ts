import type { Simulation } from '../run/simulation'
import { RunFailure } from '../run/trajectory'
import { formatNumber } from '@shared/base/text/numbers'
import { takeOrdinary } from '@shared/model/formula/wasm/memory'
import { DormandPrince, type Field } from './auto/dormandPrince'
import type { Method, RunOptions } from './method'
import { UnguardedRun } from './unguardedRun'

/** The defaults of MATLAB's ode45 (Shampine and Reichelt 1997), as are the safety factor and the longest step. */
const RELATIVE = 1e-3
const ABSOLUTE = 1e-6
const SAFETY = 0.8
const LONGEST_SHARE = 0.1
const MOST_ATTEMPTS = 1_000_000
const TRIGGER_PROBES = 8

/** Dormand–Prince as general-purpose solvers run it: one absolute tolerance, and no regard for the sign. */
export class PlainAdaptiveRun extends UnguardedRun {
  /** Writes the field at the run's state to `f`. */
  private readonly refresh: (t: number) => void
  private readonly stepper: DormandPrince
  private readonly f: Float64Array
  private readonly probe: Float64Array
  /** Of the present step's amounts, the part that is in rows already. */
  private readonly written: Float64Array

  constructor(simulation: Simulation, method: Method, options: RunOptions) {
    super(simulation, method, simulation.plan.times, options)
    const { n, m, field } = simulation.system
    const tie: Field['tie'] = (x, out) => (t) => field(t, x, this.timeline.at(t), out)
    this.stepper = new DormandPrince({ tie }, n, m, n + m, takeOrdinary)
    this.f = this.stepper.f
    this.probe = this.stepper.within
    this.refresh = tie(this.x, this.f)
    this.written = new Float64Array(n + m)
  }

  protected integrate(): void {
    const { x, f, stepper, timeline } = this
    const { duration } = this.simulation.plan
    this.refresh(0)
    const pace = x.reduce((most, value, i) => Math.max(most, Math.abs(f[i]) / this.scale(value, value)), 0)
    let h = (SAFETY * RELATIVE ** 0.2) / pace
    for (let attempts = 0, rejected = false; this.t < duration; attempts++) {
      const { t } = this
      if (attempts > MOST_ATTEMPTS) {
        const cause = `the model is too stiff for dopri5 to finish in ${formatNumber(MOST_ATTEMPTS)} steps.`
        throw new RunFailure(t, `${cause} Use the method auto.`)
      }
      if (!(h > 16 * Number.EPSILON * t)) throw this.stalled()
      const stop = Math.min(duration, timeline.nextStop)
      h = Math.min(h, LONGEST_SHARE * duration)
      const until = t + 1.1 * h >= stop && !rejected ? stop : Math.min(stop, t + h)
      stepper.x.set(x)
      stepper.attempt(t, until - t)
      const error = this.measureError()
      const factor = Number.isNaN(error) ? 0.1 : Math.max(0.1, SAFETY * error ** -0.2)
      const proposed = (until - t) * Math.min(rejected ? 1 : 5, factor)
      rejected = !(error <= 1)
      h = until === stop && !rejected ? Math.max(h, proposed) : proposed
      if (!rejected) this.take(until)
    }
  }

  private scale(before: number, after: number): number {
    return Math.max(Math.abs(before), Math.abs(after), ABSOLUTE / RELATIVE)
  }

  /** As a multiple of what is allowed. */
  private measureError(): number {
    const { end, error } = this.stepper
    return (
      this.x.reduce((most, value, i) => Math.max(most, Math.abs(error[i]) / this.scale(value, end[i])), 0) / RELATIVE
    )
  }

  private stalled(): RunFailure {
    const { x } = this
    const slot = x.reduce((far, value, i) => (Math.abs(value) > Math.abs(x[far]) ? i : far), 0)
    return this.blowUp(this.t, slot, x[slot])
  }

  /** Takes the attempted step, as far as the first switch of a trigger, and fills the rows within it. */
  private take(until: number): void {
    const { t, x, f, probe, written, stepper, rows } = this
    const stateAt = (time: number): Float64Array => {
      stepper.stateAt(until - t, (time - t) / (until - t))
      stepper.addAmounts()
      if (time === until) probe.set(stepper.end)
      return probe
    }
    /** `stateAt`, with the amounts moved since the last call. */
    const reach = (time: number): Float64Array => {
      stateAt(time)
      for (let i = x.length; i < probe.length; i++) [probe[i], written[i]] = [probe[i] - written[i], probe[i]]
      return probe
    }
    let switchTime: number | undefined
    for (let i = 1; this.simulation.triggers.length && switchTime === undefined && i <= TRIGGER_PROBES; i++) {
      const time = i === TRIGGER_PROBES ? until : t + ((until - t) * i) / TRIGGER_PROBES
      if (this.timeline.wantsSwitch(time, stateAt(time))) switchTime = this.findSwitch(time, stateAt)
    }
    const last = switchTime ?? until
    written.fill(0)
    for (let time; (time = rows.nextTime) < last;) {
      this.inspect(time, reach(time))
      rows.carry(probe)
      this.timeline.totals.addStep(probe)
      rows.writeDue(time, probe.subarray(0, x.length))
    }
    if (this.advance(last, reach(last), switchTime !== undefined)) this.refresh(last)
    else f.set(stepper.last)
    this.record(last)
  }
}
