import type { AnalysisSummary } from '@shared/studies/analysis/equilibria/summary'
import { headlineTotals } from '@shared/studies/projection/totals'
import { capacityFigures } from '@shared/studies/projection/capacity'
import { leadingCompartments, peakRow } from '@shared/engine/run/outcomes'
import type { Projection } from '@shared/studies/projection/projection'
import type { Scenario } from '@shared/model/scenario/schema'
import type { Ensemble } from '@shared/studies/ensemble/ensemble'
import { middle95 } from '@shared/base/maths/quantiles'
import { formatCount, formatExact, formatShare } from '@shared/base/text/numbers'
import { sum } from '@shared/base/maths/lists'
import { peakCourse } from '@shared/studies/comparison/peakCourse'
import type { CostSheet } from '@shared/studies/costs/sheet'
import { coverageOf } from '@shared/studies/ensemble/coverage'
import { PEAK_WORDS } from '../comparison/figures'
import { describeTotals } from '../costs/sheet'
import { describeCoverage, describeRange, inTimeUnits, type FigureKind, type RangeWords } from '../ensemble/ranges'
import { describeCapacity } from '../projection/capacity'
import { formatReproduction, meaningOfR0, whenOf } from '@shared/studies/analysis/reproduction/phrases'

/** A headline figure. `sentence` is its part in the opening paragraph. */
export interface Card {
  label: string
  value: string
  details: string[]
  sentence?: string
}

/** The outcomes that the cards need from each run of an ensemble. */
export function headlineOutcomes({ model }: Scenario, summary: AnalysisSummary): string[] {
  const [lead] = leadingCompartments(model)
  const totals = headlineTotals(model).flatMap(({ series }) => series)
  const r0 = summary.lead === 'r0' && 'value' in summary.r0 ? ['r0'] : []
  return [...new Set([`${lead}.peak`, `${lead}.peakTime`, ...totals, ...r0])]
}

/** A figure with the 95% range of the runs that have a value for it. `scale` takes both from the model's units. */
function amongRuns(runs: Float64Array | undefined, value: number, kind: FigureKind, scale = 1): RangeWords {
  const [low, high] = middle95(runs?.filter((one) => !Number.isNaN(one)))
  return describeRange({ value: value * scale, low: low * scale, high: high * scale }, kind)
}

/** The sum of some outcomes in each run. */
function summed(ensemble: Ensemble | undefined, ids: readonly string[]): Float64Array | undefined {
  const parts = ensemble?.outcomes.filter(({ id }) => ids.includes(id)) ?? []
  return parts.at(0)?.values.map((_, run) => parts.reduce((total, { values }) => total + values[run], 0))
}

/** `in early May 2026`, and the same with its range. */
function momentWithRange(
  scenario: Scenario,
  { calendar }: Projection,
  runs: Float64Array | undefined,
  time: number
): { when: string; detail: string } {
  const { value, range } = amongRuns(runs, time, calendar)
  const when = range ? `${/^\d|^day /.test(value) ? 'on' : 'in'} ${value}` : whenOf(scenario, time)
  return { when, detail: range ? `${when} (${range})` : when }
}

function rangeDetail(scenario: Scenario, { range }: Pick<RangeWords, 'range'>): string[] {
  return range ? [`${describeCoverage(scenario).label}: ${range}`] : []
}

/** The opening paragraph may be all that is read, so a range is in it only if it says how sure the figure is. */
function inSentence(scenario: Scenario, { value, text }: RangeWords): string {
  return coverageOf(scenario) === 'inputs' ? text : value
}

function peakCard(scenario: Scenario, projection: Projection, ensemble?: Ensemble): Card[] {
  const { columns, times, peoplePerUnit } = projection
  const [id] = leadingCompartments(scenario.model)
  const column = columns.find((one) => one.id === id)
  if (!column) return []
  const { people, values, name, unit = 'units' } = column
  const row = peakRow(values)
  const size = amongRuns(
    summed(ensemble, [`${id}.peak`]),
    values[row],
    people ? 'people' : 'number',
    people ? peoplePerUnit : 1
  )
  const amount = `${inSentence(scenario, size)} ${people ? 'people' : unit}`
  const time = momentWithRange(scenario, projection, summed(ensemble, [`${id}.peakTime`]), times[row])
  const [detail, course] = {
    peaks: [time.detail, `peaks at ${amount} ${time.when}`],
    'levels off': [PEAK_WORDS['levels off'], `levels off at ${amount}`],
    'still rising': [PEAK_WORDS['still rising'], `is still rising at the end, at ${amount}`],
    'falls from the start': [PEAK_WORDS['falls from the start'], `is highest at the start, at ${amount}`]
  }[peakCourse(values)]
  const details = [...rangeDetail(scenario, size), detail]
  return [{ label: `Peak: ${name}`, value: size.value, details, sentence: `“${name}” ${course}.` }]
}

function capacityCards(scenario: Scenario, projection: Projection, ensemble?: Ensemble): Card[] {
  const figures = capacityFigures(scenario.model, projection)
  if (!figures) return []
  const { firstOver, timeOver, overAtEnd, shortfall, shortfallTime = 0 } = figures
  const { value, details } = describeCapacity(figures, projection.calendar)
  const completed = ensemble?.completed ?? 0
  const over = ensemble?.risks.capacity?.firstOverRow.filter((row) => row >= 0).length
  const chance = over === undefined ? undefined : `in ${formatShare(over / completed)} of ${formatExact(completed)}`
  const risk = chance ? [`exceeded ${chance} runs`] : []
  // The opening paragraph may be all that is read, so it says when the runs do not all agree with the projection.
  const agreeing = firstOver === undefined ? 0 : completed
  const doubt = chance && over !== agreeing ? ` Capacity is exceeded ${chance} uncertain runs.` : ''
  if (firstOver === undefined) {
    const sentence = `Demand stays within capacity${doubt && ' in the projection'}.${doubt}`
    return [{ label: 'Over capacity', value, details: [details.join(' '), ...risk], sentence }]
  }
  const { calendar, peoplePerUnit, columns } = projection
  const runs = ensemble?.risks.capacity
  const people = columns.find(({ id }) => id === scenario.model.capacity?.demand)?.people
  const starts = runs?.firstOverRow.map((row) => ensemble?.times[row] ?? NaN)
  const first = momentWithRange(scenario, projection, starts, firstOver)
  const length = amongRuns(runs?.timeOver, timeOver, 'number')
  const scale = people ? peoplePerUnit : 1
  const lack = amongRuns(runs?.shortfall, shortfall / scale, people ? 'people' : 'number', scale)
  const ranged = length.range !== undefined && !overAtEnd
  const lasting = ranged ? inTimeUnits(inSentence(scenario, length), calendar) : formatCount(timeOver, calendar.unit)
  return [
    {
      label: 'Over capacity',
      value: ranged ? inTimeUnits(length.value, calendar) : value,
      details: [
        ...rangeDetail(scenario, length),
        `first ${first.detail}${overAtEnd ? ', and still at the end' : ''}`,
        ...risk
      ],
      sentence: `Demand first passes capacity ${first.when}, and is over it for ${overAtEnd ? 'at least ' : ''}${lasting}.${doubt}`
    },
    {
      label: 'Largest shortfall',
      value: lack.value,
      details: [...rangeDetail(scenario, lack), ...(lack.range ? [] : [whenOf(scenario, shortfallTime)])]
    }
  ]
}

function totalCards(scenario: Scenario, { columns, peoplePerUnit }: Projection, ensemble?: Ensemble): Card[] {
  const span = `over ${formatCount(scenario.duration, scenario.model.timeUnit)}`
  const counts = headlineTotals(scenario.model).filter(({ series }) => series.length)
  const gravest = counts.at(-1)
  return counts.map(({ name: label, series: outcomes }) => {
    const total = sum(columns.map(({ id, values }) => (outcomes.includes(id) ? values[values.length - 1] : 0)))
    const counted = !Number.isNaN(total)
    const words = amongRuns(summed(ensemble, outcomes), total, 'people', peoplePerUnit)
    return {
      label,
      value: words.value,
      details: [...rangeDetail(scenario, words), counted ? span : 'not counted by this method'],
      sentence:
        counted && label === gravest?.name ? `${label} come to ${inSentence(scenario, words)} ${span}.` : undefined
    }
  })
}

function reproductionCard(scenario: Scenario, summary: AnalysisSummary, ensemble?: Ensemble): Card[] {
  const leading = summary[summary.lead]
  if ('reason' in leading) return []
  const [label, detail] = summary.lead === 'r0' ? ['R0', meaningOfR0(summary)] : ['Rt', 'at the start']
  const words = amongRuns(summed(ensemble, [summary.lead]), leading.value, 'number')
  const value = words.range ? words.value : formatReproduction(leading.value)
  return [{ label, value, details: [...rangeDetail(scenario, words), detail] }]
}

function costCards(scenario: Scenario, sheet?: CostSheet): Card[] {
  return (sheet ? describeTotals(sheet) : []).map(({ id, label, ...words }) => ({
    label,
    value: words.value,
    details: rangeDetail(scenario, words),
    sentence:
      id === 'cost.total' && words.value !== '–' ? `The total cost is ${inSentence(scenario, words)}.` : undefined
  }))
}

export interface Results {
  scenario: Scenario
  projection: Projection
  summary: AnalysisSummary
  ensemble?: Ensemble
  costs?: CostSheet
}

export function headlineCards({ scenario, projection, summary, ensemble, costs }: Results): Card[] {
  return [
    ...[peakCard, capacityCards, totalCards].flatMap((cards) => cards(scenario, projection, ensemble)),
    ...reproductionCard(scenario, summary, ensemble),
    ...costCards(scenario, costs)
  ]
}
