import { range, sum } from '@shared/base/maths/lists'
import { leadingCompartments, peakRow } from '@shared/engine/run/outcomes'
import { findSeries, type Series, type Source } from '@shared/engine/run/series'
import type { Simulation } from '@shared/engine/run/simulation'
import type { Run } from '@shared/engine/samplers/sampler'
import { sizesIn } from '@shared/model/compartments/layout'
import { cellsIn, groupCount, placeCount, type Where } from '@shared/model/structure/cells'
import { headlineTotals, leadingByPlace, RATES } from '../../projection/totals'
import type { Breakdown } from '../ensemble'

/** The figures of the table by place or by group, in each run. They are in people, and have the ids of its columns. */
export class LocalFigures {
  readonly columns: string[]
  /** Each place or group, and then all. */
  readonly rows: Where[]
  /** What it reads: row by row, the leading series and then the totals. */
  readonly series: Source[]
  private readonly lead: Series
  private readonly totals: string[]
  private readonly cells: number[][]
  private readonly limited: boolean

  constructor({ plan }: Simulation, by: Breakdown) {
    const { model, groupNames, written } = plan
    const find = (ids: string[]): Series[] => findSeries(model, groupNames, ids, 'model.show')
    const totals = headlineTotals(written).filter(({ id, series }) => series.length && (by === 'group' || id in RATES))
    const counted = totals.map(({ series }): Source => ({
      kind: 'cumulative',
      parts: find(series).flatMap(({ parts }) => parts)
    }))
    this.lead = find(by === 'place' ? leadingByPlace(model) : leadingCompartments(model))[0]
    this.totals = totals.map(({ id }) => id)
    this.limited = by === 'place' && model.capacity !== undefined
    this.rows = [...range(by === 'place' ? placeCount(plan) : groupCount(plan)).map((index) => ({ [by]: index })), {}]
    this.cells = this.rows.map((where) => cellsIn(plan, where))
    this.series = this.rows.flatMap((where) =>
      [this.lead, ...counted].map(({ kind, parts }) => ({ kind, parts, ...where }))
    )
    this.columns = [
      'peak',
      'peakTime',
      ...this.totals.flatMap((id) => (id in RATES ? [id, RATES[id].id] : id)),
      ...(this.limited ? ['capacity.timeOver'] : [])
    ]
  }

  /** Row by row, a value for each of `columns`. */
  read({ simulation, trajectory }: Run, columns: Float64Array[], limits: Float64Array[]): number[] {
    const { model, layout, initial, peoplePerUnit } = simulation.plan
    const { times } = trajectory
    const width = 1 + this.totals.length
    const sizes = sizesIn(model, layout.groups, initial)
    const demands = this.rows.map((_, row) => columns[row * width])
    const timesOver = this.limited ? timeOver(times, demands, limits) : []
    return this.cells.flatMap((cells, row) => {
      const people = sum(cells.map((cell) => sizes[cell]))
      const peak = peakRow(demands[row])
      const totals = this.totals.flatMap((id, i) => {
        const total = columns[row * width + 1 + i][times.length - 1]
        return [total * peoplePerUnit, ...(id in RATES ? [(RATES[id].per * total) / people] : [])]
      })
      const height = demands[row][peak] * (this.lead.people ? peoplePerUnit : 1)
      return [height, times[peak], ...totals, ...timesOver.slice(row, row + 1)]
    })
  }
}

/** How long each place is over its limit, and then how long any is. A row that is over counts until the next. */
function timeOver(times: Float64Array, demands: Float64Array[], limits: Float64Array[]): number[] {
  const anyOver = new Uint8Array(times.length)
  const each = limits.map((limit, place) => {
    const demand = demands[place]
    let time = 0
    for (let row = 0; row + 1 < times.length; row++) {
      if (!(demand[row] > limit[row])) continue
      time += times[row + 1] - times[row]
      anyOver[row] = 1
    }
    return time
  })
  let time = 0
  for (let row = 0; row + 1 < times.length; row++) if (anyOver[row]) time += times[row + 1] - times[row]
  return [...each, time]
}
