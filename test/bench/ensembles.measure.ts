import { EnsembleJob, sampleEnsemble } from '@main/services/ensemble'
import { designTask } from '@main/workers/tasks/ensemble'
import { emptyTally } from '@shared/studies/ensemble/summary/tally'
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { report } from '../support/bench'
import { BIN, epiplan, scratchFile, services } from '../support/hosts'
import { bundled, relativeError, run, scenario } from '../support/scenarios'

const PEERS = '../shared/peers/measure'
const AGES = '../shared/peers/ages.json'
const RUNS = 10_000
const ROUNDS = 3

const wuhan = bundled('wuhan', {
  parameters: { chi: 0.002 },
  ensemble: { runs: RUNS, noise: 'none', uncertain: { betaI: { distribution: 'uniform', low: 5e-9, high: 7.4e-9 } } }
})
const exactSir = scenario({
  parameters: { beta: 0.1, gamma: 0.05 },
  initial: { S: 9999, I: 1 },
  duration: 1000,
  every: 10,
  ensemble: { runs: RUNS, noise: 'events', method: 'exact' }
})
const country = (runs) =>
  scenario({
    model: 'hospital',
    initial: { S: 220e6, E: 60_000, I: 100_000 },
    duration: 365,
    ensemble: { runs, noise: 'events' }
  })

/** Each peer's milliseconds a run, by workload and name. */
function measurePeers() {
  const { stdout = '' } = existsSync(PEERS) ? spawnSync(PEERS, { encoding: 'utf8' }) : {}
  const lines = [...stdout.matchAll(/^(\w+) +(.+?) +([\d.]+) ms a run/gm)]
  if (!lines.length) console.log('The peers are not at hand, so no ratios are given.')
  return lines.map(([, workload, name, time]) => ({ workload, name, time: Number(time) }))
}

/**
 * Milliseconds a run in a fresh process with each list of flags, and the peers' own. A time is the difference of two
 * numbers of runs, each the best of three rounds. A round times everything, since a machine's speed drifts.
 */
function timeRuns(workload, given, runs, flagLists) {
  const file = scratchFile('scenario.json', given)
  const best = new Map()
  const note = (key, time) => best.set(key, Math.min(time, best.get(key) ?? Infinity))
  const peers = new Set()
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, time } of measurePeers().filter((peer) => peer.workload === workload)) {
      peers.add(name)
      note(name, time)
    }
    for (const flags of flagLists)
      for (const count of [runs / 10, runs]) {
        const began = performance.now()
        expect(epiplan(['ensemble', file, '--runs', String(count), ...flags]).status).toBe(0)
        note(`${flags} ${count}`, performance.now() - began)
      }
  }
  return {
    ours: flagLists.map((flags) => (best.get(`${flags} ${runs}`) - best.get(`${flags} ${runs / 10}`)) / (0.9 * runs)),
    peers: [...peers].map((name) => ({ name, time: best.get(name) }))
  }
}

const ages = (ensemble) => ({ ...JSON.parse(readFileSync(AGES, 'utf8')), ensemble })
const uncertain = { reproduction: { distribution: 'uniform', low: 1.5, high: 2.1 } }
const RK4 = 'C, RK4 at half a day'
const NUMPY = 'NumPy binomial steps'

test.each([
  ...(existsSync(AGES)
    ? [
        ['ages', 'Sixteen age groups', ages({ noise: 'none', uncertain }), 10_000, { [RK4]: 3 }],
        ['chance', 'Sixteen age groups, with chance', ages({ noise: 'events' }), 2000, { [NUMPY]: 0.25 }]
      ]
    : []),
  ['ode', 'Wuhan with uncertain betaI', wuhan, 40_000, { [RK4]: 3 }],
  ['exact', 'Exact SIR', exactSir, 20_000, { 'C, direct method': 2 }],
  ['country', 'Hospital at 220 million', country(RUNS), 20_000, { [NUMPY]: 0.5 }]
])('%s', (workload, name, given, runs, targets) => {
  const flagLists = [...['1', '2'].map((workers) => ['--series', 'I', '--workers', workers]), ['--workers', '1']]
  const { ours, peers } = timeRuns(workload, given, runs, flagLists)
  const [one, two, every] = ours
  report(`${name}: one series, one worker`, one, 'ms a run')
  for (const peer of peers)
    report(`  against ${peer.name} (${peer.time} ms)`, one / peer.time, 'times', { most: targets[peer.name] })
  report('  speed of two workers against one', one / two, 'times', { least: 1.7 })
  report('  with every series, one worker', every, 'ms a run')
})

test('the bias of leaps', async () => {
  const given = country(2000)
  const { bands } = await sampleEnsemble(services().pool, { scenario: given, series: ['I'] })
  const exact = run(given).series.I
  const worst = Math.max(...Array.from({ length: 151 }, (_, day) => relativeError(bands[0].mean[day], exact[day])))
  report('Hospital at 220 million: worst error of the mean of I, to day 150', 100 * worst, '%', { most: 1 })
  expect(worst).toBeLessThan(0.01)
})

test('memory', () => {
  const probe = `process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`
  const args = [
    '--require',
    scratchFile('probe.cjs', probe),
    BIN,
    'ensemble',
    scratchFile('country.json', country(100_000))
  ]
  const began = performance.now()
  const { status, stderr } = spawnSync(process.execPath, [...args, '--workers', '2'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28
  })
  expect(status).toBe(0)
  const peak = Math.max(...[...stderr.matchAll(/peak (\d+)/g)].map(([, kilobytes]) => Number(kilobytes)))
  report('100,000 such runs with every series, two workers: peak memory', (peak * 1024) / 1e6, 'MB', { most: 500 })
  report('  time, from the command line', (performance.now() - began) / 1000, 's')
})

test('cancelling', async () => {
  const { pool } = services({ workers: 2 })
  const design = await pool.run('batch', designTask, { scenario: country(200_000), series: [], outcomes: ['I.peak'] })
  const [tally, stop] = [emptyTally(design), new AbortController()]
  const job = new EnsembleJob(pool, design, tally, { signal: stop.signal }).sample()
  await sleep(1500)
  const cancelled = performance.now()
  stop.abort()
  await expect(job).rejects.toThrow('Cancelled')
  let stopped = performance.now()
  // Workers write each run to shared memory, which shows when they have really stopped.
  for (let last = tally.records.findLastIndex(Boolean); performance.now() < stopped + 400; await sleep(5)) {
    const now = tally.records.findLastIndex(Boolean)
    if (now !== last) [last, stopped] = [now, performance.now()]
  }
  report('Cancelling an ensemble, until the last worker has stopped', stopped - cancelled, 'ms', { most: 200 })
})
