import { range } from '@shared/base/maths/lists'
import type { System } from '@shared/model/compartments/system'
import { inOrder, type Node } from '@shared/model/formula/graph'
import type { Plan } from '@shared/model/scenario/plan'
import { watchesFlows, type Simulation } from '../run/simulation'
import { parametersAt } from '../run/timeline'
import type { Trajectory } from '../run/trajectory'

const MOST_KEPT = 8

/** For each compartment and then each of the parameters' slots, whether it is 0 until a flow changes it. */
function findZeros({ initial, base, layout, schedules, measures, moves }: Plan, zeros: Uint8Array): void {
  const { n, groups, parameterSlots } = layout
  for (let i = 0; i < n; i++) zeros[i] = Number(initial[i] === 0)
  for (const { target } of moves) zeros.fill(0, target * groups, (target + 1) * groups)
  for (const slots of parameterSlots) for (const slot of slots) zeros[n + slot] = Number(base[slot] === 0)
  const changes = (parameter: number): void => parameterSlots[parameter].forEach((slot) => (zeros[n + slot] = 0))
  for (const { parameter } of schedules) changes(parameter)
  for (const { effect, target } of measures) if (effect === 'set' && target.kind === 'parameter') changes(target.index)
}

/** The flows whose rate can be other than 0, given `findZeros`. */
function flowsAtWork({ n, m, equations: { rates, from, to } }: System, given: Uint8Array): number[] {
  const [nodes, zeros] = [inOrder(rates), given.slice()]
  const known = new Uint8Array((nodes.at(-1)?.id ?? 0) + 1)
  const isZero = ({ id }: Node): boolean => known[id] === 1
  const vanishes = ({ op, args, value }: Node): boolean => {
    if (op === 'constant') return value === 0
    if (op === 'x' || op === 'p') return zeros[op === 'x' ? value : n + value] === 1
    if (op === 'mul' || op === 'scale') return args.some(isZero)
    if (op === 'div' || op === 'ratio') return isZero(args[0])
    if (op === 'pick') return isZero(args[2]) && isZero(args[3])
    return ['neg', 'add', 'sub', 'population', 'vector', 'mix'].includes(op) && args.every(isZero)
  }
  for (;;) {
    for (const node of nodes) known[node.id] = Number(vanishes(node))
    const working = range(m).filter((k) => !isZero(rates[k]))
    const filled = working.flatMap((k) => [from[k], to[k]]).filter((end) => end >= 0 && zeros[end])
    if (!filled.length) return working
    for (const end of filled) zeros[end] = 0
  }
}

const keptParts = (): Map<string, System> => new Map()

/**
 * Leaves out of a run the flows that can move nobody in it, such as those of a vaccine that is never given. In a
 * planning model they are often a third of the work.
 */
export class IdleFlows {
  private readonly allowed: boolean
  private readonly zeros: Uint8Array
  private last?: { zeros: Uint8Array; system: System }

  constructor(simulation: Simulation) {
    const { plan, system, triggers } = simulation
    const field = new Float64Array(system.n + system.m)
    system.field(0, plan.initial, parametersAt(simulation, 0), field)
    const readsRt = triggers.some(({ when, release }) => when.readsRt || release?.readsRt)
    // Such triggers need the whole model. And a rate of 0 / 0 must fail, as it does in the projection.
    this.allowed = !readsRt && !watchesFlows(simulation) && field.every(Number.isFinite)
    this.zeros = new Uint8Array(system.n + plan.base.length)
  }

  /** The same simulation for a driver. What the driver gives goes through `restore`. */
  without(simulation: Simulation): Simulation {
    const { zeros } = this
    if (!this.allowed) return simulation
    findZeros(simulation.plan, zeros)
    let { last } = this
    for (let i = 0; last && i < zeros.length; i++) if (zeros[i] !== last.zeros[i]) last = undefined
    this.last = last ?? { zeros: zeros.slice(), system: this.partOf(simulation.system) }
    return { ...simulation, system: this.last.system }
  }

  private partOf(whole: System): System {
    const [parts, key] = [whole.derived(keptParts), this.zeros.join('')]
    const known = parts.get(key)
    if (known) return known
    const flows = flowsAtWork(whole, this.zeros)
    const same = [whole, ...parts.values()].find((part) => part.flows.join() === flows.join())
    if (parts.size === MOST_KEPT) parts.clear()
    const part = same ?? whole.withFlows(flows)
    parts.set(key, part)
    return part
  }
}

/** A run of `part`, with a 0 for each flow that was left out. */
export function restore(trajectory: Trajectory, { flows, layout: { m } }: System): Trajectory {
  const { times, moved: some } = trajectory
  if (!some || flows.length === m) return trajectory
  const moved = new Float64Array(times.length * m)
  for (let row = 0, at = 0; row < times.length; row++)
    for (let k = 0; k < flows.length; k++) moved[row * m + flows[k]] = some[at++]
  return { ...trajectory, moved }
}
