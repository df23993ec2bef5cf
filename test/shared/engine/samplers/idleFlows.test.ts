import { prepare } from '@shared/engine/prepare'
import { findSeries } from '@shared/engine/run/series'
import { IdleFlows } from '@shared/engine/samplers/idleFlows'
import { Sampler } from '@shared/engine/samplers/sampler'
import { solveAuto } from '@shared/engine/solvers/auto/driver'
import { expect, test } from 'vitest'
import { sample } from '../../../support/sampling'
import { bundled, model, scenario } from '../../../support/scenarios'

const FLOWS = ['S -> V: doses * S / N', 'V -> W: V / 3', 'W -> S: waning * W', 'S -> X: S / 50', '-> W: 0 * t']
const drawn = (fields, flows = FLOWS) =>
  scenario({
    model: model(flows, { doses: 0, waning: 0 }),
    initial: { S: 1000 },
    duration: 10,
    ensemble: { runs: 3, noise: 'none' },
    ...fields
  })

test.each([
  ['nothing is given', {}, [3]],
  ['a rate is given', { parameters: { doses: 5 } }, [0, 1, 3]],
  ['a rate rises from 0', { parameters: { doses: { at: [2, 4], values: [0, 5] }, waning: 0.1 } }, [0, 1, 2, 3]],
  ['a measure sets a rate', { interventions: [{ name: 'A', parameter: 'doses', set: 5, when: 'X > 20' }] }, [0, 1, 3]],
  ['a measure multiplies 0', { interventions: [{ name: 'A', parameter: 'doses', multiply: 5, from: 2 }] }, [3]],
  [
    'a campaign fills a compartment',
    { interventions: [{ name: 'A', move: 9, source: 'S', target: 'V', on: 2 }] },
    [1, 3]
  ],
  ['a compartment starts full', { initial: { S: 1000, V: 4 } }, [1, 3]],
  [
    'a rate is drawn',
    { ensemble: { runs: 3, noise: 'none', uncertain: { doses: { distribution: 'uniform', low: 0, high: 9 } } } },
    [0, 1, 3]
  ],
  [
    'a start is drawn',
    { ensemble: { runs: 3, noise: 'none', uncertain: { V: { distribution: 'uniform', low: 0, high: 9 } } } },
    [1, 3]
  ],
  [
    'a trigger reads a total',
    { interventions: [{ name: 'A', parameter: 'waning', set: 1, when: 'f3.cumulative > 20' }] },
    [0, 1, 2, 3, 4]
  ]
])('only flows that can move nobody are left out of a run: %s', (_, fields, working) => {
  const given = drawn(fields)
  for (const { simulation, trajectory } of sample(given)) {
    expect(new IdleFlows(simulation).without(simulation).system.flows).toEqual(working)
    const whole = solveAuto(simulation)
    for (const part of ['states', 'moved']) {
      expect(trajectory[part]).toHaveLength(whole[part].length)
      whole[part].forEach((value, i) => expect(trajectory[part][i]).toBeCloseTo(value, 2))
    }
  }
})

test('a flow that runs backwards fills its source', () => {
  const [{ series }] = sample(drawn({}, ['V -> S: -S / 10', 'V -> W: V']))
  expect(series('W').at(-1)).toBeGreaterThan(500)
})

test.each(['none', 'events'])('a rate without a value is named rightly under the noise %s', (noise) => {
  const cause = (flows) => sample(drawn({ ensemble: { runs: 1, noise } }, flows))[0].trajectory.failure.cause
  expect(cause(['S -> X: S / 50', 'V -> W: V / W'])).toMatch('rate of f1 has')
  expect(cause(['V -> W: V', 'S -> X: S / 50', 'S -> X: sqrt(3 - t)'])).toMatch('rate of f2 has')
})

test('in events, a later measure leaves a run as it was until then, and sums are those of the whole run', () => {
  const ensemble = { noise: 'events' }
  const doses = { name: 'Doses', parameter: 'doses', set: 1e5, from: 40 }
  const people = [1e5, 1e5, 5e4, 5e4]
  const initial = {
    S: { byPlace: [people, people] },
    I: {
      byPlace: [
        [3, 3, 0, 0],
        [0, 0, 0, 0]
      ]
    }
  }
  const [without, later] = [[], [doses]].map((interventions) => {
    const { groups } = bundled('pakistan-provinces')
    const given = scenario({
      model: 'hospital',
      groups,
      interventions,
      ensemble,
      places: { names: ['A', 'B'], elsewhere: 0.02 },
      initial,
      duration: 80
    })
    const simulation = prepare(given)
    const series = findSeries(
      simulation.plan.model,
      given.groups.names,
      ['I', 'V', 'infections.new', 'deaths.cumulative'],
      'series'
    )
    const [whole, summed] = [undefined, series].map((only) => {
      const sampler = new Sampler(simulation, given, { only })
      return sampler.columns(sampler.run(1), series)
    })
    expect(summed).toEqual(whole)
    return whole
  })
  expect(without[0][40]).toBeGreaterThan(50)
  expect(later[0].subarray(0, 41)).toEqual(without[0].subarray(0, 41))
  expect([without[1][80], later[1][80] > 0]).toEqual([0, true])
})
