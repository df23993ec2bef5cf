import { rtAt } from '../generation/rt'
import { RunningTotals } from './runningTotals'
import type { CompiledCondition, CompiledTrigger, Simulation } from './simulation'
import { RunFailure } from './trajectory'

/** A trigger's `when` or `release`. */
export interface Awaited {
  trigger: CompiledTrigger
  condition: CompiledCondition
}

/**
 * The conditions that would switch a measure next. Of many thresholds on one quantity only the nearest
 * is looked at, so that a step costs no more for a long ladder of them than for one.
 */
export class Triggers {
  readonly totals: RunningTotals
  /** Each in the order in which its conditions are met, none of them empty. */
  private readonly families = new Map<unknown, Awaited[]>()
  private lists: Awaited[][] = []
  private readonly margin = new Float64Array(1)
  /** Rt in the state that is being looked at, or NaN until a condition asks for it. */
  private readonly rt = new Float64Array(1)

  constructor(private readonly simulation: Simulation) {
    this.totals = new RunningTotals(simulation)
    for (const trigger of simulation.triggers) this.add(trigger, 'when')
  }

  add(trigger: CompiledTrigger, edge: 'when' | 'release'): void {
    const condition = trigger[edge]
    if (!condition) return
    const { family, level } = condition
    const list = this.families.get(family) ?? []
    const metSooner = ({ condition: other }: Awaited): boolean =>
      other.level < level || (other.level === level && !other.strict)
    list.splice(list.findLastIndex(metSooner) + 1, 0, { trigger, condition })
    if (list.length === 1) this.lists = [...this.families.set(family, list).values()]
  }

  drop(trigger: CompiledTrigger): void {
    this.keep((list) => list.filter((awaited) => awaited.trigger !== trigger))
  }

  get awaitsAny(): boolean {
    return this.lists.length > 0
  }

  anyHolds(t: number, x: Float64Array, p: Float64Array): boolean {
    this.rt[0] = NaN
    for (const list of this.lists) if (this.holds(list[0], t, x, p)) return true
    return false
  }

  /** The conditions that hold, in the plan's order. These are no longer awaited. */
  takeDue(t: number, x: Float64Array, p: Float64Array): Awaited[] {
    const due: Awaited[] = []
    this.rt[0] = NaN
    this.keep((list) => {
      const waiting = list.findIndex((awaited) => !this.holds(awaited, t, x, p))
      due.push(...list.splice(0, waiting < 0 ? list.length : waiting))
      return list
    })
    return due.sort((a, b) => a.trigger.position - b.trigger.position)
  }

  private keep(rest: (list: Awaited[]) => Awaited[]): void {
    for (const [family, list] of this.families) {
      const kept = rest(list)
      if (kept.length) this.families.set(family, kept)
      else this.families.delete(family)
    }
    this.lists = [...this.families.values()]
  }

  private holds({ condition, trigger }: Awaited, t: number, x: Float64Array, p: Float64Array): boolean {
    const { margin, rt } = this
    if (condition.readsRt && Number.isNaN(rt[0])) rt[0] = this.measureRt(trigger, t, x, p)
    condition.margin(t, x, p, margin, this.totals.at(x), rt)
    return condition.strict ? margin[0] > 0 : margin[0] >= 0
  }

  private measureRt({ list, position }: CompiledTrigger, t: number, x: Float64Array, p: Float64Array): number {
    const { system, plan } = this.simulation
    const answer = rtAt(system, t, p, x.subarray(0, system.n))
    if ('value' in answer) return answer.value
    throw new RunFailure(t, `“${plan[list][position].name}” reads Rt, which has no value here. ${answer.reason}`)
  }
}
