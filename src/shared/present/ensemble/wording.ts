import type { Scenario } from '@shared/model/scenario/schema'
import { formatExact, formatNumber, formatShare } from '@shared/base/text/numbers'
import { own } from '@shared/base/records'
import { formatMoment } from '@shared/model/scenario/calendar'
import type { KeptEnsemble } from '@shared/studies/ensemble/kept'
import { describeRange, inTimeUnits } from './ranges'
import type { Summary } from '@shared/studies/ensemble/ensemble'
import type { Chance } from '@shared/studies/ensemble/statistics'
import { NOISES, settingsOf } from '@shared/model/uncertainty/settings'

/** `1,000 runs, whole people, seed 1`. */
export function describeEnsemble({ completed, runs, settings }: Summary): string {
  const { noise, seed } = settings
  const outOf = runs < settings.runs ? ` of ${formatExact(settings.runs)}` : ''
  const chance = noise === 'none' ? 'ranges only' : NOISES[noise].name.toLowerCase()
  return `${formatExact(completed)}${outOf} ${completed === 1 && !outOf ? 'run' : 'runs'}, ${chance}, seed ${seed}`
}

/** A chance and its Monte Carlo error. What no run did is not called impossible, nor what all did certain. */
export function describeChance({ value, low, high }: Chance): { value: string; detail: string } {
  const bound = (share: number): string => `${formatNumber(100 * share, share > 0.9 ? 4 : 2)}%`
  if (value === 0) return { value: 'No run', detail: `so under ${bound(high)}` }
  if (value === 1) return { value: 'Every run', detail: `so over ${bound(low)}` }
  return { value: formatShare(value), detail: `95% interval ${formatShare(low)} to ${formatShare(high)}` }
}

/** For the capacity card: the line's `timeOver` with its range, how many runs are ever over capacity, and how soon. */
export function describeOverCapacity(
  { summary: { calendar, times }, report }: KeptEnsemble,
  timeOver: number
): { value: string; range?: string; details: string[] } | undefined {
  if (!report.overCapacity?.time) return undefined
  const { ever, by, time } = report.overCapacity
  const { value, range } = describeRange({ value: timeOver, low: time.low.value, high: time.high.value }, 'number')
  const runs = ever.value === 0 ? 'no run' : ever.value === 1 ? 'every run' : `${formatShare(ever.value)} of runs`
  const soonest = by.findIndex((share) => share >= 0.025)
  const from = soonest < 0 ? [] : [`earliest ${formatMoment(calendar, times[soonest])}`]
  return {
    value: inTimeUnits(value, calendar),
    range: range && inTimeUnits(range, calendar),
    details: [`in ${runs}`, ...from]
  }
}

const sorted = (record: object = {}): unknown => Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1))

/** What a change is called on the screen, and the part of the field that counts, where that is not all of it. */
type Dependence = { called: string; part?: (scenario: Scenario) => unknown }

/** How an ensemble's results depend on each field of a scenario; null where they do not. */
const DEPENDENCE: Record<keyof Scenario, Dependence | null> = {
  model: { called: 'the model' },
  groups: { called: 'the groups' },
  places: { called: 'the places' },
  stages: { called: 'the stages', part: ({ stages }) => sorted(stages) },
  parameters: { called: 'a parameter', part: ({ parameters }) => sorted(parameters) },
  initial: { called: 'the starting state', part: ({ initial }) => sorted(initial) },
  peoplePerUnit: { called: 'the starting state' },
  interventions: {
    called: 'the measures',
    part: ({ interventions }) => interventions.map((one) => ({ ...one, description: undefined }))
  },
  start: { called: 'the dates' },
  duration: { called: 'the dates' },
  every: { called: 'the dates' },
  costs: { called: 'the costs' },
  ensemble: {
    called: 'the uncertainty',
    part: ({ ensemble }) => [
      settingsOf({ ensemble }),
      sorted(ensemble?.uncertain),
      sorted(ensemble?.intensity),
      ensemble?.joint
    ]
  },
  format: null,
  name: null,
  description: null,
  purpose: null,
  notes: null,
  sources: null,
  solver: null,
  fit: null,
  disease: null,
  outbreak: null
}

/** What has changed that an ensemble depends on, such as "a parameter"; `undefined` if nothing has. */
export function whatChanged(before: Scenario, now: Scenario): string | undefined {
  const differs = (field: string, { part }: Dependence): boolean => {
    const [old, current] = [before, now].map((scenario) => (part ? part(scenario) : own<unknown>(scenario, field)))
    return old !== current && JSON.stringify(old) !== JSON.stringify(current)
  }
  return Object.entries(DEPENDENCE).find(([field, dependence]) => dependence && differs(field, dependence))?.[1]?.called
}
