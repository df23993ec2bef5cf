import { LIGHT } from '../charts/theme'

/** The width of the text on an A4 page with its margins, in CSS pixels. */
export const PAGE_WIDTH = 680

/** Every system has these, and without a DOM ECharts lays text out by their widths. */
export const FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif"

export const STYLE = `
@page { size: A4; margin: 15mm 15mm 16mm; }
* { box-sizing: border-box; }
html { background: #fff; print-color-adjust: exact; }
body { max-width: ${PAGE_WIDTH + 40}px; margin: 0 auto; padding: 24px 20px; color: ${LIGHT.text}; font: 13px/1.45 ${FONT}; overflow-wrap: break-word; }
h1 { margin: 2px 0 6px; font-size: 24px; line-height: 1.2; letter-spacing: -0.02em; }
h2 { margin: 22px 0 8px; padding-bottom: 4px; font-size: 15px; border-bottom: 2px solid ${LIGHT.accent}; break-after: avoid; }
h3 { margin: 14px 0 4px; font-size: 13px; break-after: avoid; }
p, ul { margin: 6px 0; }
ul { padding-left: 20px; }
figure { margin: 12px 0; break-inside: avoid; }
figcaption { font-weight: 600; }
svg { display: block; width: 100%; height: auto; }
table { width: 100%; font-size: 12px; font-variant-numeric: tabular-nums; border-collapse: collapse; }
tr { break-inside: avoid; }
th, td { padding: 4px 6px; text-align: left; vertical-align: top; border-bottom: 1px solid ${LIGHT.grid}; }
thead th { color: ${LIGHT.muted}; font-size: 11px; font-weight: 600; vertical-align: bottom; }
tbody th { font-weight: 500; }
small { display: block; color: ${LIGHT.muted}; font-size: 11px; font-weight: 400; }
footer { margin-top: 20px; padding-top: 6px; border-top: 1px solid ${LIGHT.grid}; break-inside: avoid; }
.kicker { margin: 0; color: ${LIGHT.accent}; font-size: 11px; font-weight: 600; letter-spacing: 0.06em; text-transform: uppercase; }
.answer { margin: 12px 0; font-size: 15px; }
.muted { color: ${LIGHT.muted}; font-size: 12px; }
.cautions { padding: 8px 12px 8px 28px; color: #6b4600; font-size: 12px; background: #fdf4df; border-radius: 6px; break-inside: avoid; }
.cards { display: grid; grid-template-columns: repeat(4, 1fr); gap: 8px; margin: 12px 1px; }
.cards:has(> :nth-child(5):last-child, > :nth-child(6):last-child) { grid-template-columns: repeat(3, 1fr); }
.measures th, .differences th:first-child { width: 26%; }
.differences td { min-width: 110px; }
.cards > div { display: grid; grid-row: span 3; grid-template-rows: subgrid; gap: 0; min-width: 0; padding: 8px 10px; border: 1px solid #d5dae3; border-radius: 8px; break-inside: avoid; }
.cards b { display: block; font-size: 19px; }
.even { table-layout: fixed; }
.figures :is(td, thead th + th) { text-align: right; }
.local td { white-space: nowrap; }
.local small { white-space: normal; }
.places { display: grid; grid-template-columns: repeat(4, 1fr); gap: 10px; margin-top: 12px; font-size: 11px; }
.places > div { min-width: 0; break-inside: avoid; }
.change { margin-top: 3px; font-weight: 600; }
.figures thead th:first-child { width: 17%; }
.facts :is(th, td) { padding-block: 2px; }
.disease { font-size: 11px; }
.disease th:first-child { width: 32%; }
.disease td:nth-child(2) { white-space: nowrap; }
.facts th { width: 46%; }
.good { color: #17693f; }
.bad { color: ${LIGHT.danger}; }
@media print { body { max-width: none; padding: 0; } }
`
