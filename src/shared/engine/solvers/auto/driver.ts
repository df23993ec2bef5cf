import { DAYS_PER } from '@shared/model/scenario/calendar'
import { withLentMemory, type Take } from '@shared/model/formula/wasm/memory'
import { watchesFlows, type Simulation } from '../../run/simulation'
import type { Sums } from '../../run/sums'
import { Timeline } from '../../run/timeline'
import { cutShort, emptyTrajectory, RunFailure, type Trajectory } from '../../run/trajectory'
import { formatNumber } from '@shared/base/text/numbers'
import { diagnose } from '../../run/diagnose'
import { DenseWriter } from './denseRows'
import { DormandPrince } from './dormandPrince'
import { ErrorControl } from './errorControl'
import { GuardedField } from './field'
import { VECTOR } from './interpolant'
import { Rodas } from './rodas'
import type { Stepper } from './stepper'
import { StiffnessSwitch } from './stiffness'
import { SumWriter } from './sumRows'

export interface AutoOptions {
  /** Whether to count what each flow moves. True by default. */
  flows?: boolean
  /** The rows' times, rising from 0; by default the plan's. The run ends at the last. */
  times?: Float64Array
  /** The relative error allowed in one step. */
  tolerance?: number
  /** All that the rows are to hold, in place of every compartment and flow. */
  sums?: Sums
}

const MOST_ATTEMPTS = 3_000_000
/** Conditions are looked at this many times within an explicit step. */
const TRIGGER_PROBES = 8
/** The longest step, as a share of the run, where there are triggers or formulas of time. */
const WATCHFUL_STEP = 1 / 200

/**
 * The default solver: never negative, totals kept to rounding, and a relative error of about 1e-6
 * in every compartment however small. A step that would go negative is retaken, never clamped.
 */
export function solveAuto(simulation: Simulation, options: AutoOptions = {}): Trajectory {
  const flows = (options.flows ?? true) || watchesFlows(simulation)
  return withLentMemory((take) => new AutoRun(simulation, { ...options, flows }, take).run())
}

class AutoRun {
  private t = 0
  private h = 0
  private readonly x: Float64Array
  /** The field at (t, x). */
  private readonly f: Float64Array
  private readonly trajectory: Trajectory
  private readonly timeline: Timeline
  private readonly field: GuardedField
  private readonly explicit: DormandPrince
  private implicit?: Rodas
  private readonly choice: StiffnessSwitch
  private readonly control: ErrorControl
  private readonly rows: DenseWriter
  /** The longest step while a trigger or a formula of time is at work. */
  private readonly watchful: number
  private readonly watchesFlows: boolean
  /** In a step longer than this, what the flows moved is judged as well as the compartments. */
  private readonly longestUncounted: number

  constructor(
    private readonly simulation: Simulation,
    { flows, times = simulation.plan.times, tolerance = 1e-7, sums }: AutoOptions & { flows: boolean },
    take: Take
  ) {
    const { plan, system } = simulation
    const { n, m } = system
    this.timeline = new Timeline(simulation, [], take)
    this.field = new GuardedField(system, this.timeline, flows)
    this.watchesFlows = watchesFlows(simulation)
    // Error control cannot see a pulse, or a condition, that comes and goes between two stages.
    this.watchful = Math.min(times[times.length - 1] * WATCHFUL_STEP, system.usesTime ? plan.every : Infinity)
    // A small flow between large compartments, such as doses by day of the week, hardly shows in their errors.
    this.longestUncounted = system.usesTime && flows ? 1.02 / DAYS_PER[plan.calendar.unit] : Infinity
    const eachAmount = flows && (!sums || this.watchesFlows || system.usesTime)
    const explicit = (this.explicit = new DormandPrince(this.field, n, m, eachAmount ? n + m : n, take))
    this.x = explicit.x
    this.f = explicit.f
    this.x.set(plan.initial)
    this.choice = new StiffnessSwitch(n, plan.every)
    this.control = new ErrorControl(this.x, this.f, tolerance, take)
    const trajectory = (this.trajectory = {
      ...emptyTrajectory(sums?.widths ?? system, times, flows),
      spans: this.timeline.spans
    })
    this.rows = sums ? new SumWriter(trajectory, explicit, system, sums, take) : new DenseWriter(trajectory, explicit)
  }

  run(): Trajectory {
    const { times } = this.trajectory
    const end = times[times.length - 1]
    try {
      this.arrive()
      this.h = Math.min(end, this.control.firstStep())
      for (let attempts = 0; this.t < end; attempts++) {
        if (attempts > MOST_ATTEMPTS) {
          throw new RunFailure(
            this.t,
            `the model needs more than ${formatNumber(MOST_ATTEMPTS)} steps. Shorten the duration, or slow its fastest rates.`
          )
        }
        this.step(end)
        this.choice.record(this.t, this.h)
      }
      return this.trajectory
    } catch (error) {
      return cutShort(this.trajectory, this.rows.count, error)
    }
  }

  private arrive(): void {
    this.timeline.arrive(this.t, this.x)
    this.rows.writeDue(this.t, this.x)
    this.refresh()
  }

  private refresh(): void {
    const { t, x, f } = this
    this.field.begin(t, x, f)
    if (!f.every(Number.isFinite)) throw diagnose(this.simulation, t, x, f)
  }

  private step(end: number): void {
    const { t, x, f, timeline, control, choice, explicit } = this
    // The explicit method leaves the rates in f behind when flows are not counted, and the stiff one needs them.
    if (choice.stiff) this.refresh()
    const { watching } = timeline
    const stepper = choice.stiff ? (this.implicit ??= new Rodas(this.field, x, f)) : explicit
    // The stiff method has no interpolant, so it lands on every row.
    const stop = Math.min(end, timeline.nextStop, choice.stiff ? this.rows.nextTime : Infinity)
    const wanted = watching || this.simulation.system.usesTime ? Math.min(this.h, this.watchful) : this.h
    let until = t + 1.01 * wanted >= stop ? stop : t + wanted
    const size = until - t
    stepper.attempt(t, size)
    let error = control.measure(t, stepper)
    if (size > this.longestUncounted && error <= 1) {
      if (stepper === explicit) explicit.estimateAmounts()
      error = Math.max(error, control.measureAmounts(stepper))
    }
    if (!(error <= 1)) return this.reject(size, control.resize(error), error === Infinity)

    const switchTime = watching ? this.findSwitch(stepper, until) : undefined
    if (switchTime !== undefined) until = switchTime
    // In most steps nothing fills or empties, and the checks on empty compartments can be left out.
    const ordinary = control.ordinary && switchTime === undefined
    if (!ordinary && !control.settle(stepper.end)) return this.reject(until - t, 0.5, true)
    if (stepper === this.implicit) this.implicit.conserve(x)
    const share = stepper === explicit ? this.rows.interpolate(t, until) : 1
    if (share < 1) return this.reject(until - t, share)

    const proposed = size * control.resize(error)
    this.h = size < 0.99 * wanted ? Math.max(proposed, this.h) : proposed
    this.accept(stepper.end, until)
    if (switchTime !== undefined || until >= timeline.nextStop) return this.arrive()
    this.rows.writeDue(until, x)
    if (stepper !== explicit || !ordinary || this.field.holding) return this.refresh()
    explicit.copy(VECTOR.lastStage, VECTOR.firstStage, f.length)
  }

  private accept(end: Float64Array, until: number): void {
    const { x, explicit } = this
    if (end === explicit.end) explicit.copy(VECTOR.end, VECTOR.start, x.length)
    else x.set(end.subarray(0, x.length))
    this.rows.carry(end)
    this.timeline.totals.addStep(end)
    this.t = until
  }

  private reject(size: number, factor: number, negative = false): void {
    const { t, x, f, choice } = this
    const resolution = 1e-13 * Math.max(t, 1e-6)
    const [emptying, wait] = this.control.soonestEmpty()
    this.h = Math.min(size * factor, negative ? 0.9 * wait : Infinity)
    if (wait < 10 * resolution) {
      // A flow that ignores its source's size empties it in finite time: this lands on that moment.
      const end = f.map((slope, i) => (i < x.length ? Math.max(0, x[i] + wait * slope) : wait * slope))
      end[emptying] = 0
      this.accept(end, t)
      this.h = Math.max(size, 1e3 * resolution)
      this.refresh()
    } else if (this.h < resolution / 100) {
      if (choice.stiff) throw diagnose(this.simulation, t, x, this.fieldJustAhead(size))
      choice.force(t)
      this.h = 1e6 * resolution
    }
  }

  /** The field here, or a little further on if a rate has no value there. */
  private fieldJustAhead(size: number): Float64Array {
    const { t, x, f } = this
    const [h, probe] = [1e3 * size, f.slice()]
    this.field.evaluate(
      t + h,
      x.map((value, i) => value + h * f[i]),
      probe
    )
    return probe.every(Number.isFinite) ? f : probe
  }

  /** The first time in the attempted step at which a trigger switches. The attempt then ends there. */
  private findSwitch(stepper: Stepper, until: number): number | undefined {
    const { t, explicit, timeline } = this
    const holdsAt = (time: number): boolean => {
      if (stepper === explicit) explicit.stateAt(until - t, (time - t) / (until - t))
      else stepper.attempt(t, time - t)
      if (stepper === explicit && this.watchesFlows) explicit.addAmounts()
      return timeline.wantsSwitch(time, stepper === explicit ? explicit.within : stepper.end)
    }
    let [low, high] = [t, until]
    for (let i = 1; stepper === explicit && high === until && i < TRIGGER_PROBES; i++) {
      const time = t + ((until - t) * i) / TRIGGER_PROBES
      if (holdsAt(time)) high = time
      else low = time
    }
    if (high === until && !timeline.wantsSwitch(until, stepper.end)) return undefined
    for (let middle; (middle = (low + high) / 2) > low && middle < high && high - low > 1e-14 * until;) {
      if (holdsAt(middle)) high = middle
      else low = middle
    }
    // The retaken step may fall just short of the threshold; the next one then finds it at once.
    stepper.attempt(t, high - t)
    return high
  }
}
