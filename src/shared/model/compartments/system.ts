import { range } from '@shared/base/maths/lists'
import { compile, fixedParts, type Kernel } from '../formula/compile'
import { along, cancelFactor, differentiate, partial } from '../formula/differentiate'
import { DEPENDS, type Node } from '../formula/graph'
import { deriveEquations, keepFlows, type Equations } from './equations'
import type { Layout } from './layout'
import type { ExpandedModel } from './expanded'

/** A model compiled for one layout. It holds no values, so every run of every such scenario can share it. */
export class System {
  readonly equations: Equations
  /** Compartments and flows, after groups. */
  readonly n: number
  readonly m: number
  /** Each flow's position in the layout. They are all there, except after `withFlows`. */
  readonly flows: readonly number[]
  /** The length of `p`: the inputs, then the folded constants. */
  readonly parameterCount: number
  /** Whether a rate's formula depends on `t`. */
  readonly usesTime: boolean
  /** Writes x′ to `out[0..n)` and the flows' rates after it. Needs a folded `p`. */
  readonly field: Kernel

  private readonly folded: Map<Node, number>
  private readonly foldKernel: Kernel
  private readonly cache = new Map<(system: System) => unknown, unknown>()

  /** @param part For `withFlows` alone. */
  constructor(
    readonly model: ExpandedModel,
    readonly layout: Layout,
    part?: { whole: System; flows: number[] }
  ) {
    this.equations = part ? keepFlows(part.whole.equations, part.flows) : deriveEquations(model, layout)
    const { rates, slopes } = this.equations
    const parts = part ? [...part.whole.folded.keys()] : fixedParts([...slopes, ...rates])
    this.n = layout.n
    this.m = rates.length
    this.flows = part?.flows ?? range(layout.m)
    this.parameterCount = layout.inputCount + parts.length
    this.usesTime = part?.whole.usesTime ?? rates.some(({ depends }) => depends & DEPENDS.time)
    this.folded = new Map(parts.map((node, i) => [node, layout.inputCount + i]))
    this.foldKernel = part?.whole.foldKernel ?? compile(parts)
    this.field = compile([...slopes, ...rates], this.readFolded)
  }

  /** The same system with only some of its flows, to be solved. It is not for analysis, which needs the whole model. */
  withFlows(flows: number[]): System {
    return new System(this.model, this.layout, { whole: this, flows })
  }

  /** For `emit` and `compile`: reads a folded constant from `p` instead of computing it. */
  readonly readFolded = (node: Node): string | undefined => {
    const slot = this.folded.get(node)
    return slot === undefined ? undefined : `p[${slot}]`
  }

  /** Brings the folded constants up to date. Call it after every change to the inputs in `p`. */
  fold(p: Float64Array, tail: Float64Array = p.subarray(this.layout.inputCount)): void {
    this.foldKernel(0, p, p, tail)
  }

  /** What `derive` makes of this system, made on first use and kept. `derive` itself is the key. */
  derived<T>(derive: (system: System) => T): T {
    if (!this.cache.has(derive)) this.cache.set(derive, derive(this))
    return this.cache.get(derive) as T
  }
}

/** Writes every definition, after groups. */
export function definitionsKernel({ equations }: System): Kernel {
  return compile(equations.definitions)
}

/** Writes the derivative of `field` in the direction `u` of the state. */
export function tangentKernel({ equations: { graph, slopes, rates } }: System): Kernel {
  return compile(differentiate(graph, [...slopes, ...rates], along(graph, 'x', 'u')))
}

/** Each flow's rate over its source, where the formula has the source as a factor; otherwise null. */
export function perHeadRates({ equations: { graph, rates, from } }: System): (Node | null)[] {
  return rates.map((rate, k) => (from[k] < 0 ? null : cancelFactor(graph, rate, graph.slot('x', from[k]))))
}

/** Writes each flow's per-head rate in the limit of an empty source, for rates that vanish there. */
export function emptySourceKernel(system: System): Kernel {
  const { graph, rates, from } = system.equations
  const perHead = system.derived(perHeadRates)
  return compile(
    rates.map((rate, k) => perHead[k] ?? (from[k] < 0 ? graph.zero : partial(graph, rate, graph.slot('x', from[k]))))
  )
}
