import type { Random } from '@shared/base/random/random'
import type { RunState } from './runState'

/** No look ahead spans more than this share of the run, so that a condition which holds briefly is not stepped over. */
const LONGEST = 1 / 500
/** The share of a span's events by which its total rate may bend away from a straight line. */
const BEND = 1e-3
const BATCH = 64

/**
 * Exact events where rates vary in time or triggers watch. The next event comes when the integral
 * of the total rate reaches an exponential number.
 */
export class TimeVaryingEvents {
  private readonly field: Float64Array
  /** Running totals of the flows' rates, in people. */
  private readonly totals: Float64Array

  constructor(
    private readonly state: RunState,
    private readonly random: Random
  ) {
    const { n, m } = state.simulation.system
    this.field = new Float64Array(n + m)
    this.totals = new Float64Array(m)
  }

  /** Goes towards `until` by at most a batch of events, and stops where a trigger would switch. */
  advance(until: number): void {
    const { state } = this
    const { timeline, simulation } = state
    const { watching } = timeline
    const x = state.measure()
    for (let i = 0; i < BATCH && state.t < until; i++) {
      const end = Math.min(until, state.t + Math.min(LONGEST * simulation.plan.duration, state.longestSpan))
      const time = state.varying ? this.nextVarying(end) : state.t + this.random.exponential() / this.total(state.t)
      const reached = Math.min(time, end)
      if (watching && timeline.wantsSwitch(reached, x)) return this.stopAtSwitch(reached)
      state.t = reached
      if (time >= end) continue
      if (state.varying) this.total(time)
      this.fire()
      if (watching && timeline.wantsSwitch(time, x)) return
    }
  }

  private total(t: number): number {
    const { state, field, totals } = this
    const { system } = state.simulation
    const { from, to } = system.equations
    system.field(t, state.x, state.timeline.at(t), field)
    let total = 0
    for (let k = 0; k < totals.length; k++) {
      const rate = field[system.n + k]
      const source = rate < 0 ? to[k] : from[k]
      if (source < 0 || state.counts[source] > 0 || Number.isNaN(rate)) total += Math.abs(rate) * state.peoplePerUnit
      totals[k] = total
    }
    if (total < Infinity) return total
    state.t = t
    throw state.failure()
  }

  /** The time of the next event, or Infinity if none comes before `end`. */
  private nextVarying(end: number): number {
    let t = this.state.t
    let rest = this.random.exponential()
    let first = this.total(t)
    let span = Math.min(end - t, (2 * rest) / first)
    while (t < end) {
      const next = Math.min(end, t + span)
      if (next === t) return t
      const width = next - t
      const [middle, last] = [this.total(t + width / 2), this.total(next)]
      const area = (width * (first + 4 * middle + last)) / 6
      if (Math.abs(first - 2 * middle + last) * width > BEND * area + 1e-9) {
        span = width / 2
      } else if (area < rest) {
        rest -= area
        t = next
        first = last
        span = 2 * width
      } else {
        // Where a rate that runs straight from `first` to `last` has gathered the same share of its area.
        const gathered = (rest / area) * (first + last)
        return t + (width * gathered) / (first + Math.sqrt(first * first + (last - first) * gathered)) || t
      }
    }
    return Infinity
  }

  private fire(): void {
    const { state, totals } = this
    const { n, equations } = state.simulation.system
    const pick = this.random.uniform() * totals[totals.length - 1]
    let k = 0
    while (k < totals.length && totals[k] <= pick) k++
    state.steps++
    if (k === totals.length) return
    const sign = this.field[n + k] > 0 ? 1 : -1
    if (equations.from[k] >= 0) state.counts[equations.from[k]] -= sign
    if (equations.to[k] >= 0) state.counts[equations.to[k]] += sign
    state.moved[k] += sign
    state.measure()
  }

  /** A condition on time or on a changing parameter can come to hold between events. */
  private stopAtSwitch(reached: number): void {
    const { state } = this
    let [low, high] = [state.t, reached]
    for (let middle; (middle = (low + high) / 2) > low && middle < high;) {
      if (state.timeline.wantsSwitch(middle, state.x)) high = middle
      else low = middle
    }
    state.t = high
  }
}
