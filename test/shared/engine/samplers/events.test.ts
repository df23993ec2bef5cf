import fc from 'fast-check'
import jStat from 'jstat'
import { sum } from 'simple-statistics'
import { describe, expect, test } from 'vitest'
import { across, expectMean, expectMoments, sample } from '../../../support/sampling'
import { model, run, scenario } from '../../../support/scenarios'

describe.each(['exact', 'leap', undefined])('method %s', (method) => {
  const events = (runs, fields) => sample(scenario({ ...fields, ensemble: { runs, noise: 'events', method } }))
  const bias = method === 'exact' ? 0 : 0.02

  test('arrivals and departures are Poisson, with fast turnover too', () => {
    const runs = events(1500, { model: model(['-> X: 300', 'X ->: 2 * X']), duration: 2 })
    const mean = 150 * (1 - Math.exp(-4))
    expectMoments(across(runs, 'X'), mean, mean, bias)
  })

  test.each([1, 100])(
    'each flow of a large model keeps its own rate and direction, at %d people a unit',
    (peoplePerUnit) => {
      const means = Array.from({ length: 35 }, (_, i) => 0.5 + ((7 * i) % 11) / 2)
      const arrival = (i) => (i % 3 ? `-> X${i}: ` : `X${i} ->: -`) + means[i] / peoplePerUnit
      const flows = [...means.flatMap((_, i) => [arrival(i), `X${i} ->: X${i}`]), 'Empty ->: 5']
      const runs = events(300, { model: model(flows), peoplePerUnit, duration: 2, every: 2 })
      means.forEach((mean, i) => expectMean(across(runs, `X${i}`), (mean * (1 - Math.exp(-2))) / peoplePerUnit, bias))
      if (method === 'exact') expect(new Set(across(runs, 'Empty'))).toEqual(new Set([0]))
    }
  )

  test('one case dies out as in a branching process, beside a busy background', () => {
    const flows = ['-> I: 0.6 * I', 'I ->: 0.3 * I', '-> B: 50']
    const runs = events(4000, { model: model(flows), initial: { I: 1 }, duration: 6, every: 6 })
    const growth = Math.exp(0.3 * 6)
    expectMean(
      across(runs, 'I').map((count) => Number(count === 0)),
      (0.3 * (growth - 1)) / (0.6 * growth - 0.3),
      bias
    )
  })

  test.each([
    ['a formula in time', '-> X: a * (1 + sin(t))', {}, 10 + 1 - Math.cos(10)],
    ['a schedule', '-> X: a', { parameters: { a: { at: [2.5, 6.5], values: [0, 2] } } }, 4 + 7],
    [
      'a ramp',
      '-> X: a',
      { interventions: [{ name: 'Cut', parameter: 'a', set: 0, from: 1.5, ramp: 3, until: 8.2 }] },
      4.8
    ],
    ['a trigger on time', '-> X: a', { interventions: [{ name: 'Cut', parameter: 'a', set: 0, when: 't > 3.3' }] }, 3.3]
  ])('a rate follows %s between the rows', (_, flow, fields, mean) => {
    const runs = events(500, { model: model([flow], { a: 1 }), duration: 10, every: 10, ...fields })
    expectMoments(across(runs, 'X'), mean, mean, bias)
  })

  test.each([
    ['a cycle that fits between the rows', '100 * (1 + cos(2 * pi * t / 7))', { duration: 28, every: 14 }, 2800],
    ['a rare cycle in a long run', '0.01 * (1 + cos(2 * pi * t / 7))', { duration: 7000, every: 70 }, 70],
    ['a pulse', '10 + 900 * exp(-(2 * (t - 12))^2)', { duration: 60, every: 30 }, 600 + 450 * Math.sqrt(Math.PI)]
  ])('%s is not stepped over', (_, rate, fields, mean) => {
    expectMean(across(events(12, { model: model([`-> X: ${rate}`]), ...fields }), 'X'), mean)
  })

  test('a move shifts whole people, and shows in the row at its time', () => {
    const interventions = [{ name: 'Doses', move: 0.0304, source: 'X', target: 'Y', on: 2 }]
    const fields = { model: model(['X -> Y: 0']), peoplePerUnit: 1000, initial: { X: 0.1 }, duration: 3, interventions }
    expect([...events(1, fields)[0].series('Y')]).toEqual([0, 0, 0.03, 0.03])
  })

  test('people per unit set the size of an event', () => {
    const runs = events(2000, { model: model(['X ->: 0.1 * X']), peoplePerUnit: 200, initial: { X: 0.5 }, duration: 5 })
    const left = Math.exp(-0.5)
    expectMoments(
      across(runs, 'X').map((x) => 200 * x),
      100 * left,
      100 * left * (1 - left),
      bias
    )
  })

  test('flows that ignore their source share it fairly, whatever their order', () => {
    const runs = events(3000, { model: model(['X -> A: 30', 'X -> B: 10']), initial: { X: 3 }, duration: 1 })
    expect(new Set(across(runs, 'X'))).toEqual(new Set([0]))
    expectMoments(across(runs, 'A'), 2.25, 3 * 0.75 * 0.25)
  })

  test('a negative rate runs the other way, and not out of an empty compartment', () => {
    const runs = events(200, { model: model(['X -> Y: -20']), initial: { Y: 7 }, duration: 5 })
    expect(new Set(across(runs, 'X'))).toEqual(new Set([7]))
    expect(new Set(across(runs, 'f0.cumulative'))).toEqual(new Set([-7]))
  })

  test('any model stays whole and non-negative, and its counts agree with its compartments', () => {
    const ends = fc.shuffledSubarray(['A', 'B', 'C', ''], { minLength: 2, maxLength: 2 })
    const flow = fc.tuple(ends, fc.constantFrom('9', '3 * #', '0.02 * # * A', 'sqrt(#)', '2 * B * cos(t) / (1 + B)'))
    const property = fc.property(fc.array(flow, { maxLength: 5 }), fc.nat(60), (flows, start) => {
      const texts = flows.map(([[from, to], rate]) =>
        `${from} -> ${to}: ${from ? rate.replace('#', from) : '12'}`.trim()
      )
      const given = model(['A -> B: A', 'B -> C: B', ...texts])
      const [{ trajectory, series }] = events(1, { model: given, initial: { A: start, C: 2 }, duration: 4 })
      expect(trajectory.failure).toBeUndefined()
      expect(trajectory.states.every((count) => Number.isInteger(count) && count >= 0)).toBe(true)
      for (const { id } of given.compartments) {
        const net = given.flows.map(
          (one) => ((one.to === id) - (one.from === id)) * series(`${one.id}.cumulative`).at(-1)
        )
        expect(series(id).at(-1)).toBe(net.reduce((sum, amount) => sum + amount, series(id)[0]))
      }
    })
    fc.assert(property, { seed: 5, numRuns: 40 })
  })

  test('a rate without a value ends the run with its name', () => {
    const [{ trajectory }] = events(1, { model: model(['-> X: sqrt(2.5 - t)']), duration: 5 })
    expect(trajectory.failure.cause).toMatch(/the rate of f0 has no finite value/)
    expect(trajectory.times).toHaveLength(3)
  })
})

test.each([
  [5, 25, 1],
  [15, 10, 1000]
])('one exposed person dies out with the chance 1/%d, in a country busy with births', (r0, duration, peoplePerUnit) => {
  const flows = [`S => E: ${r0 / 5} * S * I / N`, 'E -> I: E / 3', 'I ->: I / 5', `-> S: ${20_000 / peoplePerUnit}`]
  const initial = { S: 1e9 / peoplePerUnit, E: 1 / peoplePerUnit }
  const fields = { model: model(flows, {}, { infected: ['E', 'I'] }), initial, peoplePerUnit, duration }
  const runs = sample(scenario({ ...fields, every: duration, ensemble: { runs: 6000 } }))
  const exposed = across(runs, 'E')
  expectMean(
    across(runs, 'I').map((count, run) => Number(count + exposed[run] === 0)),
    1 / r0
  )
})

test('two cases among twelve groups die out as often as a branching process says', () => {
  const names = Array.from({ length: 12 }, (_, i) => `Group ${i}`)
  const flows = ['S => E: 0.5 * S * contacts(I)', 'E -> I: E / 3', 'I -> R: I / 5', '-> S: 5']
  const runs = sample(
    scenario({
      model: model(flows, {}, { infected: ['E', 'I'] }),
      groups: { names, contacts: { all: names.map(() => names.map(() => 1)) } },
      initial: { S: names.map(() => 1e7), E: names.map((_, i) => Number(i < 2)) },
      duration: 45,
      every: 45,
      ensemble: { runs: 2500 }
    })
  )
  const exposed = across(runs, 'E')
  expectMean(
    across(runs, 'I').map((count, run) => Number(count + exposed[run] === 0)),
    1 / 2.5 ** 2
  )
})

test('a trigger acts on the very event that meets it', () => {
  const interventions = [{ name: 'Stop', parameter: 'a', set: 0, when: 'X >= 5000' }]
  const fields = { model: model(['-> X: a'], { a: 2000 }), duration: 5, interventions }
  expect(new Set(across(sample(scenario({ ...fields, ensemble: { runs: 5, method: 'exact' } })), 'X'))).toEqual(
    new Set([5000])
  )
  expectMean(across(sample(scenario({ ...fields, ensemble: { runs: 100 } })), 'X'), 5000, 0.005)
})

test.each(['exact', undefined])(
  'final sizes in a household follow their exact distribution, by method %s',
  (method) => {
    const [people, total] = [8, 6000]
    // The chain of jumps: with s susceptible, the next event is an infection with the chance beta s / (beta s + gamma N).
    const chances = new Array(people).fill(0)
    const follow = (s, i, chance) => {
      if (i === 0) return void (chances[s] += chance)
      const infects = (2 * s) / (2 * s + people)
      if (s > 0) follow(s - 1, i + 1, chance * infects)
      follow(s, i - 1, chance * (1 - infects))
    }
    follow(people - 1, 1, 1)
    const fields = { parameters: { beta: 2, gamma: 1 }, initial: { S: people - 1, I: 1 }, duration: 60, every: 20 }
    const left = across(sample(scenario({ ...fields, ensemble: { runs: total, method } })), 'S')
    const misfit = (chance, s) => (left.filter((count) => count === s).length - total * chance) ** 2 / (total * chance)
    expect(sum(chances.map(misfit))).toBeLessThan(jStat.chisquare.inv(0.999, people - 1))
  }
)

test('leaps give the spread of the exact method in an epidemic', () => {
  const fields = { parameters: { beta: 0.6, gamma: 0.25 }, initial: { S: 3000, I: 40 }, duration: 14, every: 7 }
  const [exact, leap] = ['exact', 'leap'].map((method) =>
    across(sample(scenario({ ...fields, ensemble: { runs: 3000, method } })), 'R')
  )
  const mean = exact.reduce((sum, value) => sum + value) / exact.length
  expectMoments(leap, mean, exact.reduce((sum, value) => sum + (value - mean) ** 2, 0) / exact.length, 0.005)
})

test.each([
  { noise: 'events' },
  { noise: 'diffusion', method: 'rk4', step: 0.01 },
  { noise: 'rates', method: 'rk4', step: 0.01, intensity: { stay: 1e-6 } }
])('a country with groups, schedules, ramps, moves and triggers follows its projection under %j', (ensemble) => {
  const given = scenario({
    model: 'hospital',
    peoplePerUnit: 1000,
    groups: {
      names: ['young', 'old'],
      contacts: {
        home: [
          [3, 1],
          [1, 2]
        ],
        school: [
          [6, 0.5],
          [0.5, 0]
        ]
      }
    },
    parameters: { severe: [0.005, 0.08], beds: 100, reproduction: { at: [0, 40], values: [2.8, 2.3] } },
    initial: { S: [150_000, 70_000], E: [300, 100], I: [400, 200] },
    duration: 90,
    interventions: [
      { name: 'Schools', contacts: 'school', multiply: 0.5, from: 8.4, ramp: 6, until: 30 },
      { name: 'Brake', parameter: 'reproduction', multiply: 0.3, when: 'I > 6000', release: 'I < 2000', ramp: 2 },
      { name: 'Doses', move: 20_000, source: 'S', target: 'V', on: 12.5 }
    ],
    ensemble: { runs: 6, ...ensemble }
  })
  const [runs, projection] = [sample(given), run(given, { byGroup: true })]
  expect(projection.periods.filter(({ intervention }) => intervention === 1).length).toBeGreaterThan(0)
  for (const id of ['I[young]', 'H[old]', 'V', 'deaths.cumulative'])
    for (const row of [20, 45, 90]) expectMean(across(runs, id, row), projection.series[id][row], 0.005)
})

test.each([1, 100])('exact events follow N through births and deaths, at %d people a unit', (peoplePerUnit) => {
  const flows = ['-> A: 30 * unit', 'B -> D: 0.5 * B', '-> C: 40 * unit * contacts(A) + 10 * unit * B / N']
  const compartments = ['A', 'B', 'C', 'D'].map((id) => ({ id, population: id < 'C' }))
  const fields = {
    model: model(flows, { unit: 1 / peoplePerUnit }, { compartments }),
    initial: { B: 200 / peoplePerUnit }
  }
  const given = scenario({ ...fields, peoplePerUnit, duration: 6, every: 6, ensemble: { runs: 200, method: 'exact' } })
  expectMean(across(sample(given), 'C'), run(given).series.C[1], 0.005)
})

test('a model that explodes fails with the cause, and does not hang', () => {
  const [{ trajectory }] = sample(scenario({ model: model(['-> X: X^2']), initial: { X: 5 }, ensemble: { runs: 1 } }))
  expect(trajectory.failure.cause).toMatch(/X grows without bound/)
})
