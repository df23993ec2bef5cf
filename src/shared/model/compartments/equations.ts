import { Graph, type Node } from '../formula/graph'
import { parseFormula } from '../formula/parse'
import { ownCompartments, positionsOf, type ExpandedModel } from './expanded'
import { flowEnds, flowRates } from './flows'
import { slotsOf, type Layout } from './layout'
import { Names } from './names'
import { countsInN } from './schema'

/** A model after groups, as nodes of one graph: x′ = M q(t, x, p). */
export interface Equations {
  graph: Graph
  names: Names
  /** Each flow's source and target in `x`, or -1. */
  from: Int32Array
  to: Int32Array
  definitions: Node[]
  /** q, for each flow. */
  rates: Node[]
  /** x′, for each compartment. */
  slopes: Node[]
}

export function deriveEquations(model: ExpandedModel, layout: Layout): Equations {
  const graph = new Graph()
  const names = new Names(graph, layout)
  const { groups } = layout
  for (const { id } of ownCompartments(model)) {
    const stages = positionsOf(model.compartments, id)
    names.define(
      id,
      slotsOf(0, groups).map((g) => graph.sum(stages.map((c) => graph.slot('x', c * groups + g))))
    )
  }
  model.parameters.forEach(({ id }, i) =>
    names.define(
      id,
      layout.parameterSlots[i].map((slot) => graph.slot('p', slot))
    )
  )
  const living = ownCompartments(model).filter(countsInN)
  names.define(
    'N',
    slotsOf(0, groups).map((g) => graph.node('population', [graph.sum(living.map(({ id }) => names.get(id)[g]))], g))
  )
  for (const { id, formula } of model.definitions) names.define(id, names.lower(parseFormula(formula)))

  const { from, to } = flowEnds(model, layout)
  const rates = flowRates(model, graph, names, from)
  const definitions = model.definitions.flatMap(({ id }) => names.get(id))
  return { graph, names, from, to, definitions, rates, slopes: netFlows(graph, layout.n, from, to, rates) }
}

export function keepFlows(equations: Equations, flows: readonly number[]): Equations {
  const [from, to] = [equations.from, equations.to].map((ends) => Int32Array.from(flows, (k) => ends[k]))
  const rates = flows.map((k) => equations.rates[k])
  return { ...equations, from, to, rates, slopes: netFlows(equations.graph, equations.slopes.length, from, to, rates) }
}

/** M q: what each compartment gains less what it loses, for any quantity per flow. */
export function netFlows(graph: Graph, n: number, from: Int32Array, to: Int32Array, perFlow: readonly Node[]): Node[] {
  const gains = Array.from({ length: n }, (): Node[] => [])
  const losses = Array.from({ length: n }, (): Node[] => [])
  perFlow.forEach((node, k) => {
    if (to[k] >= 0) gains[to[k]].push(node)
    if (from[k] >= 0) losses[from[k]].push(node)
  })
  return gains.map((gain, i) => graph.sub(graph.sum(gain), graph.sum(losses[i])))
}
