import { scriptKernel } from '@shared/model/formula/compile'
import { along, differentiate } from '@shared/model/formula/differentiate'
import { Graph, inOrder } from '@shared/model/formula/graph'
import { MATH_FUNCTIONS } from '@shared/model/formula/functions'
import { wasmKernel } from '@shared/model/formula/wasm/kernel'
import { withLentMemory } from '@shared/model/formula/wasm/memory'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SEEDED } from '../../../support/formulas'

const ARITY = {
  ...Object.fromEntries(Object.entries(MATH_FUNCTIONS).map(([op, { arity }]) => [op, arity[0]])),
  ...{ neg: 1, population: 1, add: 2, sub: 2, mul: 2, div: 2, pow: 2, ratio: 2, scale: 2, pick: 4, mix: 1, sum: 1 },
  ...{ larger: 2, smaller: 2 }
}
const SLOTS = 64

/** Each step applies an operation in every group to the results of earlier steps, of which some are shared. */
function grow(groups, steps) {
  const graph = new Graph()
  const each = (make) => Array.from({ length: groups }, (_, group) => make(group))
  const made = [
    ...[0, 1].map((c) => each((g) => graph.slot('x', c * groups + g))),
    each((g) => graph.slot('p', g)),
    each((g) => graph.slot('v', groups - g)),
    ...[graph.slot('p', 9), graph.time, graph.zero, graph.constant(-1.5)].map((node) => each(() => node))
  ]
  for (const [op, picks] of steps) {
    const args = picks.slice(0, ARITY[op]).map((pick) => made.at(-1 - (pick % made.length)))
    const apply = (g) => graph.node(op, args.map((arg) => arg[g])) // prettier-ignore
    const across = (g) => (op === 'sum' ? graph.sum(args[0]) : graph.mix(graph.node('vector', args[0]), g * groups))
    made.push(each(op === 'mix' || op === 'sum' ? across : apply))
  }
  const values = [made.at(-1), made.at(-3).toReversed(), made.at(-4)].flat()
  return [...values, ...differentiate(graph, values, along(graph, 'x', 'u'))]
}

function resultsOf(kernel, count, [x, p, u, v]) {
  const out = new Float64Array(count)
  kernel(0.7, x, p, out, u, v)
  return [...out]
}

const resultsInPlace = (kernel, count, arrays) =>
  withLentMemory((take) => {
    const [x, p, u, v] = arrays.map((array) => Object.assign(take(array.length), array))
    const out = take(count)
    kernel.inPlace([x, p, out, u, v])(0.7)
    return [...out]
  })

const inWasm = (outputs) => wasmKernel(outputs, inOrder(outputs), () => undefined)

test('WebAssembly gives the very numbers that JavaScript does, at zeros and infinities too', () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(ARITY)), fc.array(fc.nat(12), { minLength: 4, maxLength: 4 }))
  const number = fc.oneof(
    { weight: 8, arbitrary: fc.integer({ min: -3000, max: 30_000 }).map((n) => n / 9973) },
    fc.constantFrom(0, 0, -0, 1, Infinity)
  )
  const array = fc.array(number, { minLength: SLOTS, maxLength: SLOTS }).map((list) => Float64Array.from(list))
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 7 }),
      fc.array(step, { minLength: 4, maxLength: 25 }),
      fc.tuple(array, array, array, array),
      (groups, steps, arrays) => {
        const outputs = grow(groups, steps)
        const [got, want] = [inWasm(outputs), scriptKernel(outputs)].map((one) =>
          resultsOf(one, outputs.length, arrays)
        )
        expect(got).toEqual(want)
        expect(resultsInPlace(inWasm(outputs), outputs.length, arrays)).toEqual(want)
      }
    ),
    { ...SEEDED, numRuns: 250 }
  )
})

test('a chain of 20,000 operations compiles, and may write over its input', () => {
  const graph = new Graph()
  let sum = graph.slot('x', 0)
  for (let i = 0; i < 20_000; i++) sum = graph.add(sum, graph.slot('x', 1))
  const x = Float64Array.of(1, 2)
  inWasm([graph.slot('x', 1), sum])(0, x, x, x)
  expect([...x]).toEqual([2, 40_001])
})
