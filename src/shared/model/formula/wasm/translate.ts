import type { Node } from '../graph'
import { assemble, Bytes, OP, PAIR, TYPE, type Routine } from './binary'
import { operate } from './operate'
import { Pairing, runsAbreast, type Unit } from './pairs'

/** The time to optimise a routine grows faster than its length, so a long kernel is cut into many. */
const ROUTINE_BYTES = 6000
/** A kernel is called with the addresses of its arrays, in this order. */
export const BASES = { x: 0, p: 1, out: 2, u: 3, v: 4 } as const
const ADDRESSES = Object.values(BASES)

/** Counted in doubles, from one of `BASES` or else from the start of the memory. */
export interface Place {
  base?: number
  at: number
}

const after = ({ base, at }: Place, by = 1): Place => ({ base, at: at + by })
const isSame = (a: Place, b: Place | undefined): boolean => a.base === b?.base && a.at === b?.at
/** For `PAIR.shuffle`: one lane of each of two pairs. */
const lanes = (lane: number): number[] => Array.from({ length: 16 }, (_, i) => 8 * lane + i + (i < 8 ? 0 : 8))

/** Two dot products side by side. It takes the addresses of a row and a vector for each. */
function dotRoutine(length: number): Routine {
  const [rows, vectors, sums] = [
    [0, 2],
    [1, 3],
    [4, 5]
  ]
  const code = new Bytes()
  for (const side of [0, 1]) {
    code.double(0).pair(PAIR.twice)
    for (let j = 0; j + 1 < length; j += 2) {
      for (const list of [rows[side], vectors[side]]) code.raw(OP.get, list).pair(PAIR.load).at(j)
      code.pair(PAIR.mul).pair(PAIR.add)
    }
    code.raw(OP.set, sums[side])
  }
  for (const lane of [0, 1])
    code
      .raw(OP.get, sums[0], OP.get, sums[1])
      .pair(PAIR.shuffle)
      .raw(...lanes(lane))
  code.pair(PAIR.add)
  if (length % 2) {
    for (const lists of [rows, vectors]) {
      for (const list of lists)
        code
          .raw(OP.get, list)
          .pair(PAIR.loadTwice)
          .at(length - 1)
      code.pair(PAIR.shuffle).raw(...lanes(0))
    }
    code.pair(PAIR.mul).pair(PAIR.add)
  }
  const { integer, pair } = TYPE
  return { takes: [integer, integer, integer, integer], gives: [pair], locals: [pair, pair], code }
}

/** A kernel as a WebAssembly module. It does the arithmetic of `emit` in the same order, so the results are the same. */
export class Translation {
  readonly module: Uint8Array
  private readonly pairing: Pairing
  private readonly homes = new Map<Node, Place>()
  /** A node for each function of `Math` that is called. */
  private readonly calls: Node[]
  /** Each length of a vector has a routine of its own. */
  private readonly lengths: number[]
  private readonly parts = [new Bytes()]
  private code = this.parts[0]

  /**
   * @param nodes All that `outputs` need, each after its arguments.
   * @param ofInput The place of a node that is read and not computed.
   * @param size The doubles of memory that are taken. It grows by those in which the kernel keeps values.
   */
  constructor(
    outputs: readonly Node[],
    nodes: readonly Node[],
    private readonly ofInput: (node: Node) => Place | undefined,
    public size: number
  ) {
    const isLeaf = (node: Node): boolean => node.op === 'constant' || ofInput(node) !== undefined
    const called = nodes.filter((node) => !isLeaf(node) && !runsAbreast(node) && node.op !== 'vector')
    this.calls = [...new Map(called.map((node) => [node.op, node])).values()]
    this.lengths = [...new Set(nodes.filter(({ op }) => op === 'vector').map(({ args }) => args.length))]
    this.pairing = new Pairing(outputs, nodes, isLeaf)
    const positions = new Map(outputs.map((node, i) => [node, i]))
    for (const unit of this.pairing.stored) {
      const at = positions.get(unit.first)
      const isOutput = at !== undefined && (unit.first === unit.second || outputs[at + 1] === unit.second)
      this.keep(unit, isOutput ? { base: BASES.out, at } : this.room(unit))
    }
    this.writeList(outputs, { base: BASES.out, at: 0 })

    const run = new Bytes()
    this.parts.forEach((_, i) => {
      for (const base of ADDRESSES) run.raw(OP.get, base)
      run.raw(OP.call).number(this.calls.length + this.lengths.length + i)
    })
    const takes = ADDRESSES.map(() => TYPE.integer)
    this.module = assemble(
      this.calls.map(({ op, args }) => ({ name: op, takes: args.map(() => TYPE.double), gives: [TYPE.double] })),
      [...this.lengths.map(dotRoutine), ...[...this.parts, run].map((code) => ({ takes, gives: [], locals: [], code }))]
    )
  }

  private room({ first }: Unit): Place {
    const at = this.size + (this.size % 2)
    this.size = at + (first.op === 'vector' ? first.args.length : 2)
    return { at }
  }

  private keep({ first, second }: Unit, place: Place): void {
    if (first.op === 'vector') this.writeList(first.args, place)
    else this.write(first, second, place, first === second ? 1 : 2)
    this.homes.set(second, after(place)).set(first, place)
  }

  private writeList(list: readonly Node[], start: Place): void {
    const isThere = (at: number): boolean => isSame(after(start, at), this.homes.get(list[at]))
    for (const [a, b, at, count] of this.pairing.neighbours(list))
      if (!isThere(at) || !isThere(at + count - 1)) this.write(a, b, after(start, at), count)
  }

  private write(a: Node, b: Node, place: Place, count: number): void {
    if (this.code.list.length > ROUTINE_BYTES) this.parts.push((this.code = new Bytes()))
    this.address(place)
    if (count === 2) this.both(a, b).pair(PAIR.store).at(place.at)
    else this.one(a).raw(OP.store).at(place.at)
  }

  private placeOf(node: Node): Place | undefined {
    return this.homes.get(node) ?? this.ofInput(node)
  }

  /** Puts what a place is counted from on the stack. */
  private address({ base }: Place): Bytes {
    return base === undefined ? this.code.integer(0) : this.code.raw(OP.get, base)
  }

  /** Puts a node's value on the stack. */
  private one(node: Node): Bytes {
    const { code } = this
    const place = this.placeOf(node)
    if (place) return this.address(place).raw(OP.load).at(place.at)
    if (node.op === 'constant') return code.double(node.value)
    if (runsAbreast(node)) return this.compute(node, node).pair(PAIR.lane).raw(0)
    for (const arg of node.args) this.one(arg)
    return code.raw(OP.call).number(this.calls.findIndex(({ op }) => op === node.op))
  }

  /** Puts two nodes' values on the stack, side by side. */
  private both(a: Node, b: Node): Bytes {
    const place = this.placeOf(a)
    if (place && a === b) return this.address(place).pair(PAIR.loadTwice).at(place.at)
    if (place && isSame(after(place), this.placeOf(b))) return this.address(place).pair(PAIR.load).at(place.at)
    if (!place && runsAbreast(a) && this.pairing.unitOf(a)?.second === b) return this.compute(a, b)
    this.one(a).pair(PAIR.twice)
    return a === b ? this.code : this.one(b).pair(PAIR.setLane).raw(1)
  }

  private compute(a: Node, b: Node): Bytes {
    if (a.op === 'mix') return this.mix(a, b)
    return operate(this.code, a.op, a.args.length, (i) => this.both(a.args[i], b.args[i]))
  }

  private mix(a: Node, b: Node): Bytes {
    for (const { value, args } of [a, b]) {
      this.code
        .raw(OP.get, BASES.p)
        .integer(8 * value)
        .raw(OP.addIntegers)
      this.code.integer(8 * (this.homes.get(args[0])?.at ?? 0))
    }
    return this.code.raw(OP.call).number(this.calls.length + this.lengths.indexOf(a.args[0].args.length))
  }
}
