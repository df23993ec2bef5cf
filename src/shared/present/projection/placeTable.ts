import { addColumns, sum } from '@shared/base/maths/lists'
import { formatNumber } from '@shared/base/text/numbers'
import { peakRow } from '@shared/engine/run/outcomes'
import { formatMoment } from '@shared/model/scenario/calendar'
import { measureCapacity, measurePlaces, type CapacityFigures } from '@shared/studies/projection/capacity'
import type { PlaceResults } from '@shared/studies/projection/placeResults'
import { countColumn, rateColumn, type LocalColumn } from './localTable'

export const PLACE_NOTE =
  'Places peak at different times, so their peaks need not add up. Each place has its own capacity, and the whole counts as over it while any place is. Rates are among the people there at the start.'

/** Peaks, deaths and time over capacity, in each place and then in all. */
export function placeColumns({ calendar, times, curves, totals, places }: PlaceResults): LocalColumn[] {
  const withAll = (values: number[]): number[] => [...values, sum(values)]
  const people = withAll(places.map((place) => place.people))
  const lead = places.map((place) => place.curves[0])
  lead.push(addColumns(lead))
  const peaks = lead.map(peakRow)
  const columns: LocalColumn[] = [
    countColumn('people', 'People', 'people', people),
    countColumn(
      'peak',
      `Peak: ${curves[0].name}`,
      curves[0].unit,
      peaks.map((row, a) => lead[a][row])
    ),
    {
      id: 'peakTime',
      name: 'Peak on',
      kind: calendar,
      values: peaks.map((row) => times[row]),
      texts: peaks.map((row, a) => (lead[a][row] > 0 ? formatMoment(calendar, times[row]) : '–'))
    }
  ]
  totals.forEach(({ id, name }, i) => {
    if (id === 'admissions.total') return
    const values = withAll(places.map((place) => place.totals[i]))
    columns.push(countColumn(id, name, 'people', values))
    if (id === 'deaths.total') columns.push(rateColumn(columns[columns.length - 1], people))
  })
  const limited = places.flatMap(({ name, curves: [demand], limit }) => (limit ? [{ name, demand, limit }] : []))
  if (!limited.length) return columns
  const figures: CapacityFigures[] = [
    ...limited.map(({ demand, limit }) => measureCapacity(times, demand, limit)),
    measurePlaces(times, limited)
  ]
  return [
    ...columns,
    {
      id: 'capacity.timeOver',
      name: `${calendar.unit[0].toUpperCase()}${calendar.unit.slice(1)}s over capacity`,
      kind: 'number',
      values: figures.map(({ timeOver }) => timeOver),
      texts: figures.map(({ timeOver, overAtEnd }) => `${formatNumber(timeOver, 4)}${overAtEnd ? '+' : ''}`)
    }
  ]
}

/** The headings of the rows of `placeColumns`. */
export function placeRows({ places }: PlaceResults): string[] {
  return [...places.map(({ name }) => name), 'All']
}
