import { slotsOf } from '@shared/model/compartments/layout'
import type { System } from '@shared/model/compartments/system'
import { tie, type Tied } from '@shared/model/formula/compile'
import type { RunState } from './runState'
import { FEW } from './leapKernels'

/** Where the infected compartments and the rates of infection are in the field. */
function markedSlots({ model, layout, n, flows }: System): { infected: Int32Array; infections: Int32Array } {
  const infected = model.compartments.flatMap(({ infected }, c) => (infected ? slotsOf(c, layout.groups) : []))
  const infections = flows.flatMap((slot, k) =>
    model.flows[Math.floor(slot / layout.groups)].infection ? [n + k] : []
  )
  return { infected: Int32Array.from(infected), infections: Int32Array.from(infections) }
}

/**
 * While the infected are few, an outbreak hangs on whether a case recovers before it infects anybody. A leap
 * draws the two apart, and so understates dying out by about a quarter of the infections that a case makes in it.
 */
export class NearExtinction {
  private readonly slots: ReturnType<typeof markedSlots>
  private readonly y: Float64Array
  private readonly field: Float64Array
  private readonly readField: Tied

  /** @param present Holds the field in the run's state whenever this is asked. */
  constructor(
    private readonly state: RunState,
    private readonly present: Float64Array
  ) {
    const { system } = state.simulation
    this.slots = system.derived(markedSlots)
    this.y = state.take(system.n)
    this.field = state.take(system.n + system.m)
    this.readField = tie(system.field, this.y, state.timeline.p, this.field)
  }

  /** The most that an infection flow gains from one more case wherever cases are few. */
  infectionsPerCase(): number {
    const { state, present, y, field } = this
    const { infected, infections } = this.slots
    const { counts, x, peoplePerUnit } = state
    let any = false
    for (let j = 0; j < infected.length; j++) {
      const i = infected[j]
      // An empty compartment counts only if something is flowing into it.
      if (!(counts[i] < FEW && (counts[i] > 0 || present[i] > 0))) continue
      if (!any) y.set(x)
      any = true
      y[i] += 1 / peoplePerUnit
    }
    if (!any) return 0
    this.readField(state.t)
    let most = 0
    for (let j = 0; j < infections.length; j++) {
      const gain = field[infections[j]] - present[infections[j]]
      if (gain > most) most = gain
    }
    return most * peoplePerUnit
  }
}
