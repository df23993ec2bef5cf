import { own } from '../records'

const LOCALE = 'en-US'
const STYLES = {
  plain: {},
  words: { notation: 'compact', compactDisplay: 'long' },
  letters: { notation: 'compact' }
} as const
const formats = new Map<string, Intl.NumberFormat>()

/** Making a format takes far longer than using it, so each is kept. */
function inStyle(value: number, style: keyof typeof STYLES, digits: number): string {
  const key = `${style} ${digits}`
  const format =
    formats.get(key) ?? new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: digits, ...STYLES[style] })
  formats.set(key, format)
  return format.format(value)
}

/** A number as a person would write it: 0.0082, 41,200, 1.23 million. A dash stands for no value. */
export function formatNumber(value: number, digits = 3): string {
  if (!Number.isFinite(value)) return '–'
  const rounded = Number(value.toPrecision(digits))
  const size = Math.abs(rounded)
  if (size === 0) return '0'
  if (size < 1e-4 || size >= 1e15) return rounded.toExponential().replace('e+', 'e')
  return inStyle(rounded, size >= 1e6 ? 'words' : 'plain', digits)
}

/** A count of people: whole from ten up, and never more exact than "under 0.01". */
export function formatPeople(value: number): string {
  const size = Math.abs(value)
  if (value > 0 && value < 0.01) return 'under 0.01'
  return size < 10 ? formatNumber(value, 2) : formatNumber(Math.round(value))
}

/** The short form for an axis: 41K, 1.2M. */
export function formatTick(value: number): string {
  const size = Math.abs(value)
  if (size < 10_000 || size >= 1e15) return formatNumber(value, 4)
  return inStyle(value, 'letters', 4)
}

/** A share of 1 as a percentage. Nearly all never reads as 100%, nor nearly none as 0%. */
export function formatShare(share: number): string {
  if (!Number.isFinite(share)) return '–'
  if (share > 0 && share < 0.001) return 'under 0.1%'
  if (share < 1 && share > 0.999) return 'over 99.9%'
  return `${formatNumber(100 * share, Math.abs(share) > 0.99 ? 3 : 2)}%`
}

/** Every digit, for limits and messages: 100,000. */
export function formatExact(value: number): string {
  return Number.isSafeInteger(value) ? value.toLocaleString(LOCALE) : String(value)
}

/** `1 day`, `2.5 days`. A whole count below a million keeps every digit. */
export function formatCount(value: number, unit: string): string {
  const text = formatNumber(value, Number.isInteger(value) && value < 1e6 ? 6 : 4)
  return `${text} ${unit}${text === '1' ? '' : 's'}`
}

export type TypedNumber = { value: number } | { error: string }

/** Reads a number as typed in a field or flag: `0.3`, `0,3`, `1e-5`, `8 998 505`, `1,250,000`. */
export function readTypedNumber(typed: string): TypedNumber {
  let text = typed.trim().replace(/−/g, '-')
  if (!text) return { error: 'Enter a number.' }
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    return { error: `${text} can be read two ways. Write ${text.replace(',', '')} or ${text.replace(',', '.')}.` }
  }
  if (/^[+-]?[1-9]\d{0,2}((,\d{3})+|(,\d\d)+,\d{3})(\.\d+)?$/.test(text)) text = text.replace(/,/g, '')
  else if (/^[+-]?[1-9]\d{0,2}((\.\d{3}){2,}(,\d+)?|\.\d{3},\d+)$/.test(text)) text = text.replace(/\./g, '')
  else if (/^[+-]?\d{1,3}([\s'’_]\d{3})+([.,]\d+)?$/.test(text)) text = text.replace(/[\s'’_]/g, '')
  text = text.replace(',', '.')
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) {
    return { error: `“${typed.trim().slice(0, 40)}” is not a number. Write it like 0.3, 0,3 or 1e-5.` }
  }
  const value = Number(text)
  return Number.isFinite(value) ? { value } : { error: `${text} is too large a number.` }
}

const SCALES: Record<string, number> = {
  k: 1e3,
  thousand: 1e3,
  lakh: 1e5,
  m: 1e6,
  million: 1e6,
  crore: 1e7,
  billion: 1e9
}

/** People or money as they are typed: `250,000`, `250.000`, `1.2 million`. Three digits after a mark are thousands. */
export function readTypedAmount(typed: string): TypedNumber {
  const [, digits = '', word = ''] = /^(.*?)\s*([a-z]*)$/is.exec(typed.trim()) ?? []
  const scale = own(SCALES, word.toLowerCase())
  if (!scale) return readTypedNumber(typed.trim().replace(/^([1-9]\d{0,2})[.,](\d{3})$/, '$1$2'))
  const read = readTypedNumber(digits)
  return 'error' in read ? read : { value: Math.round(read.value * scale) }
}

export function formatIn(unit: string, value: number): string {
  return unit === 'people' ? formatPeople(value) : formatNumber(value)
}
