import { Random } from '@shared/base/random/random'
import { prepare } from '@shared/engine/prepare'
import { findSeries } from '@shared/engine/run/series'
import { QuickPoisson } from '@shared/engine/samplers/events/quickPoisson'
import { Sampler } from '@shared/engine/samplers/sampler'
import { addressesOf, takeOrdinary, withLentMemory } from '@shared/model/formula/wasm/memory'
import { expect, test } from 'vitest'
import { bundled, model, scenario } from '../../support/scenarios'

/** Does `work` while all of the thread's memory is lent out, which leaves it plain JavaScript on ordinary arrays. */
const withoutRoom = (work) =>
  withLentMemory((take) => {
    expect(addressesOf([take(2)])).toBeDefined()
    for (let length = 2 ** 20; length >= 2; length /= 2) take(length)
    expect(addressesOf([take(2)])).toBeUndefined()
    return work()
  })

const firstDifference = (a, b) => a?.findIndex((value, i) => value !== b[i]) ?? -1

const chain = (fields) =>
  scenario({
    model: model(
      Array.from({ length: 44 }, (_, i) => `X${i} -> X${i + 1}: (1.5 + sin(t)) * k * X${i}`),
      { k: 0.7 }
    ),
    initial: { X0: 1000 },
    duration: 40,
    ...fields
  })

test.each([
  ['places with a trigger', bundled('pakistan-provinces')],
  ['ageing with campaigns', bundled('measles-routine')],
  ['an odd number of compartments that begin empty', chain({ ensemble: { noise: 'none' } })],
  ['the same in events', chain({ peoplePerUnit: 10, ensemble: { noise: 'events' } })],
  ['places in events', bundled('pakistan-provinces', { ensemble: { noise: 'events' } })]
])('lent memory and ordinary arrays give the same run: %s', (_, given) => {
  const simulation = prepare(given)
  const ids = [given.model.compartments[1].id, `${given.model.flows[0].id}.new`]
  for (const options of [{ flows: false }, {}, { only: findSeries(simulation.plan.model, undefined, ids, 'series') }]) {
    const run = () => new Sampler(simulation, given, options).run(3).trajectory
    const [lent, plain] = [run(), withoutRoom(run)]
    expect(lent.failure).toBeUndefined()
    for (const part of ['states', 'moved']) expect(firstDifference(lent[part], plain[part])).toBe(-1)
  }
})

test('Poisson counts are the same in lent memory, for every kind of mean', () => {
  const means = [0, 1e-300, 0.01, 0.124, 0.125, 1, 7.3, 15.999, 16, 400, 1e15, Infinity, NaN]
  const drawWith = (take) => {
    const [rates, counts] = [take(2 * means.length), take(2 * means.length)]
    rates.set(means.flatMap((mean) => [mean / 2, -mean / 2]))
    const poisson = new QuickPoisson(new Random(5, 'lists'), counts, take, counts.length, [rates])
    return Array.from({ length: 2000 }, () => (poisson.draw(rates, 2), [...counts]))
  }
  const lent = withLentMemory(drawWith)
  expect(lent).toEqual(drawWith(takeOrdinary))
  expect(lent.flatMap((counts) => counts.slice(-4)).some(Number.isFinite)).toBe(false)
  expect(lent.flatMap((counts) => counts.slice(0, -4)).every((count, i) => (i % 2 ? count <= 0 : count >= 0))).toBe(
    true
  )
})

test('a loan within a loan leaves the outer arrays alone, and is given back after a failure', () => {
  withLentMemory((take) => {
    const outer = take(3).fill(1)
    let inner
    const fail = (more) => {
      inner = more(5).fill(2)
      throw new Error('Stopped')
    }
    expect(() => withLentMemory(fail)).toThrow('Stopped')
    const next = take(5)
    expect([next.byteOffset, ...next, ...outer]).toEqual([inner.byteOffset, 0, 0, 0, 0, 0, 1, 1, 1])
  })
})
