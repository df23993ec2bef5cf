import type { Tied } from '@shared/model/formula/compile'
import { Loop } from '@shared/model/formula/loop'
import type { Take } from '@shared/model/formula/wasm/memory'
import { Interpolant, VECTOR, weighted } from './interpolant'
import type { Stepper } from './stepper'
import { ERROR_WEIGHTS, STAGES } from './tableau'

export interface Field {
  /** What writes the field at x to `out`. */
  tie(x: Float64Array, out: Float64Array): Tied
  /** Makes a whole attempt in an interpolant's memory by a faster way, where it can. */
  attemptFused?(t: number, h: number, memory: Float64Array): boolean
}

const stageLoops = STAGES.map(
  ({ weights }) =>
    new Loop((terms) => {
      const change = terms.op('mul', terms.number(0), weighted(terms, weights))
      return { writes: { [VECTOR.end]: terms.op('add', terms.entry(VECTOR.start), change) } }
    })
)
const errorLoop = new Loop((terms) => ({
  writes: { [VECTOR.error]: terms.op('mul', terms.number(0), weighted(terms, ERROR_WEIGHTS)) }
}))

interface Loops {
  stages: { state: () => void; field: Tied }[]
  error: () => void
}

/** The explicit pair of `tableau.ts`. It steps from its own `x` and `f`. */
export class DormandPrince extends Interpolant implements Stepper {
  readonly error: Float64Array
  /** The field at `end`. */
  readonly last: Float64Array
  private readonly size: Float64Array
  private loops?: Loops
  private amountErrors?: () => void

  /** @param width n, or n + m for `end` to have the flows' amounts too. */
  constructor(
    private readonly field: Field,
    n: number,
    m: number,
    private readonly width: number,
    take: Take
  ) {
    super(n, m, take)
    this.error = this.vectors[VECTOR.error]
    this.last = this.vectors[VECTOR.lastStage]
    this.size = take(1)
  }

  attempt(t: number, h: number): void {
    this.size[0] = h
    if (this.field.attemptFused?.(t, h, this.memory)) return
    const { stages, error } = (this.loops ??= this.tieLoops())
    for (let s = 0; s < stages.length; s++) {
      stages[s].state()
      stages[s].field(t + STAGES[s].time * h)
    }
    error()
  }

  /** Extends `error` to the flows' amounts, which an attempt leaves out. */
  estimateAmounts(): void {
    this.amountErrors ??= errorLoop.tie(this.vectors, this.size, this.n, this.width)
    this.amountErrors()
  }

  /** Copies the first entries of one of `VECTOR` to another. */
  copy(from: number, to: number, count: number): void {
    const { memory } = this
    const size = this.f.length
    if (count > 24) memory.copyWithin(to * size, from * size, from * size + count)
    else for (let i = 0; i < count; i++) memory[to * size + i] = memory[from * size + i]
  }

  private tieLoops(): Loops {
    const { vectors, size, n, field, end } = this
    const stages = stageLoops.map((loop, s) => ({
      state: loop.tie(vectors, size, 0, s < STAGES.length - 1 ? n : this.width),
      field: field.tie(end, vectors[VECTOR.firstStage + 1 + s])
    }))
    return { stages, error: errorLoop.tie(vectors, size, 0, n) }
  }
}
