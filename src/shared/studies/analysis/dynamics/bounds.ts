import { foldNodes, type Node } from '@shared/model/formula/graph'
import { ANYTHING, exactly, inverse, plus, power, spanning, times, type Interval } from '@shared/base/maths/interval'
import { mathFunction } from '@shared/model/formula/functions'

/** Non-negative compartments whose total lies in an interval. */
export interface Pool extends Interval {
  slots: number[]
}

/** A set of states, with the parameters and times that go with it. Each compartment is in one pool. */
export interface Region {
  pools: Pool[]
  p: Float64Array
  time: Interval
}

/** Σ weight·x + rest, divided by `over` if it has one. Sums and shares such as S/N keep their exact range this way. */
export interface Form {
  weights: ReadonlyMap<number, number>
  rest: Interval
  over?: Form
}

const plain = (rest: Interval): Form => ({ weights: new Map(), rest })
const isNumber = ({ weights, rest }: Form): boolean => !weights.size && rest.low === rest.high

/** Bounds that hold on the whole region, though they may be wider than the true range. */
export function boundsOver(region: Region, nodes: readonly Node[]): Interval[] {
  return formsOver(region, nodes).map((form) => rangeOf(region, form))
}

export function rangeOf(region: Region, { weights, rest, over }: Form): Interval {
  let range = rest
  for (const pool of weights.size ? region.pools : [])
    range = plus(range, times(pool, spanning(pool.slots.map((slot) => weights.get(slot) ?? 0))))
  if (!over) return range
  const quotient = times(range, inverse(rangeOf(region, over)))
  if (over.rest.low < 0 || [...over.weights.values()].some((weight) => weight < 0)) return quotient
  // A ratio of sums lies between the ratios of their terms.
  const terms = [...new Set([...weights.keys(), ...over.weights.keys()])].map((slot) => [
    exactly(weights.get(slot) ?? 0),
    exactly(over.weights.get(slot) ?? 0)
  ])
  const ratios = [...terms, [rest, over.rest]]
    .filter(([above, below]) => above.low || above.high || below.high)
    .map(([above, below]) => times(above, inverse(below)))
  if (!ratios.length) return quotient
  const { low, high } = spanning(ratios.flatMap((ratio) => [ratio.low, ratio.high]))
  return { low: Math.max(low, quotient.low), high: Math.min(high, quotient.high) }
}

export function formsOver(region: Region, nodes: readonly Node[]): Form[] {
  const range = (form: Form): Interval => rangeOf(region, form)
  const flat = (form: Form): Form => (form.over ? plain(range(form)) : form)
  const scale = ({ weights, rest, over }: Form, factor: number): Form => ({
    weights: new Map(factor ? [...weights].map(([slot, weight]) => [slot, weight * factor]) : []),
    rest: times(rest, exactly(factor)),
    over: factor ? over : undefined
  })
  const add = (a: Form, b: Form): Form => {
    if (a.over !== b.over) return add(flat(a), flat(b))
    const weights = new Map(a.weights)
    for (const [slot, weight] of b.weights) {
      const sum = weight + (weights.get(slot) ?? 0)
      if (Math.abs(sum) <= 1e-14 * Math.abs(weight)) weights.delete(slot)
      else weights.set(slot, sum)
    }
    return { weights, rest: plus(a.rest, b.rest), over: a.over }
  }
  const multiply = (a: Form, b: Form): Form => {
    const [number, other] = isNumber(a) && !(a.over && isNumber(b)) ? [a, b] : [b, a]
    if (!isNumber(number) || !Number.isFinite(number.rest.low) || (a.over && b.over))
      return plain(times(range(a), range(b)))
    return scale({ ...other, over: a.over ?? b.over }, number.rest.low)
  }
  const divide = (a: Form, b: Form): Form =>
    b.weights.size && !b.over ? { ...flat(a), over: b } : multiply(a, plain(inverse(range(b))))
  const entries = new Map<Node, Form[]>()

  return foldNodes<Form>(nodes, (node, args) => {
    const [a, b] = args
    switch (node.op) {
      case 'constant':
        return plain(exactly(node.value))
      case 'p':
        return plain(exactly(region.p[node.value]))
      case 'time':
        return plain(region.time)
      case 'x':
        return { weights: new Map([[node.value, 1]]), rest: exactly(0) }
      case 'population':
        return a
      case 'neg':
        return scale(a, -1)
      case 'add':
        return add(a, b)
      case 'sub':
        return add(a, scale(b, -1))
      case 'mul':
      case 'scale':
        return multiply(a, b)
      case 'div':
        return divide(a, b)
      case 'ratio':
        return range(b).high === 0 && range(b).low === 0 ? plain(exactly(0)) : divide(a, b)
      case 'vector':
        entries.set(node, args)
        return plain(ANYTHING)
      case 'mix':
        return (entries.get(node.args[0]) ?? []).map((entry, j) => scale(entry, region.p[node.value + j])).reduce(add)
      case 'pow':
        return plain(power(range(a), range(b)))
      case 'pick':
        return plain(picked(args.map(range)))
      case 'larger':
      case 'smaller':
      case 'u':
      case 'v':
        return plain(ANYTHING)
      default:
        return plain(mathFunction(node.op).bounds(args.map(range)))
    }
  })
}

function picked([a, b, c, d]: Interval[]): Interval {
  return a.high <= b.low ? c : a.low > b.high ? d : spanning([c.low, c.high, d.low, d.high])
}
