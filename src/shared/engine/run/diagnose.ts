import type { Simulation } from './simulation'
import { RunFailure, slotName } from './trajectory'
import { formatNumber } from '@shared/base/text/numbers'

/** Says why a run cannot go on from state x, where the field (x′, then the rates) is f. */
export function diagnose({ plan, system }: Simulation, t: number, x: Float64Array, f: Float64Array): RunFailure {
  const { n } = plan.layout
  let fastest = 0
  const pace = (i: number): number => (x[i] > 0 ? Math.abs(f[i]) / x[i] : 0)
  for (let i = 1; i < n; i++) if (pace(i) > pace(fastest)) fastest = i
  const name = slotName(plan, 'compartments', fastest)
  const start = plan.initial.reduce((most, value) => Math.max(most, value), 0) || 1
  if (f[fastest] > 0 && x[fastest] > 1e3 * start) {
    return new RunFailure(
      t,
      `${name} grows without bound, and has reached ${formatNumber(x[fastest])}. Check the rates of the flows into it.`
    )
  }
  const broken = f.subarray(n).findIndex((rate) => !Number.isFinite(rate))
  if (broken >= 0) {
    const flow = slotName(plan, 'flows', system.flows[broken])
    return new RunFailure(
      t,
      `the rate of ${flow} has no finite value. Check its formula for a division by zero, or a root or logarithm of a negative number.`
    )
  }
  return new RunFailure(
    t,
    `${name} changes too abruptly to follow. Check the rates of its flows for a division by a value near zero.`
  )
}
