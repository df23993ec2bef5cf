import type { EChartsOption, LineSeriesOption, SeriesOption, YAXisComponentOption } from 'echarts'
import { DAYS_PER } from '@shared/model/scenario/calendar'
import { formatTick } from '@shared/base/text/numbers'
import { axisStyle, logBaseFor, MARGINS, tooltipStyle, type Figure } from './figure'
import type { ChartTheme } from './theme'
import { axisScale, timeTable, unitsOf, type Line, type TimeChart } from './timeChart'
import { bandSeries, emptyRoom, logRange, looseLine } from './timeShapes'
import { timeTooltip } from './timeTooltip'

const AXIS_WIDTH = 60

export function timeFigure(title: string, source: string, chart: TimeChart): Figure {
  const { lines = [], bands = [], calendar } = chart
  const extraAxes = unitsOf(chart).length - 1
  return {
    title,
    source,
    legend: [...new Set([...lines, ...bands].map(({ name }) => name))],
    margins: {
      right: extraAxes > 0 ? extraAxes * AXIS_WIDTH : MARGINS.right,
      bottom: calendar.start ? 30 : MARGINS.bottom
    },
    option: (theme) => timeOption(chart, theme),
    table: () => timeTable(chart)
  }
}

function timeOption(chart: TimeChart, theme: ChartTheme): EChartsOption {
  const { calendar, span, window = span, lines = [], bands = [] } = chart
  const { toAxis, toTime } = axisScale(calendar)
  const units = unitsOf(chart)
  const style = axisStyle(theme)
  const ends = { ...style, min: toAxis(span[0]), max: toAxis(span[1]), splitLine: { show: false } }
  const inDays = (window[1] - window[0]) * DAYS_PER[calendar.unit] < 70
  const byDays = inDays && { year: '{d} {MMM} {yyyy}', month: '{d} {MMM} {yyyy}' }

  return {
    xAxis: calendar.start
      ? {
          ...ends,
          type: 'time',
          minInterval: 86_400_000,
          // With more, days and months are mixed, and some give way to others unevenly.
          splitNumber: 4,
          axisLabel: {
            ...style.axisLabel,
            formatter: { year: '{MMM} {yyyy}', month: '{MMM} {yyyy}', day: '{d} {MMM}', ...byDays }
          }
        }
      : {
          ...ends,
          type: 'value',
          name: `${calendar.unit}s`,
          nameLocation: 'middle',
          nameGap: 26,
          axisLabel: { ...style.axisLabel, formatter: formatTick }
        },
    yAxis: (units.length ? units : ['']).map((unit, i) => valueAxis(chart, theme, unit, i)),
    dataZoom: [
      {
        type: 'inside',
        filterMode: 'none',
        zoomOnMouseWheel: 'ctrl',
        moveOnMouseWheel: false,
        preventDefaultMouseMove: false,
        startValue: toAxis(window[0]),
        endValue: toAxis(window[1])
      }
    ],
    tooltip: {
      ...tooltipStyle(theme),
      trigger: 'axis',
      formatter: (points) => {
        const value = [points].flat()[0]?.value
        return Array.isArray(value) ? timeTooltip(chart, toTime(Number(value[0]))) : ''
      }
    },
    series: [
      shadeSeries(chart, theme),
      ...bands.map((band) => bandSeries(chart, band, units.indexOf(band.unit))),
      ...lines.map((line) =>
        (line.reach === undefined ? lineSeries : looseLine)(chart, line, units.indexOf(line.unit))
      ),
      ...(chart.room ?? []).flatMap(({ unit, top }) =>
        units.includes(unit) ? emptyRoom(chart, top, units.indexOf(unit)) : []
      )
    ]
  }
}

function valueAxis(chart: TimeChart, theme: ChartTheme, unit: string, index: number): YAXisComponentOption {
  const style = axisStyle(theme)
  const common = {
    ...style,
    name: unit,
    nameTextStyle: {
      ...style.nameTextStyle,
      align: index ? 'right' : 'left',
      padding: index ? [0, 8 - AXIS_WIDTH, 0, 0] : [0, 0, 0, -44]
    },
    position: index ? 'right' : 'left',
    offset: Math.max(0, index - 1) * AXIS_WIDTH,
    axisLine: { show: false },
    axisLabel: { ...style.axisLabel, formatter: formatTick },
    splitLine: { ...style.splitLine, show: index === 0 }
  } satisfies YAXisComponentOption
  if (!chart.log || index > 0) return { ...common, type: 'value' }
  const [min, max] = logRange(chart, unit)
  return { ...common, type: 'log', min, max, logBase: logBaseFor([min, max]), name: `${unit} (log scale)` }
}

function lineSeries(
  { calendar, log }: TimeChart,
  { name, color, times, values, dash, look }: Line,
  axis: number
): SeriesOption {
  const { toAxis } = axisScale(calendar)
  const drawable = (value: number): boolean => Number.isFinite(value) && !(log && axis === 0 && value <= 0)
  const data = Array.from(times, (time, i) => [toAxis(time), drawable(values[i]) ? values[i] : NaN])
  const common = { name, data, yAxisIndex: axis, itemStyle: { color }, emphasis: { disabled: true } }
  if (look === 'bars') return { ...common, type: 'bar', barCategoryGap: '20%', z: 1 }
  if (look === 'dots') return { ...common, type: 'scatter', symbolSize: times.length < 60 ? 7 : 5, z: 4 }
  const lineStyle = {
    color,
    width: look ? 1.25 : 2.25,
    opacity: look === 'faint' ? 0.4 : 1,
    type: dash?.length ? dash : ('solid' as const)
  }
  return {
    ...common,
    type: 'line',
    symbol: 'none',
    showSymbol: false,
    lineStyle,
    z: 3,
    sampling: times.length > 5000 ? 'minmax' : undefined
  }
}

function shadeSeries({ calendar, span, shades = [] }: TimeChart, theme: ChartTheme): LineSeriesOption {
  const { toAxis } = axisScale(calendar)
  const visible = shades.filter(({ from, until }) => from <= span[1] && until >= span[0])
  const names = [...new Set(visible.map(({ name }) => name))]
  const label = (
    name: string,
    first: boolean
  ): { show: boolean; formatter(): string; color: string; fontSize: number; width: number; overflow: 'truncate' } => ({
    show: first && names.indexOf(name) < 6,
    formatter: () => name,
    color: theme.muted,
    fontSize: 11,
    width: 150,
    overflow: 'truncate'
  })
  const isFirst = (shade: (typeof visible)[number]): boolean =>
    visible.find(({ name }) => name === shade.name) === shade
  const width = span[1] - span[0]
  // Where the axis's name or an earlier line's label stands above the plot, the label runs along the line.
  const crowded = ({ from }: (typeof visible)[number]): boolean =>
    from - span[0] < 0.2 * width ||
    visible.some((other) => other.until === other.from && other.from < from && from - other.from < 0.25 * width)
  return {
    type: 'line',
    data: [],
    silent: true,
    markArea: {
      silent: true,
      data: visible
        .filter(({ from, until }) => until > from)
        .map((shade) => [
          {
            xAxis: toAxis(Math.max(span[0], shade.from)),
            itemStyle: { color: shade.color ?? theme.muted, opacity: 0.1 },
            label: {
              ...label(shade.name, isFirst(shade)),
              opacity: 1,
              position: [5, 5 + 14 * names.indexOf(shade.name)]
            }
          },
          { xAxis: toAxis(Math.min(span[1], shade.until)) }
        ])
    },
    markLine: {
      silent: true,
      symbol: 'none',
      data: visible
        .filter(({ from, until }) => until === from)
        .map((shade) => ({
          xAxis: toAxis(shade.from),
          lineStyle: { color: shade.color ?? theme.muted, type: 'dotted' },
          label: {
            ...label(shade.name, isFirst(shade)),
            position: crowded(shade) ? 'insideEndBottom' : 'end'
          }
        }))
    }
  }
}
