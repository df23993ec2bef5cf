import { foldNodes, type Graph, type Node, type Source } from './graph'
import { isSteepFunction, mathFunction } from './functions'

/** A node's own derivative, or `undefined` to derive it from its arguments. Unseeded leaves are constant. */
export type Seed = (node: Node) => Node | undefined

/** Symbolic derivatives of `roots`, in the direction that `seed` gives. */
export function differentiate(graph: Graph, roots: readonly Node[], seed: Seed): Node[] {
  const steep = new Set<Node>()
  return foldNodes<Node>(roots, (node, slopes) => {
    const seeded = seed(node)
    if (seeded) return seeded
    if (slopes.every((slope) => slope === graph.zero)) return graph.zero
    const slope = chainRule(graph, node, slopes, steep)
    if (isSteepAtZero(node) || slopes.some((inner) => steep.has(inner))) steep.add(slope)
    return slope
  })
}

/** Whether a node's slope can be infinite where its first argument is 0. */
function isSteepAtZero({ op, args: [, power] }: Node): boolean {
  return op === 'pow' ? !(power.op === 'constant' && power.value >= 1) : op === 'scale' || isSteepFunction(op)
}

export function partial(graph: Graph, root: Node, variable: Node): Node {
  return differentiate(graph, [root], (node) => (node === variable ? graph.one : undefined))[0]
}

/** The seed of a directional derivative: slot i of `of` moves by slot i of `direction`. */
export function along(graph: Graph, of: Source, direction: Source): Seed {
  return (node) => (node.op === of ? graph.slot(direction, node.value) : undefined)
}

function chainRule(g: Graph, node: Node, slopes: Node[], steep: ReadonlySet<Node>): Node {
  // An empty factor outweighs an infinite slope: S·√S has slope 0 at S = 0.
  const product = (slope: Node, factor: Node): Node =>
    steep.has(slope) ? g.scale(factor, slope) : g.mul(slope, factor)
  const [a, b] = node.args
  const [da, db] = slopes
  switch (node.op) {
    case 'neg':
      return g.neg(da)
    case 'add':
      return g.add(da, db)
    case 'sub':
      return g.sub(da, db)
    case 'mul':
      return g.add(product(da, b), product(db, a))
    case 'scale':
      return g.add(g.scale(da, b), g.scale(a, db))
    case 'div':
      return g.div(g.sub(da, product(db, node)), b)
    case 'ratio':
      return g.ratio(g.sub(da, product(db, node)), b)
    case 'pow':
      return g.add(g.scale(da, g.scale(b, g.pow(a, g.sub(b, g.one)))), g.scale(db, g.scale(node, g.node('log', [a]))))
    case 'pick':
      return g.pick(a, b, slopes[2], slopes[3])
    case 'larger':
      return g.pick(b, a, da, db)
    case 'smaller':
      return g.pick(a, b, da, db)
    case 'population':
      return da
    case 'vector':
      return g.node('vector', slopes)
    case 'mix':
      return g.mix(da, node.value)
    case 'constant':
    case 'time':
    case 'x':
    case 'p':
    case 'u':
    case 'v':
      return g.zero
    default:
      return mathFunction(node.op).slope(g, node, slopes)
  }
}

/** `node / factor` without dividing, where the formula shows that it vanishes with the factor. */
export function cancelFactor(g: Graph, root: Node, factor: Node): Node | null {
  return foldNodes<Node | null>([root], (node, [qa, qb]) => {
    const [a, b] = node.args
    if (node === factor) return g.one
    if (node === g.zero) return node
    if (node.op === 'mul') return qa ? g.mul(qa, b) : qb && g.mul(a, qb)
    if (!qa) return null
    if (node.op === 'neg') return g.neg(qa)
    if (node.op === 'div') return g.div(qa, b)
    if (node.op === 'ratio') return g.ratio(qa, b)
    if (node.op === 'add') return qb && g.add(qa, qb)
    if (node.op === 'sub') return qb && g.sub(qa, qb)
    const wholePower = node.op === 'pow' && b.op === 'constant' && b.value >= 1
    return wholePower ? g.mul(qa, g.pow(a, g.constant(b.value - 1))) : null
  })[0]
}
