import type { Simulation } from '../../run/simulation'
import { Timeline } from '../../run/timeline'
import { cutShort, emptyTrajectory, RunFailure, slotName, type Trajectory } from '../../run/trajectory'
import type { FixedMethod, FixedStepper } from '../../solvers/method'
import type { Random } from '@shared/base/random/random'
import type { FlowNoise } from './noise'

/** Cutting the noise just short of all that a compartment holds keeps rounding from taking it below zero. */
const NEARLY_ALL = 1 - 1e-12

/** A drift step by a deterministic method, and then the noise of the old state, in Itô's sense. */
export class NoisyDriver {
  /** Whether a compartment was below zero after any step of the last run. */
  wentNegative = false
  private timeline: Timeline
  private readonly drift: FixedStepper
  private readonly cutsOff: boolean
  private readonly x: Float64Array
  /** The state after the drift, and then what each flow moved. */
  private readonly end: Float64Array
  private readonly increments: Float64Array
  private readonly jolts: Float64Array
  private readonly demand: Float64Array
  private readonly pending: Float64Array

  constructor(
    private simulation: Simulation,
    method: FixedMethod,
    private readonly h: number,
    private readonly noise: FlowNoise,
    private readonly random: Random
  ) {
    const { n, m } = simulation.system
    this.timeline = new Timeline(simulation)
    this.drift = method.stepper(simulation.system, { at: (t) => this.timeline.at(t) })
    this.cutsOff = method.nonNegative.share === Infinity
    this.x = new Float64Array(n)
    this.end = new Float64Array(n + m)
    this.increments = new Float64Array(noise.strengths.length)
    this.jolts = new Float64Array(m)
    this.demand = new Float64Array(n)
    this.pending = new Float64Array(m)
  }

  run(simulation: Simulation, times: Float64Array, flows: boolean): Trajectory {
    const { x, pending } = this
    const timeline = (this.timeline = new Timeline((this.simulation = simulation)))
    const trajectory = { ...emptyTrajectory(simulation.system, times, flows), spans: timeline.spans }
    const watching = simulation.triggers.length > 0
    this.wentNegative = false
    x.set(simulation.plan.initial)
    pending.fill(0)
    timeline.totals.follow(pending)
    let [t, row] = [0, 0]
    try {
      for (timeline.arrive(0, x); row < times.length; row++) {
        while (t < times[row]) {
          const stop = Math.min(times[row], timeline.nextStop)
          const steps = Math.ceil((stop - t) / this.h - 1e-6)
          const until = steps > 1 ? t + (stop - t) / steps : stop
          this.step(t, until - t)
          t = until
          if (t >= timeline.nextStop || (watching && timeline.wantsSwitch(t, x))) timeline.arrive(t, x)
        }
        trajectory.states.set(x, row * x.length)
        trajectory.moved?.set(pending, row * pending.length)
        timeline.totals.bank()
        pending.fill(0)
      }
      return trajectory
    } catch (error) {
      return cutShort(trajectory, row, error)
    }
  }

  private step(t: number, h: number): void {
    const { x, end, increments, jolts, pending, noise } = this
    const { from, to } = this.simulation.system.equations
    const root = Math.sqrt(h)
    this.random.normals(increments)
    for (let j = 0; j < increments.length; j++) increments[j] *= root * noise.strengths[j]
    noise.kernel(t, x, this.timeline.at(t), jolts, increments)
    this.drift.attempt(t, h, x, end)
    if (this.cutsOff) this.cutOff()
    for (let k = 0; k < jolts.length; k++) {
      if (from[k] >= 0) end[from[k]] -= jolts[k]
      if (to[k] >= 0) end[to[k]] += jolts[k]
      pending[k] += end[x.length + k] + jolts[k]
    }
    for (let i = 0; i < x.length; i++) {
      x[i] = end[i]
      if (x[i] < 0) this.wentNegative = true
      if (!Number.isFinite(x[i])) throw this.failure(t, i)
    }
  }

  /**
   * Scales each flow's noise to what its source and its target could give, whichever way it points.
   * The cut depends on sizes alone, so the noise keeps its mean of zero.
   */
  private cutOff(): void {
    const { end, jolts, demand } = this
    const { from, to } = this.simulation.system.equations
    for (let i = 0; i < demand.length; i++) demand[i] = 0
    for (let k = 0; k < jolts.length; k++) {
      if (from[k] >= 0) demand[from[k]] += Math.abs(jolts[k])
      if (to[k] >= 0) demand[to[k]] += Math.abs(jolts[k])
    }
    for (let i = 0; i < demand.length; i++) {
      const room = end[i] > 1e-290 ? NEARLY_ALL * end[i] : 0
      demand[i] = demand[i] > room ? room / demand[i] : 1
    }
    for (let k = 0; k < jolts.length; k++)
      jolts[k] *= Math.min(from[k] < 0 ? 1 : demand[from[k]], to[k] < 0 ? 1 : demand[to[k]])
  }

  private failure(t: number, compartment: number): RunFailure {
    const name = slotName(this.simulation.plan, 'compartments', compartment)
    const remedy = this.cutsOff ? 'Check the rates of its flows.' : 'Use a smaller step, or the method nsfd.'
    return new RunFailure(t, `${name} has no finite value. ${remedy}`)
  }
}
