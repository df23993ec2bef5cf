import { range } from '@shared/base/maths/lists'
import { ADDED_VARIANCE, NOTED, Poisson, SPAN, USED_WAITS, USED_WORDS, WAIT } from '@shared/base/random/poisson'
import { GUIDES, LARGE_MEAN, LAST_WORDS, PER_UNIT, ROW_BITS } from '@shared/base/random/poissonTable'
import type { Random } from '@shared/base/random/random'
import { NORMAL } from '@shared/base/random/ziggurat'
import { assemble, Bytes, TYPE } from '@shared/model/formula/wasm/binary'
import { addressesOf, keepInMemory, link, type Take } from '@shared/model/formula/wasm/memory'
import { int, real, repeatWhile, set, variable, when, type Code } from '@shared/model/formula/wasm/statements'

const [ARGUMENTS, INTEGERS, DOUBLES] = [7, 8, 6]

/** `Poisson.drawMost`, step for step. Null where the thread has no memory for it. */
function translate(): ((...addresses: number[]) => void) | null {
  const tables = keepInMemory([GUIDES, LAST_WORDS, NORMAL.widths])
  if (!tables) return null
  const [guides, lastWords, widths] = tables.map(int.of)
  const variables = range(ARGUMENTS + INTEGERS + DOUBLES).map(variable)
  const [rates, length, counts, words, waits, unfinished, numbers] = variables
  const [k, usedWords, usedWaits, noted, word, whole, row, small] = variables.slice(ARGUMENTS)
  const [span, wait, signed, mean, z, count] = variables.slice(ARGUMENTS + INTEGERS)
  const integerAt = (list: Code, index: Code): Code => int.add(list, int.left(index, int.of(2)))
  const doubleAt = (list: Code, index: Code): Code => int.add(list, int.left(index, int.of(3)))
  const number = (index: number): Code => doubleAt(numbers, int.of(index))
  const next = (counter: Code): Code => set(counter, int.add(counter, int.of(1)))
  const takeWord = [set(word, int.load(integerAt(words, usedWords))), next(usedWords)]
  const width = (further: number): Code =>
    real.load(doubleAt(widths, int.add(int.and(word, int.of(127)), int.of(further))))

  const fromTable = [
    ...takeWord,
    set(row, int.left(whole, int.of(ROW_BITS))),
    set(small, int.loadByte(int.add(guides, row, int.right(word, int.of(32 - ROW_BITS)), int.of(1 << (ROW_BITS - 1))))),
    repeatWhile(int.below(int.load(integerAt(lastWords, int.add(row, small))), word), next(small))
  ]
  const ofSmallMean = [
    set(whole, int.truncate(real.mul(mean, real.of(PER_UNIT)))),
    when(whole, fromTable, [set(small, int.of(0))]),
    set(wait, real.sub(wait, real.sub(mean, real.mul(real.convert(whole), real.of(1 / PER_UNIT))))),
    repeatWhile(
      real.below(wait, real.of(0)),
      set(wait, real.add(wait, real.load(doubleAt(waits, usedWaits)))),
      next(usedWaits),
      next(small)
    ),
    set(count, real.convert(small))
  ]
  const spread = real.mul(real.sqrt(real.sub(mean, real.of(ADDED_VARIANCE))), z)
  const ofLargeMean = [
    ...takeWord,
    set(z, real.mul(real.add(real.convert(int.right(word, int.of(7))), real.of(0.5)), real.of(2 ** -24), width(0))),
    set(count, real.floor(real.add(mean, spread, real.mul(z, z, real.of(1 / 6)), real.of(1 / 3)))),
    when(
      real.atLeast(real.abs(z), width(1)),
      [k, word].flatMap((value) => [int.store(integerAt(unfinished, noted), value), next(noted)])
    )
  ]
  const body = [
    set(span, real.load(number(SPAN))),
    set(wait, real.load(number(WAIT))),
    repeatWhile(
      int.below(k, length),
      set(signed, real.mul(real.load(doubleAt(rates, k)), span)),
      set(mean, real.abs(signed)),
      when(
        real.differs(mean, real.of(0)),
        [
          when(real.below(mean, real.of(LARGE_MEAN)), ofSmallMean, ofLargeMean),
          real.store(doubleAt(counts, k), real.withSignOf(count, signed))
        ],
        [real.store(doubleAt(counts, k), mean)]
      ),
      next(k)
    ),
    real.store(number(WAIT), wait),
    real.store(number(USED_WORDS), real.convert(usedWords)),
    real.store(number(USED_WAITS), real.convert(usedWaits)),
    real.store(number(NOTED), real.convert(noted))
  ]
  const each = (type: number, times: number): number[] => range(times).fill(type)
  const locals = [...each(TYPE.integer, INTEGERS), ...each(TYPE.double, DOUBLES)]
  return link(
    assemble([], [{ takes: each(TYPE.integer, ARGUMENTS), gives: [], locals, code: new Bytes().raw(...body.flat()) }])
  )
}

let routine: ReturnType<typeof translate> | undefined

/** The same counts in half the time, where the lists are from `withLentMemory`. Leaps spend most of their time here. */
export class QuickPoisson extends Poisson {
  private readonly draws: Map<Float64Array, () => void>

  /** @param lists All that it will be given as rates. */
  constructor(random: Random, counts: Float64Array, take: Take, length: number, lists: Float64Array[]) {
    super(random, counts, take, length)
    if (routine === undefined) routine = translate()
    const own = [counts, this.words, this.waits, this.unfinished, this.numbers]
    this.draws = new Map()
    for (const rates of lists) {
      const addresses = addressesOf([rates, ...own])
      if (routine && addresses)
        this.draws.set(rates, routine.bind(null, addresses[0], counts.length, ...addresses.slice(1)))
    }
  }

  protected override drawMost(rates: Float64Array): void {
    const draw = this.draws.get(rates)
    if (draw) draw()
    else super.drawMost(rates)
  }
}
