import { costedRuns } from '@shared/engine/costs/rows'
import { readLimits } from '@shared/engine/run/capacity'
import type { Source } from '@shared/engine/run/series'
import type { Simulation } from '@shared/engine/run/simulation'
import { describeFailure } from '@shared/engine/run/trajectory'
import { OutcomeReader } from '../outcomeReader'
import { Sampler } from '@shared/engine/samplers/sampler'
import type { Design } from './design'
import { LocalFigures } from './localFigures'
import { RiskReader } from './risks'
import { RECORD, recordWidth, STATUS, tableStart, type RunFault, type Tally } from './tally'
import { byWeek } from './weeks'

/** Makes runs and writes each to its own place in a tally, so that any number of workers can share one. */
export class Recorder {
  private readonly sampler: Sampler
  private readonly outcomes: OutcomeReader
  private readonly risks?: RiskReader
  private readonly tables: LocalFigures[]
  /** Those of the bands, the outcomes, the tables and the risks, in that order. */
  private readonly series: Source[]
  private readonly costed?: ReturnType<typeof costedRuns>

  constructor(
    simulation: Simulation,
    private readonly design: Design,
    private readonly tally: Tally
  ) {
    const ids = design.outcomes.map(({ id }) => id)
    this.outcomes = new OutcomeReader(simulation, ids, 'outcome')
    this.risks = design.risks ? new RiskReader(simulation) : undefined
    this.tables = design.tables.map(({ by }) => new LocalFigures(simulation, by))
    this.series = [design, this.outcomes, ...this.tables, this.risks].flatMap((reader) => reader?.series ?? [])
    const costs = this.outcomes.costs.size > 0
    const only = costs ? undefined : this.series
    this.sampler = new Sampler(simulation, design.scenario, { only, times: design.rowTimes })
    if (costs) this.costed = costedRuns(simulation, design.scenario, this.sampler)
  }

  record(index: number): RunFault | undefined {
    const { design, tally, outcomes, risks } = this
    const { records, values } = tally
    const run = this.sampler.run(index)
    const { simulation, trajectory } = run
    const width = recordWidth(design)
    const at = (index - tally.first) * width
    const costed = this.costed?.(run, index)
    const failure = trajectory.failure ?? costed?.failure
    if (failure) {
      records.fill(NaN, at, at + width)
      records[at] = STATUS.failed
      return { run: index, message: describeFailure(simulation.plan, failure) }
    }
    records[at] = run.wentNegative ? STATUS.wentNegative : STATUS.complete
    const columns = this.sampler.columns(run, this.series)
    const banded = columns.splice(0, design.series.length)
    const measured = columns.splice(0, outcomes.series.length)
    const limits = risks || this.tables.length ? readLimits(simulation, trajectory) : []
    this.tables.forEach((table, i) =>
      records.set(table.read(run, columns.splice(0, table.series.length), limits), at + tableStart(design, i))
    )
    if (risks) {
      const [infected, infections, ...demands] = columns
      records[at + RECORD.goneFromRow] = risks.goneFromRow(run, infected)
      records[at + RECORD.shareInfected] = risks.shareInfected(run, infections)
      records.set(risks.countOver(run, demands, limits, tally.runsOverByRow), at + RECORD.firstOverRow)
    }
    records.set(outcomes.read(simulation, trajectory, costed, measured), at + RECORD.outcomes)
    records.set(run.draws, at + RECORD.outcomes + design.outcomes.length)
    banded.forEach((column, i) => {
      const cells = design.saturdayRows ? byWeek(column, design.saturdayRows, design.series[i].kind === 'new') : column
      values.set(cells, (index - tally.origin) * design.cells + i * cells.length)
    })
    return undefined
  }
}
