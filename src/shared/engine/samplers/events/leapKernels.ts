import { range } from '@shared/base/maths/lists'
import { compile, type Kernel } from '@shared/model/formula/compile'
import { partial } from '@shared/model/formula/differentiate'
import type { Graph, Node } from '@shared/model/formula/graph'
import { netFlows } from '@shared/model/compartments/equations'
import { perHeadRates, type System } from '@shared/model/compartments/system'

/** A compartment with fewer people than this, but some, is stepped `CARE` times more finely. */
export const FEW = 30
const CARE = 4

/** Folds the even entries and the odd apart, so that neighbouring groups go abreast. */
function evenAndOdd(nodes: readonly Node[], fold: (side: Node[]) => Node): [Node, Node] {
  return [fold(nodes.filter((_, i) => i % 2 === 0)), fold(nodes.filter((_, i) => i % 2 === 1))]
}

const sizeOf = (graph: Graph, node: Node): Node => (node === graph.zero ? node : graph.node('abs', [node]))

/** The sum of the absolute values of the even nodes, and that of the odd. */
export function totalSizes(graph: Graph, nodes: readonly Node[]): [Node, Node] {
  const sizes = nodes.map((node) => sizeOf(graph, node))
  return evenAndOdd(sizes, (side) => graph.sum(side))
}

/**
 * From x and u = [one person], writes the field, `totalSizes` of the rates, and the fastest turnover of the even
 * compartments and of the odd.
 */
export function surveyKernel(system: System): Kernel {
  const { graph, slopes, rates, from, to } = system.equations
  const x = range(system.n).map((i) => graph.slot('x', i))
  const largest = (nodes: Node[], half = Math.ceil(nodes.length / 2)): Node =>
    nodes.length < 2
      ? (nodes[0] ?? graph.zero)
      : graph.node('larger', [largest(nodes.slice(0, half)), largest(nodes.slice(half))])

  const turnovers = x.map((): Node[] => [])
  system.derived(perHeadRates).forEach((perHead, k) => {
    const end = from[k] < 0 ? to[k] : from[k]
    const slope = sizeOf(graph, perHead ?? partial(graph, rates[k], x[end]))
    // A root has no finite slope at an empty compartment.
    turnovers[end].push(perHead ? slope : graph.pick(slope, graph.constant(Number.MAX_VALUE), slope, graph.zero))
  })
  const few = graph.mul(graph.constant(FEW), graph.slot('u', 0))
  const paces = turnovers.map((parts, i) => {
    const care = graph.pick(x[i], few, graph.pick(x[i], graph.zero, graph.one, graph.constant(CARE)), graph.one)
    return graph.mul(graph.sum(parts), care)
  })
  return compile([...slopes, ...rates, ...totalSizes(graph, rates), ...evenAndOdd(paces, largest)], system.readFolded)
}

/** From x = [an amount for each flow], writes what each compartment gains by them. */
export function gainsKernel({ n, m, equations: { graph, from, to } }: System): Kernel {
  return compile(
    netFlows(
      graph,
      n,
      from,
      to,
      range(m).map((k) => graph.slot('x', k))
    )
  )
}
