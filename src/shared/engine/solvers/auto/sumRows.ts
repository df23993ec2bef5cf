import { totalOf } from '@shared/model/compartments/layout'
import type { System } from '@shared/model/compartments/system'
import { compile, tie, type Kernel, type Tied } from '@shared/model/formula/compile'
import { Graph, type Node } from '@shared/model/formula/graph'
import type { Take } from '@shared/model/formula/wasm/memory'
import { range } from '@shared/base/maths/lists'
import type { Sums } from '../../run/sums'
import type { Trajectory } from '../../run/trajectory'
import { DenseWriter } from './denseRows'
import { Interpolant, VECTOR, WEIGHED } from './interpolant'
import { STAGES } from './tableau'

const latestKernel = (): Map<string, Kernel> => new Map()

/** From a step's memory and u = [h], writes that of the sums: their start, their stages, and the amounts at the end. */
function compileSums(system: System, sums: Sums): Kernel {
  const [states, flows] = [sums.states, sums.flowsIn(system)]
  const { n, m } = system
  const graph = new Graph()
  const add = (slots: number[], first: number): Node => graph.sum(slots.map((slot) => graph.slot('x', first + slot)))
  const zeros = (sums: number[][]): Node[] => sums.map(() => graph.zero)
  const statesIn = (vector: number): Node[] => states.map((slots) => add(slots, vector * (n + m)))
  const rate = (slots: number[], vector: number): Node => add(slots, vector * (n + m) + n)
  const stages = range(VECTOR.lastStage).flatMap((s) => {
    const vector = VECTOR.firstStage + s
    if (!WEIGHED.includes(vector)) return zeros([...states, ...flows])
    return [...statesIn(vector), ...flows.map((slots) => rate(slots, vector))]
  })
  const amounts = flows.map((slots) => {
    const terms = STAGES[5].weights.map((weight, s) =>
      graph.mul(graph.constant(weight), rate(slots, VECTOR.firstStage + s))
    )
    return graph.mul(graph.slot('u', 0), graph.sum(terms))
  })
  return compile([...statesIn(VECTOR.start), ...zeros(flows), ...stages, ...zeros(states), ...amounts])
}

function summingKernel(system: System, sums: Sums): Kernel {
  const latest = system.derived(latestKernel)
  const kernel = latest.get(sums.key) ?? compileSums(system, sums)
  latest.clear()
  latest.set(sums.key, kernel)
  return kernel
}

/** Fills rows that hold only some sums. It adds up each step's stages, and so interpolates the sums alone. */
export class SumWriter extends DenseWriter {
  private readonly size: Float64Array
  private readonly addStages: Tied
  private readonly flows: number[][]

  /** @param whole Holds each explicit step of the whole model in turn. */
  constructor(
    trajectory: Trajectory,
    private readonly whole: Interpolant,
    system: System,
    private readonly sums: Sums,
    take: Take
  ) {
    super(trajectory, new Interpolant(sums.states.length, sums.flows.length, take))
    this.size = take(1)
    this.flows = sums.flowsIn(system)
    this.addStages = tie(summingKernel(system, sums), whole.memory, this.size, this.step.memory, this.size)
  }

  override writeDue(t: number, x: Float64Array): void {
    if (this.nextTime > t) return
    this.sums.states.forEach((slots, i) => (this.step.x[i] = totalOf(x, slots)))
    super.writeDue(t, this.step.x)
  }

  override interpolate(t: number, until: number): number {
    this.size[0] = until - t
    this.addStages(0)
    return super.interpolate(t, until)
  }

  override carry(end: Float64Array): void {
    const { whole, step, flows } = this
    if (end !== whole.end)
      flows.forEach((slots, k) => (step.end[step.x.length + k] = totalOf(end, slots, whole.x.length)))
    super.carry(step.end)
  }
}
