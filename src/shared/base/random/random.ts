import { keyOf, stir } from './hash'
import { Poisson } from './poisson'
import { EXPONENTIAL, NORMAL } from './ziggurat'

const NORMAL_WIDTHS = NORMAL.widths
/** An exponential number is one of 2²⁴ points across a layer: their spacing, and how many lie wholly under the curve. */
const SPACINGS = EXPONENTIAL.widths.map((width) => width * 2 ** -24)
const INNER_POINTS = Int32Array.from(EXPONENTIAL.widths.subarray(1), (next, layer) =>
  Math.ceil(next / SPACINGS[layer] - 0.5)
)
/** Words are made this many at a time, with the state in registers. */
const WORDS = 64

const uniformOf = (word: number): number => word * 2 ** -32 + (0.5 + 2 ** -33)

/** A stream of random numbers fixed by a seed, a label and an index: xoshiro128++ (Blackman and Vigna 2021). */
export class Random {
  private readonly keys: Int32Array
  private readonly state = new Int32Array(4)
  private readonly words = new Int32Array(WORDS)
  private used = WORDS
  private single?: Poisson
  private batch = new Int32Array(0)

  constructor(seed: number, label: string, index = 0) {
    this.keys = this.state.map((_, lane) => keyOf(seed, label, lane))
    this.restart(index)
  }

  /** Goes to the start of the stream with this index. */
  restart(index: number): void {
    for (let lane = 0; lane < 4; lane++) this.state[lane] = stir(stir(this.keys[lane], index), lane)
    this.used = WORDS
    this.single = undefined
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return uniformOf(this.word())
  }

  normal(): number {
    return this.normalOf(this.word())
  }

  /** The normal number that begins with this word. It seldom needs more. */
  normalOf(word: number): number {
    const layer = word & 127
    const x = ((word >> 7) + 0.5) * 2 ** -24 * NORMAL_WIDTHS[layer]
    // The plus tells the compiler that the rare branch gives a number too; without it every result is boxed.
    return Math.abs(x) < NORMAL_WIDTHS[layer + 1] ? x : +this.normalEdge(layer, x)
  }

  /** With mean 1. */
  exponential(): number {
    return this.exponentialOf(this.word())
  }

  poisson(mean: number): number {
    return (this.single ??= new Poisson(this)).count(mean)
  }

  normals(out: Float64Array): void {
    for (let i = 0; i < out.length; i++) out[i] = this.normal()
  }

  /** Fills `out` with an exponential and a uniform number in turn: what one event takes. */
  waitsAndPicks(out: Float64Array): void {
    if (this.batch.length !== out.length) this.batch = new Int32Array(out.length)
    const { batch } = this
    this.fill(batch)
    for (let i = 0; i < out.length; i += 2) {
      out[i] = this.exponentialOf(batch[i])
      out[i + 1] = uniformOf(batch[i + 1])
    }
  }

  private exponentialOf(word: number): number {
    const layer = word & 255
    const point = word >>> 8
    const x = (point + 0.5) * SPACINGS[layer]
    return point < INNER_POINTS[layer] ? x : +this.exponentialEdge(layer, x)
  }

  private word(): number {
    if (this.used === this.words.length) {
      this.fill(this.words)
      this.used = 0
    }
    return this.words[this.used++]
  }

  /** Fills `words` with the stream's next 32-bit numbers. */
  fill(words: Int32Array, count = words.length): void {
    const { state } = this
    let a = state[0]
    let b = state[1]
    let c = state[2]
    let d = state[3]
    for (let i = 0; i < count; i++) {
      const sum = (a + d) | 0
      const shifted = b << 9
      words[i] = ((sum << 7) | (sum >>> 25)) + a
      c ^= a
      d ^= b
      b ^= c
      a ^= d
      c ^= shifted
      d = (d << 11) | (d >>> 21)
    }
    state[0] = a
    state[1] = b
    state[2] = c
    state[3] = d
  }

  private normalEdge(layer: number, x: number): number {
    const { widths, heights } = NORMAL
    if (layer > 0) {
      const y = heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer])
      return y < Math.exp(-0.5 * x * x) ? x : this.normal()
    }
    for (;;) {
      const beyond = this.exponential() / widths[1]
      if (2 * this.exponential() > beyond * beyond) return Math.sign(x) * (widths[1] + beyond)
    }
  }

  private exponentialEdge(layer: number, x: number): number {
    const { widths, heights } = EXPONENTIAL
    if (layer === 0) return widths[1] + this.exponential()
    const y = heights[layer] + this.uniform() * (heights[layer + 1] - heights[layer])
    return y < Math.exp(-x) ? x : this.exponential()
  }
}
