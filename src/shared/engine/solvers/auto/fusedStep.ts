import { emit, instantiate } from '@shared/model/formula/compile'
import type { Node } from '@shared/model/formula/graph'
import type { System } from '@shared/model/compartments/system'
import type { Timeline } from '../../run/timeline'
import { VECTOR } from './interpolant'
import { ERROR_WEIGHTS, STAGES } from './tableau'

/**
 * A whole Dormand–Prince attempt with the model's formulas written into each stage, so that values
 * stay in registers. `clock` holds t and h. `memory` is that of an `Interpolant`.
 */
export type FusedStep = (clock: Float64Array, timeline: Timeline, memory: Float64Array) => void

/** V8 does not optimise a function much longer than this, and loops are then faster. */
const MOST_CHARACTERS = 40_000
/** More than these would pass that length, so their text is not even written. */
const MOST_COMPARTMENTS = 32

const fusedStep = (system: System): FusedStep | null => generate(system, system.n)
const fusedStepWithFlows = (system: System): FusedStep | null => generate(system, system.n + system.m)

/** Null for a system that is too large. */
export function fusedStepOf(system: System, countFlows: boolean): FusedStep | null {
  return system.derived(countFlows ? fusedStepWithFlows : fusedStep)
}

function generate(system: System, width: number): FusedStep | null {
  const { n, m, equations } = system
  if (n > MOST_COMPARTMENTS) return null
  const read = (node: Node): string | undefined => (node.op === 'x' ? `y${node.value}` : system.readFolded(node))
  const { setup, body, results } = emit([...equations.slopes, ...equations.rates].slice(0, width), read)
  const each = (count: number, line: (i: number) => string): string =>
    Array.from({ length: count }, (_, i) => line(i)).join('')
  const slot = (part: number, i: number): string => `memory[${part * (n + m) + i}]`
  const slope = (stage: number, i: number): string => slot(VECTOR.firstStage + stage, i)
  const combine = (weights: readonly number[], i: number): string =>
    `h*(${weights.flatMap((weight, stage) => (weight ? [`(${weight})*${i < n ? `k${stage}_${i}` : slope(stage, i)}`] : [])).join('+')})`
  // The newest slope is added last, so that the processor sums the others while it waits for that one.
  const increment = (s: number, i: number): string => {
    const { weights } = STAGES[s]
    if (s === 0 || s === STAGES.length - 1) return combine(weights, i)
    return `${combine(weights.slice(0, s), i)}+h*(${weights[s]})*k${s}_${i}`
  }

  const stages = STAGES.map(
    ({ time }, s) => `
    ${each(n, (i) => `y${i}=x${i}+${increment(s, i)};let k${s + 1}_${i};`)}
    {const t=start+${time}*h;if(varying)timeline.at(t);${body}
    ${each(width, (i) => `${slope(s + 1, i)}=${i < n ? `k${s + 1}_${i}=` : ''}${results[i]};`)}}`
  )
  const source = `function(clock,timeline,memory){
    const start=clock[0],h=clock[1],p=timeline.p,varying=timeline.varying;
    ${each(n, (i) => `const x${i}=${slot(VECTOR.start, i)},k0_${i}=${slope(0, i)};let y${i};`)}
    ${stages.join('')}
    ${each(width, (i) => `${slot(VECTOR.end, i)}=${i < n ? `y${i}` : combine(STAGES[5].weights, i)};`)}
    ${each(n, (i) => `${slot(VECTOR.error, i)}=${combine(ERROR_WEIGHTS, i)};`)}}`
  return source.length > MOST_CHARACTERS ? null : instantiate<FusedStep>(setup, source)
}
