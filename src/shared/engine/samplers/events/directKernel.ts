import { range } from '@shared/base/maths/lists'
import { countsInN } from '@shared/model/compartments/schema'
import { compile, emit, instantiate, tie, type Kernel } from '@shared/model/formula/compile'
import { foldNodes, type Node } from '@shared/model/formula/graph'
import { slotsOf } from '@shared/model/compartments/layout'
import type { System } from '@shared/model/compartments/system'
import { totalSizes } from './leapKernels'
import type { RunState } from './runState'

/** Random numbers made at a time: two for each event. */
export const BATCH = 256
/** The places in a kernel's `clock`. Passing numbers in an array spares boxing them. */
export const [NOW, UNTIL, PEOPLE_PER_UNIT] = [0, 1, 2]
/** One function with more compartments and flows than this takes V8 longer to optimise than it saves. */
const MOST_IN_ONE = 80
/** In a larger model, the search for an event's flow passes a block of this many at a time. */
const BLOCK = 16

/**
 * Runs events until the clock's end, or until `numbers` are used up from position `at` on.
 * Returns the position reached, or -1 if a rate is not finite.
 */
export type DirectKernel = (
  counts: Float64Array,
  moved: Float64Array,
  p: Float64Array,
  clock: Float64Array,
  numbers: Float64Array,
  at: number
) => number

/** The rates with each group's N as slot `u` and 1/N as slot `v`, which most events leave alone. */
function withKeptPopulation({ equations: { graph, rates } }: System): Node[] {
  return foldNodes<Node>(rates, (node, args) => {
    if (node.op === 'population') return graph.slot('u', node.value)
    const perHead = (node.op === 'ratio' || node.op === 'div') && args[1].op === 'u'
    return perHead ? graph.mul(args[0], graph.slot('v', args[1].value)) : graph.node(node.op, args, node.value)
  })
}

/**
 * Gillespie's direct method for one model, with the state in local variables. A negative rate runs backwards.
 * @param person What takes a count to the model's units.
 */
function generate(system: System, person: '' | '*unit'): DirectKernel {
  const { from, to } = system.equations
  const { groups } = system.layout
  const { setup, body, results } = emit(withKeptPopulation(system), (node) => {
    if (node.op === 'x') return `c${node.value}${person}`
    return node.op === 'u' || node.op === 'v' ? `${node.op}${node.value}` : system.readFolded(node)
  })
  const each = (count: number, text: (i: number) => string): string => slotsOf(0, count).map(text).join('')
  const living = system.model.compartments.flatMap((part, c) => (countsInN(part) ? [c] : []))
  const isLiving = (slot: number): boolean => living.includes(Math.floor(slot / groups))
  const census = (g: number): string => `u${g}=w${g}${person};v${g}=w${g}>0?1/u${g}:0;`
  const openCensus = (g: number): string =>
    `let w${g}=${living.map((c) => `c${c * groups + g}`).join('+') || 0},u${g}=0,v${g}=0;${census(g)}`

  const unlessEmpty = (end: number, rate: string): string => (end < 0 ? rate : `(c${end}>0?${rate}:0)`)
  const runningTotals = results.map((q, k) => {
    const possible = `${q}>=0?${unlessEmpty(from[k], q)}:${q}<0?${unlessEmpty(to[k], `-${q}`)}:NaN`
    return `const s${k}=${k ? `s${k - 1}+` : ''}(${possible});`
  })
  const move = (k: number, by: number): string => {
    const [left, joined] = [from[k], to[k]].map((slot) => (isLiving(slot) ? slot % groups : -1))
    const recount = (g: number, change: number): string =>
      g < 0 || left === joined ? '' : `w${g}+=${change};${census(g)}`
    const ends = `${from[k] < 0 ? '' : `c${from[k]}-=${by};`}${to[k] < 0 ? '' : `c${to[k]}+=${by};`}`
    return `{${ends}${recount(left, -by)}${recount(joined, by)}moved[${k}]+=${by}}`
  }
  const choose = (first: number, last: number): string => {
    if (first > last) return ''
    if (first === last) return `if(${results[first]}>0)${move(first, 1)}else${move(first, -1)}`
    const middle = (first + last) >> 1
    return `if(pick<s${middle}){${choose(first, middle)}}else{${choose(middle + 1, last)}}`
  }
  return instantiate<DirectKernel>(
    setup,
    `function(counts,moved,p,clock,numbers,at){
      const until=clock[${UNTIL}],unit=1/clock[${PEOPLE_PER_UNIT}];
      let t=clock[${NOW}];${each(system.n, (i) => `let c${i}=counts[${i}];`)}${each(groups, openCensus)}
      while(at<${BATCH}){
        ${body}${runningTotals.join('')}
        const total=${results.length ? `s${results.length - 1}` : 0};
        if(total===0){t=until;break}
        if(!(total<Infinity)){at=-1;break}
        const pick=numbers[at+1]*total;
        t+=numbers[at]${person}/total;
        at+=2;
        if(t>=until){t=until;break}
        ${choose(0, results.length - 1)}
      }
      ${each(system.n, (i) => `counts[${i}]=c${i};`)}clock[${NOW}]=t;
      return at}`
  )
}

/** Writes the rates that can happen, and then `totalSizes` of each block. */
function possibleRates(system: System): Kernel {
  const { graph, from, to, rates } = system.equations
  const bound = (end: number, limit: number): Node =>
    end < 0 ? graph.constant(limit) : graph.pick(graph.slot('x', end), graph.zero, graph.zero, graph.constant(limit))
  const possible = rates.map((q, k) =>
    graph.node('larger', [graph.node('smaller', [q, bound(from[k], Infinity)]), bound(to[k], -Infinity)])
  )
  const blocks = range(Math.ceil(system.m / BLOCK)).flatMap((b) =>
    totalSizes(graph, possible.slice(b * BLOCK, (b + 1) * BLOCK))
  )
  return compile([...possible, ...blocks], system.readFolded)
}

/** The same method around a compiled kernel of the rates, for a model too large to be one function. */
function byLoops(state: RunState): DirectKernel {
  const { system } = state.simulation
  const {
    m,
    equations: { from, to }
  } = system
  const rates = state.take(m + 2 * Math.ceil(m / BLOCK))
  const kernel = tie(system.derived(possibleRates), state.x, state.timeline.p, rates)
  return (counts, moved, _, clock, numbers, at) => {
    while (at < BATCH) {
      state.measure()
      kernel(0)
      let total = 0
      for (let i = m; i < rates.length; i++) total += rates[i]
      if (!(total < Infinity)) return -1
      clock[NOW] = Math.min(clock[UNTIL], clock[NOW] + numbers[at] / (clock[PEOPLE_PER_UNIT] * total))
      let rest = numbers[at + 1] * total
      at += 2
      if (clock[NOW] === clock[UNTIL]) break
      let k = 0
      for (let i = m; i < rates.length && rest >= rates[i] + rates[i + 1]; i += 2, k += BLOCK)
        rest -= rates[i] + rates[i + 1]
      while (k < m && (rest -= Math.abs(rates[k])) >= 0) k++
      if (k >= m) continue
      const sign = rates[k] > 0 ? 1 : -1
      if (from[k] >= 0) counts[from[k]] -= sign
      if (to[k] >= 0) counts[to[k]] += sign
      moved[k] += sign
    }
    return at
  }
}

const plainKernel = (system: System): DirectKernel => generate(system, '')
const scaledKernel = (system: System): DirectKernel => generate(system, '*unit')

/** Whether a model is too large to be one function. Each of its events then costs as much as many do in a small one. */
export const isLarge = ({ layout: { n, m } }: System): boolean => n + m > MOST_IN_ONE

export function directKernel(state: RunState): DirectKernel {
  const { system } = state.simulation
  return isLarge(system) ? byLoops(state) : system.derived(state.peoplePerUnit === 1 ? plainKernel : scaledKernel)
}
