import { describe, expect, test } from 'vitest'
import { range, sum } from '@shared/base/maths/lists'
import { prepare } from '@shared/engine/prepare'
import { listPeriods } from '@shared/engine/run/periods'
import { describeIntervention } from '@shared/model/scenario/describeIntervention'
import { placeCharts } from '@shared/present/projection/placeCharts'
import { localTable } from '@shared/present/projection/localTable'
import { placeColumns, placeRows } from '@shared/present/projection/placeTable'
import { capacityFigures } from '@shared/studies/projection/capacity'
import { across, sample } from '../../../support/sampling'
import { bundled, model, relativeError, run, scenario } from '../../../support/scenarios'

const campaign = { name: 'Campaign', share: 0.5, source: 'S', target: 'R' }
const cut = { name: 'Cut', parameter: 'beta', multiply: 0.5 }
const sir = (interventions, fields = {}) =>
  scenario({
    parameters: { beta: 0.25, gamma: 0.1 },
    initial: { S: 999_900, I: 100 },
    duration: 200,
    interventions,
    ...fields
  })
const times = (given) => run(given).periods.map(({ from, until }) => [from, until])
const towns = (fields = {}) =>
  scenario({
    model: 'hospital',
    places: { names: ['North', 'South'] },
    parameters: { beds: { byPlace: [100, 1e6] } },
    initial: { S: { byPlace: [1e5, 3e5] }, I: { byPlace: [100, 300] } },
    duration: 200,
    ...fields
  })

describe('rounds', () => {
  test('equal the measures written out, and stop before their end', () => {
    const repeated = sir([
      { ...cut, from: 10, until: 25, ramp: 3, repeat: { every: 40, until: 130 } },
      { ...campaign, share: 0.1, on: 20, repeat: { every: 90 } }
    ])
    const written = sir([
      ...[10, 50, 90].map((from) => ({ ...cut, name: `Cut ${from}`, from, until: from + 15, ramp: 3 })),
      ...[20, 110, 200].map((on) => ({ ...campaign, name: `Round ${on}`, share: 0.1, on }))
    ])
    expect(run(repeated).series).toEqual(run(written).series)
  })

  test('steps equal measures that set each value', () => {
    const steps = sir([{ ...cut, ramp: 100 }], {
      parameters: { beta: { at: [5, 30, 90], values: [0.3, 0.1, 0.4], steps: true } }
    })
    const sets = [0, 30, 90].map((from, i) => ({ name: `Step ${i}`, parameter: 'beta', set: [0.3, 0.1, 0.4][i], from }))
    const wanted = run(sir([...sets, { ...cut, ramp: 100 }], { parameters: {} })).series.R.at(-1)
    expect(relativeError(run(steps).series.R.at(-1), wanted)).toBeLessThan(1e-6)
  })
})

describe('triggers', () => {
  const response = { ...campaign, when: 'infections.cumulative > 5000', delay: 14 }

  test.each([undefined, { method: 'rk4', step: 0.5 }, { method: 'dopri5' }, { method: 'mprk22', step: 0.05 }])(
    'read a running total under %o',
    (solver) => {
      const [[on]] = times(sir([response], { solver }))
      const before = run(sir([], { duration: on - 14 })).series['infections.cumulative'].at(-1)
      expect(relativeError(before, 5000)).toBeLessThan(2e-3)
    }
  )

  test.each([
    [{ method: 'exact' }, 1],
    [{ method: 'leap' }, 25],
    [{ noise: 'diffusion', step: 0.02 }, 5]
  ])('read the running total of each run with %o', (fields, slack) => {
    const stop = { ...cut, multiply: 0, when: 'infections.cumulative >= 500' }
    const runs = sample(sir([stop], { duration: 30, ensemble: { runs: 4, seed: 2, noise: 'events', ...fields } }))
    for (const total of across(runs, 'infections.cumulative')) expect(Math.abs(total - 500)).toBeLessThan(slack)
  })

  test('read Rt', () => {
    const [[on]] = times(sir([{ ...campaign, when: 'Rt < 1.5' }]))
    expect(relativeError(run(sir([], { duration: on })).series.S.at(-1), 6e5)).toBeLessThan(1e-5)
  })

  test('delay the start but not the release, and end for good', () => {
    const brake = { ...cut, when: 'sin(t / 10) > 0.5', release: 'sin(t / 10) < 0', delay: 4, until: 80 }
    const start = (10 * Math.PI) / 6 + 4
    expect(times(sir([brake])).flat()).toEqual(
      [start, 10 * Math.PI, start + 20 * Math.PI, 80].map((time) => expect.closeTo(time, 6))
    )
    expect(times(sir([{ ...brake, until: 7 }]))).toEqual([])
  })

  test('set off a one-off once, or its rounds', () => {
    const once = { ...campaign, share: 0.01, when: 'sin(t) >= 0', delay: 2 }
    expect(times(sir([once]))).toEqual([[2, 2]])
    expect(times(sir([{ ...once, repeat: { every: 28, until: 60 } }])).map(([on]) => on)).toEqual([2, 30, 58])
  })

  test('read one place, and otherwise the total', () => {
    const start = (when) =>
      times(towns({ interventions: [{ name: 'Brake', parameter: 'reproduction', multiply: 0.9, when }] }))[0][0]
    expect(start('H[North] > beds[North]')).toBeCloseTo(start('H > 400'), 1)
    expect(start('H > beds / 10001')).toBeCloseTo(start('H > 100'), 6)
  })
})

describe('moves', () => {
  const groups = {
    names: ['young', 'old'],
    contacts: {
      all: [
        [2, 1],
        [1, 2]
      ]
    }
  }
  const initial = {
    S: {
      byPlace: [
        [100, 300],
        [300, 100],
        [50, 50]
      ]
    }
  }
  const moved = (fields) => {
    const interventions = [{ name: 'Move', source: 'S', target: 'V', on: 0, ...fields }]
    const places = { names: ['A', 'B', 'C'] }
    return run(towns({ groups, places, initial, parameters: {}, stages: { S: 2 }, duration: 1, interventions }))
      .periods[0].amounts
  }

  test('are shared among the places in which they act', () => {
    expect(moved({ move: 80, places: ['A', 'B'] })).toEqual([10, 30, 30, 10, 0, 0])
    expect(moved({ move: [40, 0], places: ['A', 'B'] })).toEqual([10, 0, 30, 0, 0, 0])
    expect(moved({ share: [0.8, 0], places: ['C'] })).toEqual([0, 0, 0, 0, 40, 0])
  })

  test('keep people whole across stages', () => {
    const interventions = [{ name: 'Trace', share: 0.5, source: 'E', target: 'R', on: 0 }]
    const ensemble = { runs: 1, noise: 'events' }
    const [one] = sample(
      scenario({ model: 'seir', stages: { E: 5, I: 3 }, initial: { S: 100, E: 8, I: 1 }, interventions, ensemble })
    )
    expect(['E', 'I', 'R'].map((id) => one.series(id)[0])).toEqual([4, 1, 4])
    expect(listPeriods(one.simulation.plan, one.trajectory)[0].amounts).toEqual([4])
  })
})

describe('places', () => {
  test('a measure in one place leaves those that are apart alone', () => {
    const groups = { names: ['all'], contacts: { home: [[1]], school: [[1]] } }
    const measures = [
      { name: 'Set', parameter: 'reproduction', set: 3, places: ['North'] },
      { name: 'Later', parameter: 'reproduction', set: 2.5, from: 1, places: ['South'] },
      { name: 'Schools', contacts: 'school', multiply: 0.5, places: ['North'] }
    ]
    const { series } = run(towns({ groups, interventions: measures }), { byPlace: true })
    const alone = (reproduction) =>
      run(towns({ parameters: { reproduction, beds: { byPlace: [100, 1e6] } } }), { byPlace: true }).series
    expect(relativeError(series['D[South]'].at(-1), alone(2.5)['D[South]'].at(-1))).toBeLessThan(1e-5)
    expect(relativeError(series['D[North]'].at(-1), alone(2.25)['D[North]'].at(-1))).toBeLessThan(1e-5)
  })

  test('contacts elsewhere are spread by population', () => {
    const initial = { S: { byPlace: [100, 300, 600] } }
    const { base, layout } = prepare(
      towns({ places: { names: ['A', 'B', 'C'], elsewhere: 0.3 }, initial, parameters: {} })
    ).plan
    expect([...base.subarray(layout.mixingSlot, layout.mixingSlot + 3)]).toEqual(
      [0.7, 0.1, 0.2].map((share) => expect.closeTo(share, 12))
    )
  })

  test('free beds in one place are no help in another', () => {
    const given = towns()
    const projection = run(given, { byPlace: true })
    const north = projection.series['H[North]']
    const figures = capacityFigures(given.model, projection)
    expect(figures).toMatchObject({ timeOver: north.filter((beds) => beds > 100).length, places: { over: ['North'] } })
    expect(figures.shortfall).toBeCloseTo(Math.max(...north) - 100, 6)
    const { columns, rows } = localTable('place', placeRows(projection.places), placeColumns(projection.places))
    const column = (name) => rows.map((row) => row[columns.indexOf(name)])
    expect(column('Days over capacity')).toEqual([figures.timeOver, 0, figures.timeOver])
    expect(column('Deaths')).toEqual(
      ['D[North]', 'D[South]', 'D'].map((id) => expect.closeTo(projection.series[id].at(-1), 6))
    )
  })

  test('a place’s name stays text in its chart', () => {
    const results = run(towns({ places: { names: ['"><script>', 'South'] } })).places
    expect(placeCharts([{ name: 'Plan', color: '#000000', results }]).charts[0].svg).not.toContain('<script')
  })

  test('a definition can be the demand', () => {
    const wards = model(
      ['A -> B: 0.1 * A', 'B -> C: 0.1 * B'],
      { beds: 50 },
      {
        definitions: [{ id: 'wards', formula: 'A + B' }],
        capacity: { demand: 'wards', limit: 'beds' },
        show: ['wards']
      }
    )
    const given = scenario({
      model: wards,
      groups: {
        names: ['a', 'b'],
        contacts: {
          all: [
            [1, 1],
            [1, 1]
          ]
        }
      },
      initial: { A: [30, 70] }
    })
    const projection = run(given)
    expect(projection.series.wards[0]).toBe(100)
    // (1 + t/10) exp(-t/10) passes one half at t = 16.8.
    expect(capacityFigures(given.model, projection)).toMatchObject({ timeOver: 17, shortfall: 50 })
  })

  test('four ages in 64 districts run', () => {
    const { groups } = bundled('bangladesh-no-action')
    const names = range(64).map((a) => `District ${a}`)
    const initial = {
      S: { byPlace: names.map(() => [1e6, 8e5, 5e5, 2e5]) },
      I: { byPlace: names.map((_, a) => (a ? 0 : [9, 0, 0, 0])) }
    }
    const { places, failure } = run(
      towns({ groups, places: { names, elsewhere: 0.05 }, initial, parameters: {}, duration: 20 })
    )
    expect(failure).toBeUndefined()
    expect(places.places.every(({ totals }) => sum(totals) > 0)).toBe(true)
  })
})

test('stages keep the mean stay and narrow its spread, whatever the form of the rate', () => {
  for (const rate of ['A / 10', 'min(A, 1e9) / 10']) {
    const { series } = run(
      scenario({
        model: model([`A -> B: ${rate}`]),
        stages: { A: 2 },
        interventions: [{ name: 'In', move: 1, target: 'A', on: 0 }]
      })
    )
    expect(series.A[10]).toBeCloseTo(3 * Math.exp(-2), 6)
  }
})

const ages = (names, fields = {}) => ({
  initial: {},
  groups: { names, contacts: { all: names.map(() => names.map(() => 1)) }, ...fields }
})
const two = (fields = {}) => ({ initial: {}, places: { names: ['North', 'South'], ...fields } })
test.each([
  [
    two({
      mixing: [
        [0.9, 0.2],
        [0, 1]
      ]
    }),
    /row of “North” adds up to 1\.1/
  ],
  [two({ mixing: [[1, 0]] }), /2 places the matrix needs 2 rows/],
  [
    two({
      mixing: [
        [1, 0],
        [0, 1]
      ],
      elsewhere: 0.1
    }),
    /either “mixing” or “elsewhere”/
  ],
  [{ ...two(), interventions: [{ ...cut, places: ['Nort'] }] }, /Nort is not a place.*Did you mean North/],
  [{ ...two(), interventions: [{ ...cut, when: 'I[Sindh] > 1' }] }, /Sindh is not a group or a place/],
  [{ ...two(), initial: { S: 1000 } }, /who is in which place/],
  [{ ...two(), parameters: { beta: { byPlace: [1] } } }, /1 values for 2 places/],
  [{ parameters: { beta: { byPlace: [1] } } }, /needs places/],
  [{ interventions: [{ ...cut, places: ['North'] }] }, /has no places/],
  [{ interventions: [{ ...campaign, share: 80, on: 1 }] }, /80 is more than everyone/],
  [{ interventions: [{ ...campaign, source: undefined, on: 1 }] }, /Give a “source”/],
  [{ interventions: [{ ...campaign, on: 1, delay: 3 }] }, /has no “delay”/],
  [{ interventions: [{ ...campaign, on: 1, when: 'I > 1' }] }, /either “on” or “when”/],
  [{ interventions: [{ ...campaign, on: 1, repeat: { every: 1e-9 } }] }, /past the limit of 10,000/],
  [
    { interventions: [{ ...cut, until: 30, repeat: { every: 20 } }] },
    /lasts 30 days, so it cannot come again after 20 days/
  ],
  [{ interventions: [{ ...cut, repeat: { every: 20 } }] }, /never ends/],
  [{ interventions: [{ ...cut, when: 'I > 1', repeat: { every: 20 } }] }, /has no “repeat”/],
  [{ interventions: [{ ...cut, when: 'infections.new > 1' }] }, /Use infections\.cumulative/],
  [ages(['low', 'high'], { ageing: true }), /“low” is not a band of ages/],
  [ages(['0-4', '10+'], { ageing: true }), /“10\+” does not follow on from “0-4”/],
  [
    ages(['a', 'b'], {
      transfers: [
        [1, 0],
        [0, 0]
      ]
    }),
    /to itself/
  ],
  [{ stages: { R: 2 } }, /No flow ends the stay in R/],
  [{ stages: { X: 2 } }, /X is not a compartment/],
  [
    { ...ages(['a', 'b', 'c', 'd']), places: { names: range(200).map(String) } },
    /200 places and 4 groups make 2,400 compartments, past the limit of 2,000/
  ]
])('fault %# is refused with its cause', (fields, message) => {
  expect(() => scenario(fields)).toThrow(message)
})

test.each([
  [
    { ...campaign, on: 20, repeat: { every: 1461, until: 3000 } },
    /^Moves 50% of “Susceptible” to “Recovered” on day 20, and again every 4 years until day 3,000\.$/
  ],
  [{ ...campaign, when: 'Rt > 1', delay: 14, places: ['South'] }, /” in South 14 days after Rt > 1\.$/],
  [
    { ...cut, when: 'I > 9', release: 'I < 3', delay: 2, until: 50 },
    /whenever I > 9, until I < 3, starting 2 days later, and ends for good on day 50\.$/
  ],
  [{ name: 'Set', parameter: 'beta', set: 1 }, /to 1 in each place from the start/]
])('sentence %# tells of every field', (measure, sentence) => {
  expect(describeIntervention(scenario({ ...two(), interventions: [measure] }), measure)).toMatch(sentence)
})
