import type { Random } from '@shared/base/random/random'
import type { RunState } from './runState'
import { BATCH, directKernel, NOW, PEOPLE_PER_UNIT, UNTIL, type DirectKernel } from './directKernel'

/** Exact events while the rates depend on the state alone and no trigger is watching. */
export class DirectEvents {
  private readonly kernel: DirectKernel
  private readonly clock = new Float64Array(3)
  private readonly numbers: Float64Array
  private at = BATCH

  constructor(
    private readonly state: RunState,
    private readonly random: Random
  ) {
    this.kernel = directKernel(state)
    this.numbers = state.take(BATCH)
    this.clock[PEOPLE_PER_UNIT] = state.peoplePerUnit
  }

  /** Goes towards `until`, by at most a batch of events. */
  advance(until: number): void {
    const { state, clock, numbers } = this
    if (this.at === BATCH) {
      this.random.waitsAndPicks(numbers)
      this.at = 0
    }
    clock[NOW] = state.t
    clock[UNTIL] = until
    const at = this.kernel(state.counts, state.moved, state.timeline.p, clock, numbers, this.at)
    state.t = clock[NOW]
    if (at < 0) throw state.failure()
    state.steps += (at - this.at) >> 1
    this.at = at
  }
}
