import type { Table } from '@shared/base/text/csv'
import { formatExact, formatIn } from '@shared/base/text/numbers'
import { dateAt } from '@shared/model/scenario/calendar'
import type { ColumnRanges } from '@shared/studies/ensemble/ensemble'
import { RATES } from '@shared/studies/projection/totals'
import { describeRange, type FigureKind } from '../ensemble/ranges'

export const RANGES_NOTE = 'Under each figure is its 95% range.'
export const NO_RANGES_NOTE = 'These are the projection’s figures, without ranges.'

/** A column of the table by place or by group. */
export interface LocalColumn {
  /** The same in every run of a model. */
  id: string
  name: string
  kind: FigureKind
  /** For each row. A time is in the model's unit. */
  values: number[]
  /** The same in words, where there is no range to round them to. A dash stands for no value. */
  texts: string[]
}

export function countColumn(id: string, name: string, unit: string, values: number[]): LocalColumn {
  return {
    id,
    name,
    kind: unit === 'people' ? 'people' : 'number',
    values,
    texts: values.map((value) => formatIn(unit, value))
  }
}

/** A total that has one of `RATES`, among the people of each row. */
export function rateColumn({ id, name, values }: LocalColumn, people: number[]): LocalColumn {
  const rate = RATES[id]
  const rates = values.map((value, row) => (rate.per * value) / people[row])
  return countColumn(rate.id, `${name} per ${formatExact(rate.per)}`, 'rate', rates)
}

export interface LocalCell {
  text: string
  range?: string
}

/** Each figure with its range, where it has one. A plus after a figure that is still growing stays. */
export function localCells({ id, kind, values, texts }: LocalColumn, ranges?: ColumnRanges): LocalCell[] {
  const ends = ranges?.[id]
  return texts.map((text, row) => {
    const words =
      ends?.low.length === texts.length &&
      text !== '–' &&
      describeRange({ value: values[row], low: ends.low[row], high: ends.high[row] }, kind)
    return words && words.range ? { text: words.value + (text.endsWith('+') ? '+' : ''), range: words.range } : { text }
  })
}

/** As a spreadsheet takes it. The ends of the ranges come after all the figures. */
export function localTable(by: string, rows: string[], columns: LocalColumn[], ranges?: ColumnRanges): Table {
  const ends = columns.flatMap((column) => {
    const found = ranges?.[column.id]
    return found
      ? (['low', 'high'] as const).map((end) => ({ ...column, name: `${column.name}, ${end}`, values: found[end] }))
      : []
  })
  const all = [...columns, ...ends]
  const cell = ({ kind, values }: LocalColumn, row: number): number | string =>
    (typeof kind === 'object' && dateAt(kind, values[row])) || values[row]
  return {
    columns: [by, ...all.map(({ name }) => name)],
    rows: rows.map((name, row) => [name, ...all.map((column) => cell(column, row))])
  }
}
