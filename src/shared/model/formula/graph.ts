/** What a node's value depends on, as bits. A node with none is a constant. */
export const DEPENDS = { parameters: 1, state: 2, time: 4, extras: 8 } as const

/** The arrays that a kernel reads: the state, the parameters, and two for its caller's own use. */
export type Source = 'x' | 'p' | 'u' | 'v'

/** A function of `Math`. `functions.ts` has a record for each one that a formula may call. */
export type MathOp = { [Name in keyof Math]: Math[Name] extends (x: number) => number ? Name : never }[keyof Math]

/**
 * - `ratio(a, b)` is a / b, and 0 where b is 0.
 * - `scale(a, b)` is a * b, and 0 where a is 0 even if b is infinite.
 * - `pick(a, b, c, d)` is c where a <= b, and otherwise d.
 * - `larger(a, b)` is b where b > a, and otherwise a; `smaller` likewise. They are quicker than `max` and `min`, and
 *   only the solvers' own arithmetic has them.
 * - `population(a)` is a, marked as the N of group `value`, so that analysis can hold it fixed.
 * - `mix(vector)` is the dot product of a `vector` node with the parameters from slot `value` on.
 */
export type Op =
  | MathOp
  | Source
  | 'constant'
  | 'time'
  | 'neg'
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'pow'
  | 'ratio'
  | 'scale'
  | 'pick'
  | 'larger'
  | 'smaller'
  | 'population'
  | 'vector'
  | 'mix'

export interface Node {
  /** Greater than the ids of its arguments. */
  readonly id: number
  readonly op: Op
  readonly args: readonly Node[]
  /** A constant's value, a slot's index, or as `Op` says. */
  readonly value: number
  readonly depends: number
}

const OWN_DEPENDENCE: Partial<Record<Op, number>> = {
  x: DEPENDS.state,
  p: DEPENDS.parameters,
  mix: DEPENDS.parameters,
  time: DEPENDS.time,
  u: DEPENDS.extras,
  v: DEPENDS.extras
}

/** Whether a node depends on parameters alone, or on nothing. */
export function isFixed(node: Node): boolean {
  return (node.depends & ~DEPENDS.parameters) === 0
}

/**
 * Arithmetic on numbered slots, free of the user's names. Equal expressions are one node, and a
 * product keeps its fixed factors together, so that they can leave the inner loop.
 */
export class Graph {
  private readonly known = new Map<string, Node>()
  readonly zero: Node = this.constant(0)
  readonly one: Node = this.constant(1)
  readonly time: Node = this.node('time')

  /** Makes a node as given, without simplifying. */
  node(op: Op, args: readonly Node[] = [], value = 0): Node {
    const key = `${op} ${value} ${args.map(({ id }) => id).join()}`
    let node = this.known.get(key)
    if (!node) {
      const depends = args.reduce((bits, arg) => bits | arg.depends, OWN_DEPENDENCE[op] ?? 0)
      this.known.set(key, (node = { id: this.known.size, op, args, value, depends }))
    }
    return node
  }

  constant(value: number): Node {
    return this.node('constant', [], value)
  }

  slot(source: Source, index: number): Node {
    return this.node(source, [], index)
  }

  neg(a: Node): Node {
    if (a.op === 'constant') return this.constant(-a.value)
    return a.op === 'neg' ? a.args[0] : this.node('neg', [a])
  }

  add(a: Node, b: Node): Node {
    if (a.op === 'constant' && b.op === 'constant') return this.constant(a.value + b.value)
    return a === this.zero ? b : b === this.zero ? a : this.node('add', [a, b])
  }

  sub(a: Node, b: Node): Node {
    if (a.op === 'constant' && b.op === 'constant') return this.constant(a.value - b.value)
    return b === this.zero ? a : a === this.zero ? this.neg(b) : this.node('sub', [a, b])
  }

  /** Adds in halves, which keeps long sums shallow. */
  sum(terms: readonly Node[]): Node {
    if (terms.length < 2) return terms[0] ?? this.zero
    const half = Math.ceil(terms.length / 2)
    return this.add(this.sum(terms.slice(0, half)), this.sum(terms.slice(half)))
  }

  mul(a: Node, b: Node): Node {
    const [fixedA, restA] = this.factors(a)
    const [fixedB, restB] = this.factors(b)
    return this.times(this.times(fixedA, fixedB), this.times(restA, restB))
  }

  div(a: Node, b: Node): Node {
    const [fixed, rest] = this.factors(a)
    return isFixed(b) ? this.times(this.over(fixed, b), rest) : this.times(fixed, this.over(rest, b))
  }

  pow(a: Node, b: Node): Node {
    if (b === this.zero) return this.one
    if (b === this.one) return a
    return b.op === 'constant' && b.value === 2 ? this.mul(a, a) : this.node('pow', [a, b])
  }

  ratio(a: Node, b: Node): Node {
    return a === this.zero ? a : this.node('ratio', [a, b])
  }

  scale(a: Node, b: Node): Node {
    return a.op === 'constant' || b.op === 'constant' ? this.mul(a, b) : this.node('scale', [a, b])
  }

  pick(a: Node, b: Node, whenAtMost: Node, otherwise: Node): Node {
    return whenAtMost === otherwise ? otherwise : this.node('pick', [a, b, whenAtMost, otherwise])
  }

  mix(vector: Node, firstSlot: number): Node {
    return vector.args.every((entry) => entry === this.zero) ? this.zero : this.node('mix', [vector], firstSlot)
  }

  /** A node as its fixed factor and the rest. */
  factors(node: Node): [fixed: Node, rest: Node] {
    if (isFixed(node)) return [node, this.one]
    return node.op === 'mul' && isFixed(node.args[0]) ? [node.args[0], node.args[1]] : [this.one, node]
  }

  private times(a: Node, b: Node): Node {
    if (a === this.zero || b === this.zero) return this.zero
    if (a.op === 'constant' && b.op === 'constant') return this.constant(a.value * b.value)
    return a === this.one ? b : b === this.one ? a : this.node('mul', [a, b])
  }

  private over(a: Node, b: Node): Node {
    return b === this.one ? a : this.node('div', [a, b])
  }
}

/** The nodes that `roots` need, each after its arguments. It does not look inside a node that `isLeaf`. */
export function inOrder(roots: readonly Node[], isLeaf: (node: Node) => boolean = () => false): Node[] {
  const needed = new Set(roots)
  for (const node of needed) if (!isLeaf(node)) for (const arg of node.args) needed.add(arg)
  return [...needed].sort((a, b) => a.id - b.id)
}

/** Gives every node that `roots` need a value made from those of its arguments; returns the roots' values. */
export function foldNodes<T>(roots: readonly Node[], combine: (node: Node, args: T[]) => T): T[] {
  const places = new Map<Node, number>()
  const values: T[] = []
  const valueOf = (node: Node): T => values[places.get(node) ?? -1]
  for (const node of inOrder(roots)) places.set(node, values.push(combine(node, node.args.map(valueOf))) - 1)
  return roots.map(valueOf)
}

/** The same expressions with some nodes replaced. */
export function substitute(graph: Graph, roots: readonly Node[], replace: (node: Node) => Node | undefined): Node[] {
  return foldNodes<Node>(roots, (node, args) => replace(node) ?? graph.node(node.op, args, node.value))
}
