import type { Trajectory } from '../../run/trajectory'
import type { Interpolant } from './interpolant'
import { RowWriter } from './rows'

/** Up to this many numbers are quicker to copy one by one. */
const SHORT = 16

/** Fills the rows that fall within explicit steps as well. */
export class DenseWriter extends RowWriter {
  private readonly state: Float64Array

  /** @param step Holds each explicit step in turn. */
  constructor(
    trajectory: Trajectory,
    protected readonly step: Interpolant
  ) {
    super(trajectory, step.x.length, step.f.length - step.x.length)
    this.state = step.within.subarray(0, step.x.length)
  }

  /**
   * Writes the rows inside the explicit step from t to `until`, and returns 1. If one would be negative it
   * writes none, and returns the share of the step to take instead.
   */
  interpolate(t: number, until: number): number {
    const { step, state, pending, written } = this
    const { within, end } = step
    const { times, states, moved } = this.trajectory
    const [n, m] = [state.length, pending.length]
    let row = this.count
    for (; row < times.length && times[row] < until; row++) {
      const share = (times[row] - t) / (until - t)
      if (!step.stateAt(until - t, share)) return this.abandon(share)
      if (n > SHORT) states.set(state, row * n)
      else for (let i = 0; i < n; i++) states[row * n + i] = state[i]
      if (!moved) continue
      step.addAmounts()
      for (let k = 0; k < m; k++) {
        const piece = within[n + k] - written[k]
        if (piece < 0 && !step.ranBackwards(n + k)) return this.abandon(share)
        moved[row * m + k] = row === this.count ? pending[k] + piece : piece
        written[k] = within[n + k]
      }
    }
    for (let k = 0; k < m; k++) if (end[n + k] < written[k] && !step.ranBackwards(n + k)) return this.abandon(0.5)
    if (row > this.count) for (let k = 0; k < m; k++) pending[k] = 0
    this.count = row
    return 1
  }

  private abandon(share: number): number {
    this.written.fill(0)
    return Math.min(0.9, Math.max(0.1, share))
  }
}
