import { writeBriefing, type BriefingSubject } from '@shared/api/briefing'
import type { CallOptions } from '@shared/api/transport/operation'
import type { ComparisonMaterial } from '@shared/present/briefing/comparisonBriefing'
import { headlineOutcomes } from '@shared/present/briefing/headlines'
import type { PageContext } from '@shared/present/briefing/page'
import { briefingCharts } from '@shared/present/briefing/scenarioBriefing'
import { besideField, InputError } from '@shared/base/errors'
import { dateOfDay } from '@shared/model/scenario/calendar'
import type { Scenario } from '@shared/model/scenario/schema'
import { ensembleBands } from '@shared/present/ensemble/bands'
import { hasUncertainty } from '@shared/model/uncertainty/settings'
import type { EnsembleRequest } from '@shared/studies/ensemble/ensemble'
import { VERSION } from '../../catalogue'
import type { Pool } from '../../workers/pool'
import { hasCosts } from '@shared/model/costs/inputs'
import { defaultTitle, withoutMeasures } from '@shared/studies/comparison/members'
import { costSheetTask } from '../../workers/tasks/costs'
import { briefingSummaryTask, comparisonBriefingTask, scenarioBriefingTask } from '../../workers/tasks/briefing'
import { compareTask } from '../../workers/tasks/comparison'
import { projectTask } from '../../workers/tasks/projection'
import { sampleEnsemble } from '../ensemble'
import { choicesOn } from '@shared/model/costs/measures'
import { sharedOutbreak, type OutbreakMaterial } from '@shared/present/briefing/outbreak'
import { observationsOf } from '@shared/studies/outbreak/outbreak'
import type { Projection } from '@shared/studies/projection/projection'
import { gatherFitInput } from '../fitInput'
import { handle, type Context } from '../handler'
import { pairRuns } from '../pairs'

/** The date is the one on the user's own calendar. */
export function stamp(): Omit<PageContext, 'draw'> {
  const now = new Date()
  return { version: VERSION, today: dateOfDay(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / 86_400_000) }
}

/** Progress through one of several equal stages, as progress through them all. */
function stage({ signal, onProgress }: CallOptions, index: number, stages: number): CallOptions<unknown> {
  return { signal, onProgress: ({ done, total }) => onProgress?.({ done: index + done / total, total: stages }) }
}

/** A briefing is still worth having without its sheet, so a missing one is only told of. */
async function gatherOutbreak(
  context: Context,
  { scenarios, drafts }: BriefingSubject,
  { signal }: CallOptions
): Promise<OutbreakMaterial | undefined> {
  const scenario = sharedOutbreak(scenarios)
  if (!scenario) return undefined
  const run = (given: Scenario): Promise<Projection> =>
    context.pool.run('batch', projectTask, { scenario: given }, { signal })
  const without = choicesOn(scenario).length ? await run(withoutMeasures(scenario)) : undefined
  const runs = { scenario, projection: await run(scenario), without }
  try {
    const { settings, data } = await gatherFitInput(context, { scenario, drafts }, { signal })
    const tied = observationsOf({ ...scenario, fit: settings })
    const [cases, deaths] = [tied.cases, tied.deaths].map((one) => one && data[settings.observe.indexOf(one)])
    return { ...runs, counts: cases && { cases, deaths } }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { ...runs, missing: besideField(error) }
  }
}

type Common = Pick<ComparisonMaterial, 'title' | 'outbreak'>

async function onScenario(pool: Pool, common: Common, scenario: Scenario, options: CallOptions): Promise<string> {
  const { signal } = options
  const projection = await pool.run('batch', projectTask, { scenario, byGroup: true }, { signal })
  if (projection.failure) throw new InputError(projection.failure)
  const series = briefingCharts(scenario).flatMap((chart) => chart.series)
  const summary = await pool.run('batch', briefingSummaryTask, scenario, { signal })
  const outcomes = headlineOutcomes(scenario, summary)
  const request: EnsembleRequest = { scenario, series, outcomes, risks: true, tables: ['place', 'group'] }
  const stages = hasCosts(scenario) ? 2 : 1
  const ensemble = hasUncertainty(scenario) ? await sampleEnsemble(pool, request, stage(options, 0, stages)) : undefined
  const costs = hasCosts(scenario)
    ? await pool.run('batch', costSheetTask, { scenario, ranges: true }, stage(options, 1, stages))
    : undefined
  const material = { ...common, scenario, projection, summary, ensemble, costs }
  return pool.run('batch', scenarioBriefingTask, { ...material, stamp: stamp() }, { signal })
}

async function onComparison(
  pool: Pool,
  common: Common,
  { scenarios, leftOut = [], threshold }: BriefingSubject,
  options: CallOptions
): Promise<string> {
  const { signal } = options
  const comparison = await pool.run('batch', compareTask, scenarios, { signal })
  if (comparison.failures.length) throw new InputError(comparison.failures[0])
  const paired = await pairRuns(pool, scenarios, stage(options, 0, 2))
  const lead = comparison.quantities.find(({ kind, headline }) => kind === 'level' && headline)
  const bands: ComparisonMaterial['bands'] = []
  for (const [member, scenario] of scenarios.entries()) {
    const series = lead?.series[member] ?? []
    const progress = stage(options, scenarios.length + member, 2 * scenarios.length)
    const ensemble =
      series.length && hasUncertainty(scenario) ? await sampleEnsemble(pool, { scenario, series }, progress) : null
    const [widest] = ensemble ? ensembleBands(scenario.model, ensemble, series) : []
    bands.push(ensemble && { ...widest, times: ensemble.times, runs: ensemble.completed, seed: ensemble.settings.seed })
  }
  return pool.run(
    'batch',
    comparisonBriefingTask,
    { ...common, comparison, paired, bands, leftOut, threshold, stamp: stamp() },
    { signal }
  )
}

export default [
  handle(writeBriefing, async (subject, context, options) => {
    const { title: given, scenarios } = subject
    const [first, ...others] = scenarios
    const title = given ?? (others.length ? defaultTitle(scenarios.map(({ name }) => name)) : first.name)
    const common = { title, outbreak: await gatherOutbreak(context, subject, options) }
    const html = await (others.length
      ? onComparison(context.pool, common, subject, options)
      : onScenario(context.pool, common, first, options))
    return { title, html }
  })
]
