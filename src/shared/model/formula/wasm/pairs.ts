import type { Node, Op } from '../graph'

/** What the processor does on two numbers at once. */
const ABREAST = new Set<Op>([
  ...(['neg', 'abs', 'sqrt', 'add', 'sub', 'mul', 'div', 'min', 'max'] as const),
  ...(['ratio', 'scale', 'pick', 'larger', 'smaller', 'population', 'mix'] as const)
])
/** A value is stored at least this often along a chain, which bounds the depth of any one expression. */
const DEEPEST = 32

export const runsAbreast = ({ op }: Node): boolean => ABREAST.has(op)

/** One node, or two that are computed abreast. */
export interface Unit {
  first: Node
  /** The same as `first` in a unit of one. */
  second: Node
  /** Whether it is computed once and kept in memory, and not where it is used. */
  stored: boolean
}

/**
 * Pairs up nodes of the same shape, as one formula in two neighbouring groups is (after Larsen and
 * Amarasinghe 2000). Such nodes are equally far from the inputs, so neither depends on the other.
 */
export class Pairing {
  /** The units to store, each after those that it needs. */
  readonly stored: Unit[]
  private readonly units = new Map<Node, Unit>()
  private readonly shapes = new Map<Node, number>()

  /** @param nodes All that `outputs` need, each after its arguments. */
  constructor(
    outputs: readonly Node[],
    nodes: readonly Node[],
    private readonly isLeaf: (node: Node) => boolean
  ) {
    const levels = this.measure(nodes)
    const stored: Unit[][] = []
    for (const [a, b] of this.neighbours(outputs)) this.use(a, b)
    for (let height = levels.length - 1; height > 0; height--) {
      const units = new Set(levels[height].map((node) => this.units.get(node) ?? this.make(node, node)))
      for (const unit of units) {
        unit.stored ||= height % DEEPEST === 0 || unit.first.op === 'vector'
        this.useArguments(unit)
      }
      stored.push([...units].filter((unit) => unit.stored))
    }
    this.stored = stored.reverse().flat()
  }

  /** Absent for a leaf. */
  unitOf(node: Node): Unit | undefined {
    return this.units.get(node)
  }

  /** A list two at a time where neighbours have one shape, and otherwise singly; with each one's position. */
  *neighbours(list: readonly Node[]): Generator<[first: Node, second: Node, at: number, count: number]> {
    for (let at = 0, count; at < list.length; at += count) {
      count = this.shapes.get(list[at]) === this.shapes.get(list[at + 1]) ? 2 : 1
      yield [list[at], list[at + count - 1], at, count]
    }
  }

  /** Gives every node its shape. Returns the nodes by their distance from the leaves. */
  private measure(nodes: readonly Node[]): Node[][] {
    const known = new Map<string, number>()
    const heights: number[] = []
    const levels: Node[][] = []
    for (const node of nodes) {
      const args = this.isLeaf(node) ? [] : node.args.map((arg) => this.shapes.get(arg) ?? 0)
      const key = args.length ? node.op + args.join() : ''
      const shape = known.get(key) ?? heights.push(args.reduce((most, arg) => Math.max(most, heights[arg] + 1), 0)) - 1
      known.set(key, shape)
      this.shapes.set(node, shape)
      ;(levels[heights[shape]] ??= []).push(node)
    }
    return levels
  }

  private useArguments({ first, second }: Unit): void {
    if (first.op === 'vector') for (const [a, b] of this.neighbours(first.args)) this.use(a, b)
    else if (first.op === 'mix') for (const { args } of [first, second]) this.use(args[0], args[0])
    else first.args.forEach((arg, i) => this.use(arg, second.args[i]))
    // These compare an argument with 0 as well.
    const again = first.op === 'ratio' ? 1 : first.op === 'scale' ? 0 : -1
    if (again >= 0) this.use(first.args[again], second.args[again])
  }

  /** Notes that `a` and `b` are wanted side by side. Whatever is wanted a second time is stored. */
  private use(a: Node, b: Node): void {
    const free = !this.isLeaf(a) && !this.units.has(a) && !this.units.has(b)
    if (free && (a === b || (runsAbreast(a) && this.shapes.get(a) === this.shapes.get(b)))) return void this.make(a, b)
    for (const node of [a, b]) {
      const unit = this.units.get(node)
      if (unit) unit.stored = true
      else if (!this.isLeaf(node)) this.make(node, node)
    }
  }

  private make(first: Node, second: Node): Unit {
    const unit = { first, second, stored: false }
    this.units.set(first, unit).set(second, unit)
    return unit
  }
}
