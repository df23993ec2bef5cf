import { prepare } from '@shared/engine/prepare'
import { findSeries, readSeries } from '@shared/engine/run/series'
import { Sums } from '@shared/engine/run/sums'
import { solveAuto } from '@shared/engine/solvers/auto/driver'
import { expect, test } from 'vitest'
import { bundled, model, scenario } from '../../../support/scenarios'

const idle = ['A -> B: A', 'B -> C: B', 'C -> A: C']
const drawn = (flows, fields) => scenario({ model: model([...flows, ...idle], { a: 1 }), duration: 30, ...fields })

function both(given, ids) {
  const simulation = prepare(given)
  const series = findSeries(simulation.plan.model, simulation.plan.groupNames, ids, 'series')
  const sums = Sums.of(simulation, series)
  const [whole, summed] = [solveAuto(simulation), solveAuto(simulation, { sums, flows: sums.flows.length > 0 })]
  return { whole, summed, wanted: readSeries(simulation, whole, series), got: sums.read(summed) }
}

test.each([
  [
    'places and a trigger',
    bundled('pakistan-provinces'),
    ['H', 'H[Sindh]', 'I[60+]', 'V', 'deaths.new', 'deaths.cumulative']
  ],
  ['stages, ageing and campaigns', bundled('measles-routine'), ['I', 'S[1-4]', 'infections.new']],
  ['doses that run out of people', bundled('pakistan-vaccination'), ['S', 'infections.cumulative']],
  ['flows alone', bundled('wuhan'), ['infections.new']],
  ['compartments alone', bundled('wuhan'), ['I', 'I']],
  [
    'a stiff model',
    drawn(['X -> Y: 1e6 * X', 'Y -> X: 2e6 * Y', 'Y ->: Y / 9'], { initial: { X: 90 } }),
    ['Y', 'f2.new']
  ],
  ['a source that is emptied', drawn(['X -> Y: 7'], { initial: { X: 100 } }), ['X', 'f0.new']],
  ['a flow that turns round', drawn(['X -> Y: sin(t)'], { initial: { X: 5, Y: 5 } }), ['X', 'f0.new']],
  [
    'a trigger on a total that is not asked for',
    drawn(['-> X: 3 * a', 'X ->: X / 4'], {
      interventions: [{ name: 'Stop', parameter: 'a', set: 0, when: 'f1.cumulative > 20' }]
    }),
    ['X']
  ]
])('a run of sums alone gives the series of a whole run: %s', (_, given, ids) => {
  const { summed, whole, wanted, got } = both(given, ids)
  expect(summed.failure).toBeUndefined()
  expect(summed.states.length).toBeLessThan(whole.states.length / 2)
  wanted.forEach((column, i) => {
    const peak = Math.max(...column.map(Math.abs))
    expect(Math.max(...column.map((value, row) => Math.abs(got[i][row] - value))), ids[i]).toBeLessThanOrEqual(
      1e-6 * peak
    )
    if (Math.min(...column) >= 0) expect(Math.min(...got[i])).toBeGreaterThanOrEqual(0)
  })
})

test('a run of sums that fails keeps the rows that it reached', () => {
  const { summed, whole, wanted, got } = both(drawn(['-> X: X * X / 10.5'], { initial: { X: 1 } }), ['X', 'f0.new'])
  expect(summed.failure.cause).toBe(whole.failure.cause)
  expect(got.map(({ length }) => length)).toEqual([11, 11])
  expect(got[0][10] / wanted[0][10]).toBeCloseTo(1, 6)
})

test('a definition needs the whole state', () => {
  const simulation = prepare(bundled('pakistan-provinces'))
  const { model, groupNames } = simulation.plan
  expect(Sums.of(simulation, findSeries(model, groupNames, ['H', 'force[60+, Sindh]'], 'series'))).toBeUndefined()
})
