import { interventionShades, projectionLines, sourceLine } from '../charts/projectionLayers'
import { timeFigure } from '../charts/timeFigure'
import { isUnfinished } from '@shared/studies/projection/period'
import { valuesOutsideRanges } from '@shared/studies/comparison/ranges'
import { describeIntervention } from '@shared/model/scenario/describeIntervention'
import { formatMoment } from '@shared/model/scenario/calendar'
import { flowsCounting, leadingCompartments } from '@shared/engine/run/outcomes'
import type { Projection } from '@shared/studies/projection/projection'
import type { Scenario } from '@shared/model/scenario/schema'
import { solverCaution } from '@shared/engine/solvers/catalogue'
import { ensembleBands } from '../ensemble/bands'
import { formatExact } from '@shared/base/text/numbers'
import { headlineCards, type Card, type Results } from './headlines'
import { list, markup, paragraph, section, table, type Content } from './markup'
import { aboutModels, chart, inputTables, outlook, page, type PageContext } from './page'
import { describeCoverage } from '../ensemble/ranges'
import { describeStanding, pastData, standingOf } from '../fitting/standing'
import { whereItStands, type OutbreakMaterial } from './outbreak'
import { byPlace, localFigures } from './places'
import { ordersSection } from './costs'
import { capacityLines } from '../projection/capacity'
import { GROUP_NOTE, groupResults } from '../projection/groupTable'

export interface ScenarioMaterial extends Results {
  title: string
  outbreak?: OutbreakMaterial
}

const MOST_PERIODS = 6

/** The series of each chart: the leading compartments, new infections, and deaths to date. */
export function briefingCharts({ model }: Scenario): { caption: string; series: string[] }[] {
  const leading = leadingCompartments(model)
  const infections = model.flows.some(({ infection }) => infection) ? ['infections.new'] : []
  return [
    { caption: 'The course of the epidemic', series: leading },
    {
      caption: 'Demand and capacity',
      series: model.capacity && !leading.includes(model.capacity.demand) ? [model.capacity.demand] : []
    },
    { caption: `New infections a ${model.timeUnit}`, series: infections },
    { caption: 'Deaths to date', series: flowsCounting(model, 'deaths').map((flow) => `${flow}.cumulative`) }
  ].filter(({ series }) => series.length)
}

/** Rows can be further apart than the scenario asks, and the last can be nearer. The first has no row to count from. */
function perUnitTime(times: ArrayLike<number>, amounts: ArrayLike<number>): number[] {
  return Array.from(amounts, (amount, row) => amount / (times[row] - times[row - 1]))
}

function charts(press: PageContext, { scenario, projection, ensemble }: ScenarioMaterial): Content[] {
  const { model, duration } = scenario
  return briefingCharts(scenario).map(({ caption, series }) => {
    const isRate = series[0].endsWith('.new')
    const lines = projectionLines(scenario, projection, series).map((line) =>
      isRate ? { ...line, values: perUnitTime(line.times, line.values) } : line
    )
    const bands = (ensemble ? ensembleBands(model, ensemble, series) : []).map((band) => {
      const [low, high] = [band.low, band.high].map((edge) => perUnitTime(band.times, edge).slice(1))
      return isRate ? { ...band, times: Array.from(band.times).slice(1), low, high } : band
    })
    if (lines.every(({ values }) => Number.isNaN(values[values.length - 1]))) return undefined
    const limited = series.some((id) => id === model.capacity?.demand)
    const figure = timeFigure(caption, sourceLine(scenario), {
      calendar: projection.calendar,
      span: [0, duration],
      lines: [...lines, ...(limited ? capacityLines(model, projection) : [])],
      bands,
      shades: [...interventionShades(scenario, projection), ...pastData(scenario)]
    })
    return chart(press, caption, figure)
  })
}

/** Each measure in words, and when a triggered one acted in this run. */
function measures(scenario: Scenario, { periods, calendar }: Projection): Content {
  if (!scenario.interventions.length) return paragraph('None.')
  const rows = scenario.interventions.map((given, index) => {
    const spans = periods
      .filter(({ intervention }) => intervention === index)
      .map(
        ({ from, until }) =>
          `${formatMoment(calendar, from)} to ${until < Infinity ? formatMoment(calendar, until) : 'the end'}`
      )
    const more = spans.length > MOST_PERIODS ? `; and ${spans.length - MOST_PERIODS} more times` : ''
    const acted = spans.length
      ? `In force: ${spans.slice(0, MOST_PERIODS).join('; ')}${more}.`
      : 'It is never triggered.'
    const notes = [given.description, given.when !== undefined && given.enabled !== false && acted]
    return [
      given.name,
      markup`${describeIntervention(scenario, given)}${notes.map((note) => note && markup`<small>${note}</small>`)}`
    ]
  })
  return table([], rows, 'measures')
}

function cardGrid(cards: readonly Card[]): Content {
  const cells = cards.map(
    ({ label, value, details }) =>
      markup`<div><small>${label}</small><b>${value}</b><div>${details.map((detail) => markup`<small>${detail}</small>`)}</div></div>`
  )
  return markup`<div class="cards">${cells}</div>`
}

function listCautions({ scenario, projection, ensemble, costs }: ScenarioMaterial): string[] {
  const { coverage, sentence } = describeCoverage(scenario)
  const lead = projection.columns.find(({ id }) => id === leadingCompartments(scenario.model)[0])
  return [
    ...(standingOf(scenario)?.doubtful ? [describeStanding(scenario) ?? ''] : []),
    ...(coverage === 'inputs' ? [] : [sentence]),
    ...(scenario.purpose === 'paper' ? ['This scenario reproduces a paper. It is no basis for planning.'] : []),
    ...(lead && isUnfinished(lead.values)
      ? [`“${lead.name}” is still high or rising at the end, so the totals are not final.`]
      : []),
    ...(scenario.notes ?? []),
    ...solverCaution(scenario),
    ...(costs?.cautions ?? []),
    ...new Set([...projection.warnings, ...(ensemble ? [...valuesOutsideRanges(scenario), ...ensemble.warnings] : [])])
  ]
}

export function scenarioBriefing(press: PageContext, material: ScenarioMaterial): string {
  const { title, scenario, projection, summary, ensemble, costs, outbreak } = material
  const cards = headlineCards(material)
  const { coverage, sentence } = describeCoverage(scenario)
  const runs =
    ensemble &&
    `Uncertainty: ${formatExact(ensemble.runs)} runs, seed ${ensemble.settings.seed}. Noise: ${ensemble.settings.noise}.`
  const [firstChart, ...otherCharts] = charts(press, material)
  const tables = coverage === 'inputs' ? ensemble?.tables : undefined
  const groups = groupResults(scenario, projection)
  return page(press, title, [scenario], runs, [
    paragraph(scenario.description, 'muted'),
    paragraph(cards.flatMap(({ sentence }) => sentence ?? []).join(' '), 'answer'),
    list(listCautions(material), 'cautions'),
    cardGrid(cards),
    coverage === 'inputs' && paragraph(`Large figures and lines are the projection. ${sentence}`, 'muted'),
    !standingOf(scenario)?.doubtful && paragraph(describeStanding(scenario)),
    outbreak ? whereItStands(press, outbreak) : firstChart,
    section('Measures', measures(scenario, projection)),
    costs && ordersSection(costs),
    outbreak
      ? section('Over time', firstChart, otherCharts)
      : otherCharts.some(Boolean) && section('Over time', otherCharts),
    projection.places && byPlace(scenario.name, projection.places, tables?.place),
    groups && section('By group', localFigures('Group', groups, tables?.group, GROUP_NOTE)),
    outlook([scenario], [summary], []),
    section('Assumptions', aboutModels([scenario]), inputTables(scenario, false))
  ])
}
