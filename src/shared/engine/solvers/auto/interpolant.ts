import type { Node } from '@shared/model/formula/graph'
import { Loop, type Terms } from '@shared/model/formula/loop'
import type { Take } from '@shared/model/formula/wasm/memory'
import { DENSE_WEIGHTS, STAGES } from './tableau'

const [B1, , B3, B4, B5, B6] = STAGES[5].weights
const [D1, , D3, D4, D5, D6, D7] = DENSE_WEIGHTS

/** The vectors of a step's memory: its start, the field at its seven stages, and three results. */
export const VECTOR = { start: 0, firstStage: 1, lastStage: 7, end: 8, error: 9, within: 10 } as const
const VECTORS = VECTOR.within + 1
/** The stages that count in the interpolant: all but the second. */
export const WEIGHED = [1, 3, 4, 5, 6, 7]
const MOST_NEGATIVE = WEIGHED.length

/** The sum of each weight times its stage, adding from the left. A stage without a weight is left out. */
export function weighted({ entry, op }: Terms, weights: readonly (Node | number)[]): Node {
  return weights
    .flatMap((weight, s) => (weight ? [op('mul', weight, entry(VECTOR.firstStage + s))] : []))
    .reduce((sum, term) => op('add', sum, term))
}

const interpolation = new Loop((terms) => {
  const [first, ...rest] = WEIGHED.map((_, i) => terms.number(i))
  const value = terms.op('add', terms.entry(VECTOR.start), weighted(terms, [first, 0, ...rest]))
  return { writes: { [VECTOR.within]: value }, greatest: { [MOST_NEGATIVE]: terms.op('neg', value) } }
})

/**
 * The values within a Dormand–Prince step, to order 4. Each vector has n compartments, and then m flows: their rates
 * at a stage, and otherwise what they have moved since the start.
 */
export class Interpolant {
  /** All of `VECTOR`, in one piece. */
  readonly memory: Float64Array
  /** The compartments at the start, and the field there. */
  readonly x: Float64Array
  readonly f: Float64Array
  readonly end: Float64Array
  /** What `stateAt` and `addAmounts` write. */
  readonly within: Float64Array
  protected readonly vectors: Float64Array[] = []
  private readonly weights: Float64Array
  private readonly states: () => void
  private readonly amounts: () => void

  constructor(
    protected readonly n: number,
    m: number,
    take: Take
  ) {
    const { vectors } = this
    this.memory = take(VECTORS * (n + m))
    for (let i = 0; i < VECTORS; i++) vectors.push(this.memory.subarray(i * (n + m), (i + 1) * (n + m)))
    this.x = this.memory.subarray(0, n)
    this.f = vectors[VECTOR.firstStage]
    this.end = vectors[VECTOR.end]
    this.within = vectors[VECTOR.within]
    this.weights = take(MOST_NEGATIVE + 1)
    this.states = interpolation.tie(vectors, this.weights, 0, n)
    this.amounts = interpolation.tie(vectors, this.weights, n, n + m)
  }

  /** Writes the compartments at the share s of a step of size h. False if one is negative. */
  stateAt(h: number, s: number): boolean {
    const { weights } = this
    const r = 1 - s
    const b = h * s * s * (3 - 2 * s)
    const d = h * s * s * r * r
    weights[0] = b * B1 + d * D1 + h * s * r * r
    weights[1] = b * B3 + d * D3
    weights[2] = b * B4 + d * D4
    weights[3] = b * B5 + d * D5
    weights[4] = b * B6 + d * D6
    weights[5] = d * D7 - h * s * s * r
    this.states()
    return !(weights[MOST_NEGATIVE] > 0)
  }

  /** Writes the flows' amounts at the moment of the last `stateAt`. */
  addAmounts(): void {
    this.amounts()
  }

  /** Whether entry i of the field was negative at any stage. */
  ranBackwards(i: number): boolean {
    return this.vectors.slice(VECTOR.firstStage, VECTOR.lastStage + 1).some((stage) => stage[i] < 0)
  }
}
