import type { CallOptions } from '@shared/api/transport/operation'
import {
  ROUGH_RUNS,
  type Bands,
  type Ensemble,
  type EnsembleRequest,
  type SeriesBands
} from '@shared/studies/ensemble/ensemble'
import { assemble, bandsSoFar, seriesBands } from '@shared/studies/ensemble/summary/assemble'
import { BEFORE_QUANTILES } from '@shared/studies/ensemble/summary/cells'
import type { Design } from '@shared/studies/ensemble/summary/design'
import { completedRuns, earlierFault, emptyTally, type Tally } from '@shared/studies/ensemble/summary/tally'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Pool } from '../workers/pool'
import { designTask, foldTask, sampleTask, summariseTask } from '../workers/tasks/ensemble'
import { withSpareMemory } from './spareMemory'
import { stretches, mapOrCancelAll } from './mapOrCancelAll'

const SINGLE_RUNS = 5
/** While bands fill in, a wave of runs is sized to take about this long. */
const WAVE_MS = 500
/** Fewer values than this are not worth a task of their own. */
const VALUES_PER_TASK = 200_000

export interface JobOptions extends CallOptions<Bands> {
  /** Lets the runs in hand finish and starts no more, whereas `signal` ends the threads. */
  enough?: AbortSignal
  /** A wave that would take every core leaves one free for this long, in which a window draws the last result. */
  drawingMs?: number
}

/**
 * Fills a tally on all workers, in waves. Workers first share out a wave's runs, and then its
 * cells, which each folds in the order of the runs. So nothing depends on how many workers there are.
 */
export class EnsembleJob {
  private paths: Float64Array[] = []

  /** @param done The end of the runs that have been made. */
  constructor(
    private readonly pool: Pool,
    readonly design: Design,
    readonly tally: Tally,
    private readonly options: JobOptions = {},
    public done = tally.first
  ) {}

  /** @param live How many of the first series have their bands reported as the runs come in. */
  async sample(live = 0): Promise<void> {
    const { design, tally } = this
    for (let size = live ? ROUGH_RUNS : Infinity; ;) {
      const [start, began] = [this.done, performance.now()]
      await this.advance(start + size)
      if (this.done === tally.end || this.options.enough?.aborted) return
      const pace = Math.min(4, WAVE_MS / (performance.now() - began))
      size = Math.max(ROUGH_RUNS, this.pool.size, Math.ceil(size * pace))
      this.report(this.done, bandsSoFar(design, tally, this.done, await this.bands(live)))
    }
  }

  /** Makes the runs up to `until`. */
  async advance(until: number, threads = this.pool.size): Promise<void> {
    const { design, tally } = this
    while (this.done < Math.min(until, tally.end) && !this.options.enough?.aborted) {
      const start = this.done
      if (!design.exact) tally.origin = start
      await this.makeRuns(Math.min(until, tally.end, start + tally.capacity), threads)
      if (start === 0) this.keepPaths(this.done)
      if (!design.exact) await this.fold(this.done)
    }
  }

  /** The result of the runs so far. */
  async finish(): Promise<Ensemble> {
    const { design, tally } = this
    return assemble(design, tally, this.done, await this.bands(design.series.length))
  }

  private async makeRuns(end: number, threads: number): Promise<void> {
    const { pool, design, tally } = this
    const { enough, drawingMs } = this.options
    const next = new Int32Array(new SharedArrayBuffer(4)).fill(this.done)
    let reached = end
    const takeTheRest = (): void => void (reached = Math.min(end, Atomics.exchange(next, 0, end)))
    enough?.addEventListener('abort', takeTheRest)
    const ended = new AbortController()
    await mapOrCancelAll(stretches(end - this.done, threads), this.options.signal, async ({ from }, signal) => {
      if (drawingMs && !from && threads > 1 && threads >= pool.size)
        await sleep(drawingMs, null, { signal: ended.signal }).catch(() => null)
      while (Atomics.load(next, 0) < end) {
        const fault = await pool.run('batch', sampleTask, { design, tally, next, end }, { signal })
        tally.fault = earlierFault(tally.fault, fault)
        this.report(Math.min(reached, Atomics.load(next, 0)))
      }
      ended.abort()
    }).finally(() => enough?.removeEventListener('abort', takeTheRest))
    this.done = reached
  }

  private async fold(done: number): Promise<void> {
    const { pool, design, tally } = this
    await mapOrCancelAll(stretches(design.cells, pool.size), this.options.signal, (cells, signal) =>
      pool.run('batch', foldTask, { design, tally, range: { ...cells, done } }, { signal })
    )
  }

  /** The bands of the first `count` series. */
  private async bands(count: number): Promise<SeriesBands[]> {
    const { pool, design, tally, done } = this
    const rows = design.times.length
    const width = BEFORE_QUANTILES + design.levels.length
    const statistics = new Float64Array(count * rows * width)
    const tasks = Math.min(2 * pool.size, Math.ceil((count * rows * done) / VALUES_PER_TASK))
    await mapOrCancelAll(stretches(count * rows, tasks), this.options.signal, async (cells, signal) => {
      const range = { ...cells, done }
      statistics.set(await pool.run('batch', summariseTask, { design, tally, range }, { signal }), cells.from * width)
    })
    return Array.from({ length: count }, (_, i) =>
      seriesBands(design, i, statistics.subarray(i * rows * width), this.paths)
    )
  }

  private keepPaths(done: number): void {
    const { design, tally } = this
    this.paths = completedRuns(design, tally, 0, Math.min(done, SINGLE_RUNS)).map((run) =>
      tally.values.slice(run * design.cells, (run + 1) * design.cells)
    )
  }

  private report(done: number, interim?: Bands): void {
    const { first, end } = this.tally
    this.options.onProgress?.({ done: done - first, total: end - first, interim })
  }
}

/** Designs an ensemble and lends `work` a job for it. */
export async function withEnsembleJob<Result>(
  pool: Pool,
  request: EnsembleRequest,
  options: JobOptions,
  work: (job: EnsembleJob) => Promise<Result>
): Promise<Result> {
  const design = await pool.run('batch', designTask, request, { signal: options.signal })
  const tally = emptyTally(design)
  return withSpareMemory(pool, tally.values.byteLength, (memory) => {
    const values = new Float64Array(memory, 0, tally.values.length)
    return work(new EnsembleJob(pool, design, { ...tally, values }, options))
  })
}

/** A whole ensemble. Progress carries the bands so far of the first `live` series. */
export function sampleEnsemble(
  pool: Pool,
  { live, ...request }: EnsembleRequest & { live?: number },
  options: CallOptions<Bands> = {}
): Promise<Ensemble> {
  return withEnsembleJob(pool, request, options, async (job) => {
    await job.sample(live)
    return job.finish()
  })
}
