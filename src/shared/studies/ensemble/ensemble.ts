import { z } from 'zod'
import type { Calendar } from '@shared/model/scenario/calendar'
import { scenarioSchema } from '@shared/model/scenario/schema'
import type { Series } from '@shared/engine/run/series'
import type { Settings } from '@shared/model/uncertainty/settings'

export const LEVELS = [0.025, 0.25, 0.5, 0.75, 0.975]
/** The 23 levels that forecast hubs ask for. */
export const HUB_LEVELS = [0.01, 0.025, ...Array.from({ length: 19 }, (_, i) => (i + 1) / 20), 0.975, 0.99]

/** With this many runs the ends of a 95% band are the second least and greatest, so one wild run cannot move them. */
export const ROUGH_RUNS = 41

const BREAKDOWNS = ['place', 'group'] as const
export type Breakdown = (typeof BREAKDOWNS)[number]

export const ensembleRequest = z.strictObject({
  scenario: scenarioSchema,
  /** Series to give bands for; by default all of `run`. */
  series: z.array(z.string()).optional(),
  /** Outcomes to give for each run. */
  outcomes: z.array(z.string()).optional(),
  /** Whether to add the outcomes that the headline cards need. */
  cards: z.boolean().optional(),
  /** Whether to follow dying out and capacity in each run. */
  risks: z.boolean().optional(),
  /** The tables whose figures are to have ranges, where the scenario has such a table. */
  tables: z.array(z.enum(BREAKDOWNS)).optional(),
  /** Weeks from Sunday to Saturday at the hubs' levels, in place of the rows. */
  weekly: z.boolean().optional()
})

export type EnsembleRequest = z.output<typeof ensembleRequest>

/** The ways to sum an ensemble up, each of which can be made from shards. */
export const SUMMARY_FORMATS = ['bands', 'weekly', 'outcomes', 'report'] as const
export type SummaryFormat = (typeof SUMMARY_FORMATS)[number]

/** A series over the completed runs, row by row, in the model's units. */
export interface SeriesBands extends Series {
  mean: Float64Array
  sd: Float64Array
  min: Float64Array
  max: Float64Array
  /** One column for each level. */
  quantiles: Float64Array[]
  /** The first few runs themselves. */
  paths: Float64Array[]
}

/** A number for each run; NaN where the run failed. */
export interface PerRun {
  id: string
  name: string
  values: Float64Array
}

/** What is known of the runs over time. */
export interface Bands {
  calendar: Calendar
  peoplePerUnit: number
  times: Float64Array
  levels: number[]
  bands: SeriesBands[]
  /** Runs that reached the end. The others count in `failures` and in nothing else. */
  completed: number
  failures: number
}

/** By the id of a table's column, the middle 95% of the runs in each of its rows. */
export type ColumnRanges = Partial<Record<string, { low: number[]; high: number[] }>>

export interface Summary extends Bands {
  /** Those that were made, which may be only the first of the settings' runs. */
  runs: number
  settings: Settings
  /** Whether the quantiles come from a histogram and not from the runs themselves. */
  approximate: boolean
  /** Only those that were asked for. */
  tables?: Partial<Record<Breakdown, ColumnRanges>>
  warnings: string[]
}

/** Rows are -1 in a run where it never happened. */
export interface Risks {
  /** Absent without infected compartments, or without a number of people. */
  dyingOut?: { goneFromRow: Float64Array; shareInfected: Float64Array }
  /** Absent where the model declares no capacity. */
  capacity?: { firstOverRow: Float64Array; timeOver: Float64Array; shortfall: Float64Array; runsOverByRow: Int32Array }
}

export interface Ensemble extends Summary {
  outcomes: PerRun[]
  draws: PerRun[]
  risks: Risks
}
