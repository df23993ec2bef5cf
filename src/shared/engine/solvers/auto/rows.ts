import type { Trajectory } from '../../run/trajectory'

/** Fills a trajectory's rows from the steps of an adaptive run. */
export class RowWriter {
  /** Rows written so far. */
  count = 0
  /** What each flow has moved since the last row. Summing per row keeps small counts exact beside large totals. */
  protected readonly pending: Float64Array
  /** Of the present step's amounts, the part that is in rows already. */
  protected readonly written: Float64Array

  constructor(
    protected readonly trajectory: Trajectory,
    private readonly n: number,
    m: number
  ) {
    this.pending = new Float64Array(trajectory.moved ? m : 0)
    this.written = new Float64Array(this.pending.length)
  }

  get nextTime(): number {
    return this.count < this.trajectory.times.length ? this.trajectory.times[this.count] : Infinity
  }

  /** Writes the row at t, if there is one. */
  writeDue(t: number, x: Float64Array): void {
    const { pending, trajectory } = this
    for (; this.nextTime <= t; this.count++) {
      trajectory.states.set(x, this.count * this.n)
      trajectory.moved?.set(pending, this.count * pending.length)
      pending.fill(0)
    }
  }

  /** Takes up what an accepted step moved after its last row. */
  carry(end: Float64Array): void {
    const { n, pending, written } = this
    for (let k = 0; k < pending.length; k++) {
      pending[k] += end[n + k] - written[k]
      written[k] = 0
    }
  }
}
