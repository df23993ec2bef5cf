import { inOrder, type Node } from '../graph'
import { assemble, Bytes, OP, PAIR, TYPE } from './binary'
import { link } from './memory'
import { operate } from './operate'

/** The same arithmetic on each entry of some lists. Slot j of `x` is the entry of list j, and slot j of `p` is number j. */
export interface LoopBody {
  /** By list, what its entry becomes. All entries are read first. */
  writes: Record<number, Node>
  /** By number, the node whose greatest value over the entries it becomes. NaN is passed over. */
  greatest?: Record<number, Node>
}

export const entriesOf = (nodes: Record<number, Node> = {}): [number, Node][] =>
  Object.entries(nodes).map(([index, node]) => [Number(index), node])

/** The lists that a loop reads or writes. */
export function listsOf({ writes, greatest = {} }: LoopBody): number[] {
  const read = inOrder([writes, greatest].flatMap(Object.values<Node>)).filter(({ op }) => op === 'x')
  return [...new Set([...read.map(({ value }) => value), ...Object.keys(writes).map(Number)])]
}

const [NUMBERS, AT, END, LISTS] = [0, 1, 2, 3]

/**
 * A loop two abreast, whose nodes must all run so. It takes the address of the numbers, the bytes of each list that
 * come before its first entry and before its end, and the addresses of `listsOf` it.
 */
export function wasmLoop(body: LoopBody): (...addresses: number[]) => void {
  const [writes, greatest] = [entriesOf(body.writes), entriesOf(body.greatest)]
  const nodes = inOrder([...writes, ...greatest].map(([, node]) => node))
  const code = new Bytes()
  const lists = listsOf(body)
  const firstLocal = LISTS + lists.length
  const localOf = (node: Node): number => firstLocal + nodes.indexOf(node)
  const recordOf = (i: number): number => firstLocal + nodes.length + i
  const get = (local: number): Bytes => code.raw(OP.get).number(local)
  const entry = (list: number): Bytes => code.raw(OP.get, LISTS + lists.indexOf(list), OP.get, AT, OP.addIntegers)
  const isFixed = ({ op }: Node): boolean => op === 'p' || op === 'constant'

  for (const node of nodes.filter(isFixed)) {
    if (node.op === 'p') get(NUMBERS).pair(PAIR.loadTwice).at(node.value)
    else code.double(node.value).pair(PAIR.twice)
    code.raw(OP.set).number(localOf(node))
  }
  greatest.forEach((_, i) => code.double(-Infinity).pair(PAIR.twice).raw(OP.set).number(recordOf(i)))

  const pass = (abreast: boolean): void => {
    for (const node of nodes.filter((other) => !isFixed(other))) {
      if (node.op === 'x')
        entry(node.value)
          .pair(abreast ? PAIR.load : PAIR.loadTwice)
          .at(0)
      else operate(code, node.op, node.args.length, (i) => get(localOf(node.args[i])))
      code.raw(OP.set).number(localOf(node))
    }
    for (const [list, node] of writes) {
      entry(list)
      if (abreast) get(localOf(node)).pair(PAIR.store).at(0)
      else get(localOf(node)).pair(PAIR.lane).raw(0, OP.store).at(0)
    }
    greatest.forEach(([, node], i) => {
      get(recordOf(i))
      get(localOf(node)).pair(PAIR.larger).raw(OP.set).number(recordOf(i))
    })
  }
  const twoAreLeft = (): Bytes => get(AT).integer(8).raw(OP.addIntegers, OP.get, END, OP.integerBelow)
  twoAreLeft().raw(OP.if, TYPE.none, OP.loop, TYPE.none)
  pass(true)
  get(AT).integer(16).raw(OP.addIntegers, OP.set, AT)
  twoAreLeft().raw(OP.branchIf, 0, OP.end, OP.end)
  code.raw(OP.get, AT, OP.get, END, OP.integerBelow, OP.if, TYPE.none)
  pass(false)
  code.raw(OP.end)

  greatest.forEach(([number], i) => {
    get(NUMBERS)
    get(recordOf(i))
    get(recordOf(i)).pair(PAIR.lane).raw(1).pair(PAIR.twice).pair(PAIR.larger)
    code.pair(PAIR.lane).raw(0, OP.store).at(number)
  })
  const takes = new Array<number>(firstLocal).fill(TYPE.integer)
  const locals = new Array<number>(nodes.length + greatest.length).fill(TYPE.pair)
  return link(assemble([], [{ takes, gives: [], locals, code }]))
}
