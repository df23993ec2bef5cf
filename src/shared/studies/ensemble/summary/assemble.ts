import { InputError } from '@shared/base/errors'
import { range } from '@shared/base/maths/lists'
import { middle95 } from '@shared/base/maths/quantiles'
import { formatExact, formatShare } from '@shared/base/text/numbers'
import type { Bands, ColumnRanges, Ensemble, PerRun, SeriesBands } from '../ensemble'
import { BEFORE_QUANTILES } from './cells'
import type { Design } from './design'
import { RECORD, recordWidth, STATUS, tableStart, type Tally } from './tally'

function everyNth(values: Float64Array, first: number, stride: number, length: number): Float64Array {
  const picked = new Float64Array(length)
  for (let i = 0; i < length; i++) picked[i] = values[first + i * stride]
  return picked
}

/** One series' bands, from the statistics of its cells. `paths` hold every cell of some runs. */
export function seriesBands(
  design: Design,
  index: number,
  statistics: Float64Array,
  paths: Float64Array[]
): SeriesBands {
  const rows = design.times.length
  const width = BEFORE_QUANTILES + design.levels.length
  const [mean, sd, min, max, ...quantiles] = Array.from({ length: width }, (_, i) =>
    everyNth(statistics, i, width, rows)
  )
  const own = paths.map((cells) => cells.slice(index * rows, (index + 1) * rows))
  return { ...design.series[index], mean, sd, min, max, quantiles, paths: own }
}

function countStatus(design: Design, { records }: Tally, done: number, status: number): number {
  const width = recordWidth(design)
  let count = 0
  for (let run = 0; run < done; run++) if (records[run * width] === status) count++
  return count
}

export function bandsSoFar(design: Design, tally: Tally, done: number, bands: SeriesBands[]): Bands {
  const { calendar, peoplePerUnit, times, levels } = design
  const failures = countStatus(design, tally, done, STATUS.failed)
  return { calendar, peoplePerUnit, times, levels, bands, completed: done - failures, failures }
}

/** @param column A place of the record, in each run. */
function tableRanges(design: Design, table: number, column: (place: number) => Float64Array): ColumnRanges {
  const { columns, rows } = design.tables[table]
  const ranges = columns.map((id, c) => {
    const ends = range(rows).map((row) =>
      middle95(column(tableStart(design, table) + row * columns.length + c).filter(Number.isFinite))
    )
    return [id, { low: ends.map(([low]) => low), high: ends.map(([, high]) => high) }] as const
  })
  return Object.fromEntries(ranges)
}

/** The result of the first `runs` runs. It refuses an ensemble in which none reached the end. */
export function assemble(design: Design, tally: Tally, runs: number, bands: SeriesBands[]): Ensemble {
  const { settings, risks, scenario } = design
  const soFar = bandsSoFar(design, tally, runs, bands)
  const fault = tally.fault && `The first is run ${formatExact(tally.fault.run + 1)}. ${tally.fault.message}`
  if (!soFar.completed) throw new InputError(`Every run failed. ${tally.fault?.message}`)
  const share = (count: number): string =>
    `${formatExact(count)} of ${formatExact(runs)} runs (${formatShare(count / runs)})`
  const negative = countStatus(design, tally, runs, STATUS.wentNegative)
  const column = (place: number): Float64Array => everyNth(tally.records, place, recordWidth(design), runs)
  const perRun = (named: Design['inputs'], first: number): PerRun[] =>
    named.map((one, i) => ({ ...one, values: column(first + i) }))
  const tables = design.tables.map(({ by }, table) => [by, tableRanges(design, table, column)] as const)
  return {
    ...soFar,
    runs,
    settings,
    approximate: !design.exact,
    ...(tables.length > 0 && { tables: Object.fromEntries(tables) }),
    warnings: [
      ...(fault ? [`${share(soFar.failures)} failed and are left out, which may bias the results. ${fault}`] : []),
      ...(negative ? [`${share(negative)} went below zero under ${settings.method}. The method nsfd never does.`] : []),
      ...design.warnings
    ],
    outcomes: perRun(design.outcomes, RECORD.outcomes),
    draws: perRun(design.inputs, RECORD.outcomes + design.outcomes.length),
    risks: {
      dyingOut:
        risks && design.canDieOut
          ? { goneFromRow: column(RECORD.goneFromRow), shareInfected: column(RECORD.shareInfected) }
          : undefined,
      capacity:
        risks && scenario.model.capacity
          ? {
              firstOverRow: column(RECORD.firstOverRow),
              timeOver: column(RECORD.timeOver),
              shortfall: column(RECORD.shortfall),
              runsOverByRow: Int32Array.from(tally.runsOverByRow)
            }
          : undefined
    }
  }
}
