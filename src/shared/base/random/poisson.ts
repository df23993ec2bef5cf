import { GUIDES, LARGE_MEAN, LAST_WORDS, PER_UNIT, ROW_BITS } from './poissonTable'
import { NORMAL } from './ziggurat'

const ONE = Float64Array.of(1)
/** The variance that rounding (1/12) and the skew term (1/18) add. */
export const ADDED_VARIANCE = 5 / 36
/** On average a list takes at most one wait in eight counts. It never takes one for each and this many more. */
const SPARE_WAITS = 32
/** What `drawMost` reads and writes besides its lists. */
export const [SPAN, WAIT, USED_WORDS, USED_WAITS, NOTED] = [0, 1, 2, 3, 4]

/** What it takes of a `Random`. */
interface Stream {
  fill(words: Int32Array, count: number): void
  exponential(): number
  normalOf(word: number): number
}

/** The count of a large mean, from a normal number. */
const rounded = (mean: number, z: number): number =>
  Math.floor(mean + Math.sqrt(mean - ADDED_VARIANCE) * z + z * z * (1 / 6) + 1 / 3)

/**
 * Draws lists of Poisson counts. A small mean's count is the sum of one from a table and one for what is left of the
 * mean. Those remainders are laid end to end on one Poisson process, whose next event is `WAIT` ahead.
 */
export class Poisson {
  /** Unused random numbers, enough for any one list. */
  protected readonly words: Int32Array
  protected readonly waits: Float64Array
  /** The few counts whose normal number needs more words: the position of each, and its first word. */
  protected readonly unfinished: Int32Array
  protected readonly numbers: Float64Array

  /**
   * @param counts Receives each list.
   * @param take Gives the memory to work in.
   * @param length At least that of `counts`. With the same length, lists that differ only by means of 0 get the same counts.
   */
  constructor(
    private readonly random: Stream,
    protected readonly counts: Float64Array = new Float64Array(1),
    take = (length: number): Float64Array => new Float64Array(length),
    length = counts.length
  ) {
    const integers = ({ buffer, byteOffset }: Float64Array): Int32Array =>
      new Int32Array(buffer, byteOffset, 2 * length)
    this.words = integers(take(length))
    this.unfinished = integers(take(length))
    this.waits = take(length + SPARE_WAITS)
    this.numbers = take(NOTED + 1)
    this.numbers[WAIT] = random.exponential()
    this.replace(length, this.waits.length)
  }

  /** Draws counts of the same signs as their means, which are `rates` times `span`. NaN or an infinity gives no finite count. */
  draw(rates: Float64Array, span: number): void {
    const { counts, unfinished, numbers } = this
    numbers[SPAN] = span
    this.drawMost(rates)
    for (let i = 0; i < numbers[NOTED]; i += 2) {
      const signed = rates[unfinished[i]] * span
      const count = Math.max(0, rounded(Math.abs(signed), this.random.normalOf(unfinished[i + 1])))
      counts[unfinished[i]] = signed < 0 ? -count : count
    }
    this.replace(numbers[USED_WORDS] | 0, numbers[USED_WAITS] | 0)
  }

  /** A count, where the list is of one. */
  count(mean: number): number {
    this.draw(ONE, mean)
    return this.counts[0]
  }

  /** Draws all that takes no new random numbers. */
  protected drawMost(rates: Float64Array): void {
    const { words, waits, counts, unfinished, numbers } = this
    let [usedWords, usedWaits, noted] = [0, 0, 0]
    for (let k = 0; k < counts.length; k++) {
      const signed = rates[k] * numbers[SPAN]
      const mean = Math.abs(signed)
      let count = 0
      if (mean < LARGE_MEAN) {
        const whole = (mean * PER_UNIT) | 0
        if (whole) {
          const word = words[usedWords++]
          const row = whole << ROW_BITS
          count = GUIDES[row + (word >> (32 - ROW_BITS)) + (1 << (ROW_BITS - 1))]
          while (word > LAST_WORDS[row + count]) count++
        }
        for (numbers[WAIT] -= mean - whole / PER_UNIT; numbers[WAIT] < 0; count++) numbers[WAIT] += waits[usedWaits++]
      } else {
        const word = words[usedWords++]
        const z = ((word >> 7) + 0.5) * 2 ** -24 * NORMAL.widths[word & 127]
        count = rounded(mean, z)
        if (Math.abs(z) >= NORMAL.widths[(word & 127) + 1]) {
          unfinished[noted++] = k
          unfinished[noted++] = word
        }
      }
      counts[k] = signed < 0 ? -count : count
    }
    numbers[USED_WORDS] = usedWords
    numbers[USED_WAITS] = usedWaits
    numbers[NOTED] = noted
  }

  /** Makes the first so many numbers of each kind anew. */
  private replace(usedWords: number, usedWaits: number): void {
    const { random, words, waits } = this
    random.fill(words, usedWords)
    for (let i = 0; i < usedWaits; i++) waits[i] = random.exponential()
  }
}
