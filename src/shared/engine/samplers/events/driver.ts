import { LIMITS } from '@shared/base/limits'
import { watchesFlows, type Simulation } from '../../run/simulation'
import type { Sums } from '../../run/sums'
import { cutShort, emptyTrajectory, RunFailure, type Trajectory } from '../../run/trajectory'
import { formatNumber } from '@shared/base/text/numbers'
import type { Random } from '@shared/base/random/random'
import type { Settings } from '@shared/model/uncertainty/settings'
import { withLentMemory } from '@shared/model/formula/wasm/memory'
import { RunState } from './runState'
import { DirectEvents } from './direct'
import { isLarge } from './directKernel'
import { Leap } from './leap'
import { TimeVaryingEvents } from './timeVarying'

/** A leap that would hold fewer events than this is made exactly instead, at about the same cost. */
const WORTH_A_LEAP = { small: 32, large: 10 }

/** A run in whole people: exactly, by leaps, or by whichever suits each moment. */
export function sampleEvents(
  simulation: Simulation,
  settings: Settings,
  random: Random,
  { times, flows, sums }: { times: Float64Array; flows: boolean; sums?: Sums }
): Trajectory {
  return withLentMemory((take) =>
    new EventRun(new RunState(simulation, take), settings, random, flows).run(times, sums)
  )
}

class EventRun {
  private readonly direct: DirectEvents
  private watchful?: TimeVaryingEvents
  private readonly leap?: Leap
  private readonly fewest: number
  private readonly longest: number

  constructor(
    private readonly state: RunState,
    { method, step }: Settings,
    private readonly random: Random,
    private readonly flows: boolean
  ) {
    this.direct = new DirectEvents(state, random)
    this.leap = method === 'exact' ? undefined : new Leap(state, random, flows || watchesFlows(state.simulation))
    this.fewest = method === 'leap' ? 0 : WORTH_A_LEAP[isLarge(state.simulation.system) ? 'large' : 'small']
    this.longest = Math.min(step ?? Infinity, state.longestSpan)
  }

  run(times: Float64Array, sums?: Sums): Trajectory {
    const { state, flows } = this
    const trajectory = emptyTrajectory(sums?.widths ?? state.simulation.system, times, flows)
    trajectory.spans = state.timeline.spans
    let row = 0
    try {
      state.arrive()
      for (; row < times.length; row++) {
        while (state.t < times[row]) this.step(times, row)
        state.writeRow(trajectory, row, sums)
      }
      return trajectory
    } catch (error) {
      return cutShort(trajectory, row, error)
    }
  }

  private step(times: Float64Array, row: number): void {
    const { state, leap } = this
    const { timeline } = state
    const { watching } = timeline
    const stop = Math.min(times[row], timeline.nextStop)
    let until = stop
    let exact = true
    if (leap) {
      leap.h = stop - state.t
      exact = this.plan(leap, watching)
      if (leap.h < (stop - state.t) * (1 - 1e-9)) until = state.t + leap.h
      if (until === state.t) throw state.failure(1e-9 * (stop - state.t))
      if (!exact) leap.take()
    }
    if (!exact) state.t = until
    else if (watching || state.varying) (this.watchful ??= new TimeVaryingEvents(state, this.random)).advance(until)
    else this.direct.advance(until)

    if (state.t >= timeline.nextStop || (watching && timeline.wantsSwitch(state.t, state.measure()))) state.arrive()
    if (state.steps > LIMITS.steps) {
      const remedy = leap
        ? 'Shorten the duration, or slow its fastest rates.'
        : 'Leave the method to be chosen automatically.'
      throw new RunFailure(state.t, `it needs more than ${formatNumber(LIMITS.steps)} steps. ${remedy}`)
    }
  }

  /** Shortens the leap until it is sound. True if its span should be run exactly instead. */
  private plan(leap: Leap, watching: boolean): boolean {
    const { state, fewest, longest } = this
    const gap = leap.h
    if (gap > longest) leap.h /= Math.ceil(gap / longest - 1e-9)
    leap.survey(fewest)
    for (let located = !watching; leap.eventRate * leap.h >= fewest;) {
      if (!leap.predict()) {
        leap.h /= 2
        if (state.t + leap.h === state.t || leap.h < 1e-15 * gap) throw state.failure(1e-9 * gap)
        continue
      }
      const share = located ? 1 : leap.shareBeforeSwitch()
      if (share === 1) return false
      leap.h *= share
      located = true
    }
    leap.h = Math.min(gap, fewest / leap.eventRate)
    return true
  }
}
