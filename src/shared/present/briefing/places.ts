import type { Comparison } from '@shared/studies/comparison/comparison'
import type { PairedRuns } from '@shared/studies/comparison/paired'
import type { ColumnRanges } from '@shared/studies/ensemble/ensemble'
import type { PlaceResults } from '@shared/studies/projection/placeResults'
import { memberLook } from '../comparison/overlay'
import { placeFigures, placeRuns } from '../comparison/places'
import { localCells, NO_RANGES_NOTE, RANGES_NOTE, type LocalCell, type LocalColumn } from '../projection/localTable'
import { colorOfRun, placeCharts, type PlaceRun } from '../projection/placeCharts'
import { PLACE_NOTE, placeColumns, placeRows } from '../projection/placeTable'
import { entryTable } from './entries'
import { Markup, markup, paragraph, section, table, type Content } from './markup'

function smallCharts(runs: readonly PlaceRun[]): Content {
  const curveId = runs[0].results.curves[0].id
  const { caption, charts } = placeCharts(runs, curveId)
  const key =
    runs.length > 1 && runs.map((run) => markup` <span style="color: ${colorOfRun(run, curveId)}">■</span> ${run.name}`)
  return [
    markup`<div class="places">${charts.map(({ place, svg }) => markup`<div><b>${place}</b>${new Markup(svg)}</div>`)}</div>`,
    markup`<p class="muted">${caption}${key}</p>`
  ]
}

/** The table by place or by group, with its note. */
export function localFigures(
  heading: string,
  { rows, columns }: { rows: string[]; columns: LocalColumn[] },
  ranges: ColumnRanges | undefined,
  note: string
): Content {
  const cells = columns.map((column) => localCells(column, ranges))
  const cell = ({ text, range }: LocalCell): Content => markup`${text}${range && markup`<small>${range}</small>`}`
  return [
    table(
      [heading, ...columns.map(({ name }) => name)],
      rows.map((name, row) => [name, ...cells.map((column) => cell(column[row]))]),
      'figures local'
    ),
    paragraph(`${ranges ? RANGES_NOTE : NO_RANGES_NOTE} ${note}`, 'muted')
  ]
}

export function byPlace(name: string, results: PlaceResults, ranges?: ColumnRanges): Content {
  return section(
    'By place',
    localFigures('Place', { rows: placeRows(results), columns: placeColumns(results) }, ranges, PLACE_NOTE),
    smallCharts([{ name, color: memberLook(0).color, results }])
  )
}

export function comparedByPlace(comparison: Comparison, paired: PairedRuns): Content {
  const figures = placeFigures(comparison)
  const shown = figures.filter(({ id }, i) => i === 0 || id === 'capacity.timeOver')
  return (
    shown.length > 0 &&
    section(
      'By place',
      shown.map(({ name, rows }) => [
        markup`<h3>${name}</h3>`,
        entryTable(
          comparison,
          paired,
          'Place',
          rows.map(({ place, index }) => ({ name: place, index }))
        )
      ]),
      smallCharts(placeRuns(comparison))
    )
  )
}
