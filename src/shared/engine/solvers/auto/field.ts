import { tangentKernel, type System } from '@shared/model/compartments/system'
import { tie, type Tied } from '@shared/model/formula/compile'
import type { Timeline } from '../../run/timeline'
import { fusedStepOf, type FusedStep } from './fusedStep'
import { VECTOR } from './interpolant'

const MOST_ROUNDS = 2000

/** The compartments at an end of any flow. No other can be overdrawn. */
function joinedSlots({ equations: { from, to } }: System): number[] {
  return [...new Set([...from, ...to])].filter((i) => i >= 0).sort((a, b) => a - b)
}

/** x′ and the flows' rates, with the rule that no more leaves an empty compartment than enters it. */
export class GuardedField {
  /** The compartments that were empty when the step began. */
  private empty: number[] = []
  /** Those of them that were being held at zero. They stay under the rule whatever rounding makes of them. */
  private held: readonly number[] = []
  private scratch?: Float64Array
  private readonly fused: FusedStep | null
  private readonly clock = new Float64Array(2)

  constructor(
    readonly system: System,
    readonly timeline: Timeline,
    countFlows: boolean
  ) {
    this.fused = fusedStepOf(system, countFlows)
  }

  /** Whether the field depends on time within this stretch. */
  get varying(): boolean {
    return this.system.usesTime || this.timeline.varying
  }

  /** Starts a step from x, and writes the field there. */
  begin(t: number, x: Float64Array, out: Float64Array): void {
    this.empty = this.system.derived(joinedSlots).filter((i) => x[i] === 0)
    this.held = []
    this.system.field(t, x, this.timeline.at(t), out)
    this.held = [...(this.guard(x, out, null) ?? [])]
  }

  /** Whether any compartment is being held at zero, so that each step needs its own `begin`. */
  get holding(): boolean {
    return this.held.length > 0
  }

  isHeld(i: number): boolean {
    return this.held.includes(i)
  }

  /** The fused step knows no rule, so it counts only if the rule would not have acted at any stage. */
  attemptFused(t: number, h: number, memory: Float64Array): boolean {
    const { fused, clock, empty } = this
    if (!fused || this.held.length) return false
    clock[0] = t
    clock[1] = h
    fused(clock, this.timeline, memory)
    const size = this.system.n + this.system.m
    for (let e = 0; e < empty.length; e++) {
      for (let s = VECTOR.firstStage + 1; s <= VECTOR.lastStage; s++) if (memory[s * size + empty[e]] < 0) return false
    }
    return true
  }

  evaluate(t: number, x: Float64Array, out: Float64Array): void {
    this.system.field(t, x, this.timeline.at(t), out)
    if (this.empty.length) this.guard(x, out, null)
  }

  /** `evaluate`, for arrays that are always the same. */
  tie(x: Float64Array, out: Float64Array): Tied {
    const { timeline } = this
    const field = tie(this.system.field, x, timeline.p, out)
    return (t) => {
      timeline.at(t)
      field(t)
      if (this.empty.length) this.guard(x, out, null)
    }
  }

  /** The derivative of `evaluate` in the direction u. */
  tangent(t: number, x: Float64Array, u: Float64Array, out: Float64Array): void {
    const p = this.timeline.at(t)
    this.system.derived(tangentKernel)(t, x, p, out, u)
    if (!this.empty.length) return
    this.scratch ??= new Float64Array(out.length)
    this.system.field(t, x, p, this.scratch)
    this.guard(x, this.scratch, out)
  }

  /** Holding back one compartment's outflows can starve the next, so it goes round until none is overdrawn. */
  private guard(x: Float64Array, f: Float64Array, df: Float64Array | null): Set<number> | undefined {
    let overdrawn = false
    for (const i of this.empty) overdrawn ||= f[i] < 0 && this.isEmpty(x, i)
    if (!overdrawn) return undefined
    const held = new Set<number>()
    for (let round = 0; overdrawn && round < MOST_ROUNDS; round++) {
      overdrawn = false
      for (const i of this.empty) {
        if (!this.isEmpty(x, i) || !this.holdBack(i, f, df)) continue
        held.add(i)
        overdrawn = true
      }
    }
    for (const values of df ? [f, df] : [f]) {
      this.addUp(values)
      for (const i of held) values[i] = 0
    }
    for (const i of this.empty) if (f[i] < 0 && this.isEmpty(x, i)) f[i] = 0
    return held
  }

  private isEmpty(x: Float64Array, i: number): boolean {
    return x[i] <= 0 || this.isHeld(i)
  }

  /** Scales the flows out of compartment i down to those into it. False if they are within rounding of that. */
  private holdBack(i: number, f: Float64Array, df: Float64Array | null): boolean {
    const { n, m, equations } = this.system
    const leaving: number[] = []
    let [inflow, outflow, dInflow, dOutflow] = [0, 0, 0, 0]
    for (let k = 0; k < m; k++) {
      const outward = equations.from[k] === i ? 1 : equations.to[k] === i ? -1 : 0
      if (outward === 0) continue
      const [rate, slope] = [outward * f[n + k], df ? outward * df[n + k] : 0]
      if (rate > 0) leaving.push(n + k)
      if (rate > 0) [outflow, dOutflow] = [outflow + rate, dOutflow + slope]
      else [inflow, dInflow] = [inflow - rate, dInflow - slope]
    }
    if (!(outflow > inflow * (1 + 1e-15))) return false
    const share = inflow / outflow
    const dShare = (dInflow - share * dOutflow) / outflow
    for (const k of leaving) {
      if (df) df[k] = share * df[k] + dShare * f[k]
      f[k] *= share
    }
    return true
  }

  /** Makes x′ afresh from the rates: correcting it would leave the rounding of a large rate in a small one. */
  private addUp(values: Float64Array): void {
    const { n, m, equations } = this.system
    values.fill(0, 0, n)
    for (let k = 0; k < m; k++) {
      if (equations.from[k] >= 0) values[equations.from[k]] -= values[n + k]
      if (equations.to[k] >= 0) values[equations.to[k]] += values[n + k]
    }
  }
}
