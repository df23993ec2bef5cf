import { listTraps } from '@shared/engine/checks/traps'
import { refuse } from '@shared/base/errors'
import type { Calendar } from '@shared/model/scenario/calendar'
import type { Scenario } from '@shared/model/scenario/schema'
import { findSeries, listSeries, type Series } from '@shared/engine/run/series'
import type { Simulation } from '@shared/engine/run/simulation'
import { formatExact } from '@shared/base/text/numbers'
import { HUB_LEVELS, LEVELS, type Breakdown, type EnsembleRequest } from '../ensemble'
import { inputLabel } from '@shared/model/scenario/inputLabel'
import { cardOutcomes } from '../outcomeChoices'
import { OutcomeReader } from '../outcomeReader'
import { Sampler } from '@shared/engine/samplers/sampler'
import type { Settings } from '@shared/model/uncertainty/settings'
import { cautionsOf, checkWork, isInShares } from './cautions'
import { LocalFigures } from './localFigures'
import { saturdays } from './weeks'

/** Every value is kept up to this many runs, and beyond while they fit in 128 MB. */
const [EXACT_RUNS, EXACT_VALUES] = [1024, 16_000_000]
/** A cell takes up to 8 kB either way, so this is 2 GB. */
const MOST_CELLS = 250_000
const MOST_RECORDED = 100_000_000
/** A table that would take more values than this over all the runs goes without ranges. */
const MOST_IN_TABLE = 10_000_000

interface Named {
  id: string
  name: string
}

/** An ensemble as settled before its first run, in plain data. It depends on the request alone. */
export interface Design {
  /** With the step that was chosen. */
  scenario: Scenario
  settings: Settings
  calendar: Calendar
  peoplePerUnit: number
  /** The rows of each run. */
  rowTimes: Float64Array
  /** Set for weekly results: the row of the Saturday before the first week, and of each after. */
  saturdayRows?: number[]
  /** The rows of the results. A cell is one series at one of these. */
  times: Float64Array
  series: Series[]
  cells: number
  levels: number[]
  outcomes: Named[]
  inputs: Named[]
  tables: { by: Breakdown; columns: string[]; rows: number }[]
  risks: boolean
  /** Whether “nobody is infected” has a meaning here. */
  canDieOut: boolean
  /** Whether every value is kept. */
  exact: boolean
  warnings: string[]
}

export function designEnsemble(simulation: Simulation, request: EnsembleRequest): Design {
  const { plan } = simulation
  const { scenario, risks = false, weekly } = request
  const asked = request.outcomes ?? []
  const outcomes = request.cards ? [...new Set([...asked, ...cardOutcomes(simulation, scenario)])] : asked
  const series = request.series
    ? findSeries(plan.model, plan.groupNames, [...new Set(request.series)], 'series')
    : listSeries(plan.model, plan.groupNames)
  const { names } = new OutcomeReader(simulation, outcomes, 'outcome')
  const sampler = new Sampler(simulation, scenario)
  const { settings, inputs } = sampler
  checkWork(simulation, sampler)

  const ends = weekly ? saturdays(plan) : undefined
  const ownRows = !ends || ends.every((time) => sampler.times.includes(time))
  const rowTimes = ownRows ? sampler.times : Float64Array.from(new Set([0, ...ends]))
  const times = ends ? Float64Array.from(ends.slice(1)) : rowTimes
  const cells = series.length * times.length
  const most = Math.floor((MOST_CELLS * EXACT_RUNS) / Math.min(settings.runs, EXACT_RUNS))
  if (cells > most)
    refuse(
      'series',
      `${series.length} series of ${formatExact(times.length)} rows are past the limit of ${formatExact(most)} values a run. Choose fewer series, or raise “every”.`
    )
  if (settings.runs * (outcomes.length + inputs.length) > MOST_RECORDED)
    refuse(
      'ensemble.runs',
      `${formatExact(settings.runs)} runs with ${outcomes.length + inputs.length} outcomes and uncertain inputs are past the limit of ${formatExact(MOST_RECORDED)} values. Use fewer runs.`
    )
  const tables = [...new Set(request.tables)]
    .filter((by) => (by === 'place' ? plan.model.places : plan.groupNames))
    .flatMap((by) => {
      const { columns, rows } = new LocalFigures(simulation, by)
      return settings.runs * columns.length * rows.length > MOST_IN_TABLE ? [] : [{ by, columns, rows: rows.length }]
    })
  return {
    scenario: { ...scenario, ensemble: { ...scenario.ensemble, ...settings } },
    settings,
    calendar: plan.calendar,
    peoplePerUnit: plan.peoplePerUnit,
    rowTimes,
    saturdayRows: ends?.map((time) => rowTimes.indexOf(time)),
    times,
    series,
    cells,
    levels: weekly ? HUB_LEVELS : LEVELS,
    outcomes: outcomes.map((id, i) => ({ id, name: names[i] })),
    inputs: inputs.map((input) => ({ id: input.id, name: inputLabel(scenario, input) })),
    tables,
    risks,
    canDieOut: plan.model.compartments.some(({ infected }) => infected) && !isInShares(plan),
    exact: settings.runs <= EXACT_RUNS || settings.runs * cells <= EXACT_VALUES,
    warnings: [...listTraps(simulation), ...cautionsOf(simulation, scenario, sampler)]
  }
}
