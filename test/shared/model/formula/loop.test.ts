import { Loop } from '@shared/model/formula/loop'
import { takeOrdinary, withLentMemory } from '@shared/model/formula/wasm/memory'
import { describe, expect, test } from 'vitest'

const adding = new Loop(({ entry, number, op }) => {
  const total = op('add', entry(0), op('mul', number(0), entry(2)))
  return { writes: { 0: total, 2: entry(0) }, greatest: { 1: total, 2: op('neg', total) } }
})

describe.each([
  ['lent', withLentMemory],
  ['ordinary', (work) => work(takeOrdinary)]
])('on %s arrays', (_, lend) => {
  test.each([
    [0, 0],
    [3, 4],
    [0, 20],
    [1, 20],
    [3, 19],
    [2, 17]
  ])('a loop works once on the entries from %d up to %d, and on no other', (from, to) => {
    lend((take) => {
      const [totals, changes, numbers] = [take(20), take(20), take(3)]
      const before = Array.from(totals, (_, i) => (i === 7 ? NaN : i))
      totals.set(before)
      changes.fill(5)
      numbers[0] = -2
      adding.tie([totals, take(0), changes], numbers, from, to)()
      const inside = (i) => i >= from && i < to
      expect([...totals]).toEqual(before.map((value, i) => (inside(i) ? value - 10 : value)))
      expect([...changes]).toEqual(before.map((value, i) => (inside(i) ? value : 5)))
      expect([...numbers]).toEqual(from < to ? [-2, to - 11, 10 - from] : [-2, -Infinity, -Infinity])
    })
  })
})
