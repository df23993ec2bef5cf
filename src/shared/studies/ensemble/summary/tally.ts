import { sum } from '@shared/base/maths/lists'
import type { Design } from './design'
import { BUCKETS, Histograms } from './histograms'

/** Means and variances are added up within these fixed blocks of runs, so that rounding never depends on who ran what. */
export const BLOCKS = 256
/** Without every value, the runs go by in waves of at most this many values. */
const WAVE_VALUES = 4_000_000

/** The places in a run's record. Its outcomes follow, then its draws, and then the figures of its tables. */
export const RECORD = {
  status: 0,
  goneFromRow: 1,
  shareInfected: 2,
  firstOverRow: 3,
  timeOver: 4,
  shortfall: 5,
  outcomes: 6
} as const
export const STATUS = { complete: 0, wentNegative: 1, failed: 2 } as const

export interface RunFault {
  run: number
  message: string
}

/** What is known of some blocks of runs, in memory that all workers share. */
export interface Tally {
  firstBlock: number
  /** The runs from `first` up to `end`. */
  first: number
  end: number
  /** The run whose cells start `values`, and how many runs fit there. */
  origin: number
  capacity: number
  /** Of the runs that failed, the first. */
  fault?: RunFault
  records: Float64Array
  runsOverByRow: Int32Array
  /** Run by run, each cell: of all runs where the design is exact, and otherwise of the latest wave. */
  values: Float64Array
  /** The rest is empty where the design is exact. Block by block, each cell's mean and sum of squares. */
  moments: Float64Array
  /** Each cell's least and greatest value. */
  extremes: Float64Array
  /** A histogram for each cell's positive values, and then one for each cell's negative values. */
  ranges: Int32Array
  buckets: Uint32Array
}

export function blockStart({ settings }: Design, block: number): number {
  return Math.floor((block * settings.runs) / BLOCKS)
}

/** Where the figures of a table begin in a record. */
export function tableStart({ outcomes, inputs, tables }: Design, table: number): number {
  const before = tables.slice(0, table).map(({ columns, rows }) => columns.length * rows)
  return RECORD.outcomes + outcomes.length + inputs.length + sum(before)
}

export function recordWidth(design: Design): number {
  return tableStart(design, design.tables.length)
}

/** An empty tally for the blocks of one of `shards` equal parts, counted from 1. Pages that stay zero cost no memory. */
export function emptyTally(design: Design, shard = 1, shards = 1): Tally {
  const { cells, exact } = design
  const [firstBlock, endBlock] = [shard - 1, shard].map((part) => Math.floor((part * BLOCKS) / shards))
  const [first, end] = [blockStart(design, firstBlock), blockStart(design, endBlock)]
  const capacity = exact ? end - first : Math.ceil(WAVE_VALUES / cells)
  const sketched = exact ? 0 : cells
  const doubles = (length: number): Float64Array => new Float64Array(new SharedArrayBuffer(8 * length))
  const words = (length: number): SharedArrayBuffer => new SharedArrayBuffer(4 * length)
  const extremes = doubles(2 * sketched)
  for (let i = 0; i < extremes.length; i++) extremes[i] = i % 2 ? -Infinity : Infinity
  return {
    firstBlock,
    first,
    end,
    origin: first,
    capacity,
    records: doubles((end - first) * recordWidth(design)),
    runsOverByRow: new Int32Array(words(design.rowTimes.length)),
    values: doubles(capacity * cells),
    moments: doubles(2 * (endBlock - firstBlock) * sketched),
    extremes,
    ranges: new Int32Array(words(6 * sketched)),
    buckets: new Uint32Array(words(2 * BUCKETS * sketched))
  }
}

/** The runs from `from` up to `to` that reached the end. */
export function completedRuns(design: Design, { records, first }: Tally, from: number, to: number): number[] {
  const width = recordWidth(design)
  const runs: number[] = []
  for (let run = from; run < to; run++) if (records[(run - first) * width] !== STATUS.failed) runs.push(run)
  return runs
}

export function earlierFault(a: RunFault | undefined, b: RunFault | undefined): RunFault | undefined {
  return a && (!b || a.run < b.run) ? a : b
}

/** Adds the arrays of a finished part to the tally of the whole. */
export function addPart(design: Design, whole: Tally, part: Tally): void {
  const { cells } = design
  whole.records.set(part.records, part.first * recordWidth(design))
  part.runsOverByRow.forEach((count, row) => (whole.runsOverByRow[row] += count))
  if (design.exact) return whole.values.set(part.values, part.first * cells)
  whole.moments.set(part.moments, 2 * part.firstBlock * cells)
  part.extremes.forEach((value, i) => (whole.extremes[i] = (i % 2 ? Math.max : Math.min)(whole.extremes[i], value)))
  const [into, from] = [whole, part].map(({ ranges, buckets }) => new Histograms(ranges, buckets))
  for (let index = 0; index < 2 * cells; index++) into.merge(index, from)
}
