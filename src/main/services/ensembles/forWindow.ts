import type { CallOptions } from '@shared/api/transport/operation'
import { Cancelled } from '@shared/base/errors'
import { leadingCompartments } from '@shared/engine/run/outcomes'
import type { Scenario } from '@shared/model/scenario/schema'
import { ROUGH_RUNS, type Breakdown, type Ensemble, type EnsembleRequest } from '@shared/studies/ensemble/ensemble'
import type { KeptEnsemble } from '@shared/studies/ensemble/kept'
import { usualOutcomes } from '@shared/studies/ensemble/outcomeChoices'
import { completedRuns } from '@shared/studies/ensemble/summary/tally'
import { VERSION } from '../../catalogue'
import type { Pool } from '../../workers/pool'
import { reportTask } from '../../workers/tasks/ensemble'
import { withEnsembleJob } from '../ensemble'

const MOST_PEAKS = 8
/** Bands that nobody asked for get this long to appear, which may include a wait behind other work. */
const ROUGH_MS = 20_000
/** Then they are refined for this long, on at most this many threads. */
const [BUDGET_MS, MOST_THREADS] = [4000, 4]
/** After that, or once cancelled, threads have this long to hand back before they are ended. A new one starts cold. */
const GRACE_MS = 1500
/** About how long a window without a graphics card takes to draw a line or its bands. */
const DRAWING_MS = 70
/** Each wave ends with this many times the runs of the one before. */
const GROWTH = 5

/** The bands of the chart's `series`, with all that the cards and the results below it need. */
export function windowRequest(scenario: Scenario, series: string[]): EnsembleRequest {
  const peaks = [...series.slice(0, MOST_PEAKS), ...leadingCompartments(scenario.model)]
  const byGroup = series.some((id) => id.endsWith(']'))
  const tables: Breakdown[] = byGroup ? ['place', 'group'] : ['place']
  return { scenario, series, outcomes: usualOutcomes(scenario.model, peaks), cards: true, risks: true, tables }
}

export async function digest(
  pool: Pool,
  scenario: Scenario,
  ensemble: Ensemble,
  signal: AbortSignal | undefined
): Promise<KeptEnsemble> {
  const report = await pool.run('batch', reportTask, { ...ensemble, bands: [] }, { signal })
  const { outcomes, draws, risks, ...summary } = ensemble
  return { scenario, version: VERSION, summary, report }
}

async function refine(
  pool: Pool,
  request: EnsembleRequest,
  { signal: cancelled, onProgress }: CallOptions<KeptEnsemble>,
  budget: number
): Promise<KeptEnsemble | null> {
  if (cancelled?.aborted) throw new Cancelled()
  const [soft, hard] = [new AbortController(), new AbortController()]
  const stop = (): void => {
    soft.abort()
    timers.push(setTimeout(() => hard.abort(), GRACE_MS))
  }
  const timers = [setTimeout(stop, ROUGH_MS)]
  cancelled?.addEventListener('abort', stop)
  let latest: KeptEnsemble | null = null
  try {
    await withEnsembleJob(
      pool,
      request,
      { signal: hard.signal, enough: soft.signal, drawingMs: DRAWING_MS },
      async (job) => {
        const { design, tally } = job
        for (let until = ROUGH_RUNS, last = false; !last; until *= GROWTH) {
          // The first wave does not wait for another thread to start.
          await job.advance(until, Math.min(job.done ? pool.size : pool.started('batch') || 1, MOST_THREADS))
          if (until === ROUGH_RUNS) timers.push(setTimeout(stop, budget))
          const whole = job.done === tally.end
          last = whole || soft.signal.aborted
          if (cancelled?.aborted || (!whole && completedRuns(design, tally, 0, job.done).length < ROUGH_RUNS)) continue
          latest = await digest(pool, request.scenario, await job.finish(), hard.signal)
          if (!last) onProgress?.({ done: job.done, total: tally.end, interim: latest })
        }
      }
    )
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error
  } finally {
    cancelled?.removeEventListener('abort', stop)
    timers.forEach(clearTimeout)
  }
  if (cancelled?.aborted) throw new Cancelled()
  return latest
}

const turns = new WeakMap<Pool, Promise<unknown>>()

/** Rough bands at once, and finer ones until the budget is spent. Calls take turns, so they share one block of memory. */
export function followRanges(
  pool: Pool,
  request: EnsembleRequest,
  options: CallOptions<KeptEnsemble>,
  budget = BUDGET_MS
): Promise<KeptEnsemble | null> {
  const start = (): Promise<KeptEnsemble | null> => refine(pool, request, options, budget)
  const turn = (turns.get(pool) ?? Promise.resolve()).then(start, start)
  turns.set(pool, turn)
  return turn
}
