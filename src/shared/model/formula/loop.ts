import { emit, instantiate } from './compile'
import { Graph, type Node } from './graph'
import { entriesOf, listsOf, wasmLoop, type LoopBody } from './wasm/loop'
import { addressesOf } from './wasm/memory'

/** Over fewer entries than this, a call into WebAssembly costs more than it saves. */
const WORTH_WASM = 12

type Script = (lists: readonly Float64Array[], numbers: Float64Array, from: number, to: number) => () => void

/** What a loop's body is made of. Nothing is simplified, so the arithmetic is done just as it is written. */
export interface Terms {
  entry(list: number): Node
  number(index: number): Node
  /** A number among the arguments is a constant. */
  op(
    op: 'neg' | 'abs' | 'add' | 'sub' | 'mul' | 'div' | 'pick' | 'larger' | 'smaller',
    ...args: (Node | number)[]
  ): Node
}

function scriptLoop(body: LoopBody): Script {
  const [writes, greatest] = [entriesOf(body.writes), entriesOf(body.greatest)]
  const numbers = new Set<number>()
  const read = ({ op, value }: Node): string | undefined => {
    if (op === 'p') numbers.add(value)
    return op === 'x' ? `lists${value}[i]` : op === 'p' ? `p${value}` : undefined
  }
  const code = emit(
    [...writes, ...greatest].map(([, node]) => node),
    read
  )
  const candidates = code.results.slice(writes.length)
  return instantiate<Script>(
    '',
    `([${listsOf(body)
      .map((j) => `lists${j}`)
      .join()}],p,from,to)=>()=>{
      ${[...numbers].map((j) => `const p${j}=p[${j}];`).join('')}
      ${candidates.map((_, k) => `let most${k}=-Infinity;`).join('')}
      for(let i=from;i<to;i++){
        ${code.body}
        ${writes.map(([list], k) => `lists${list}[i]=${code.results[k]};`).join('')}
        ${candidates.map((value, k) => `if(${value}>most${k})most${k}=${value};`).join('')}
      }
      ${greatest.map(([number], k) => `p[${number}]=most${k};`).join('')}}`
  )
}

/** Arithmetic on whole lists: two abreast where they are from `withLentMemory`, and with the same results where not. */
export class Loop {
  private readonly body: LoopBody
  private readonly used: number[]
  private script?: Script
  private abreast?: (...addresses: number[]) => void

  constructor(define: (terms: Terms) => LoopBody) {
    const graph = new Graph()
    this.body = define({
      entry: (list) => graph.slot('x', list),
      number: (index) => graph.slot('p', index),
      op: (op, ...args) =>
        graph.node(
          op,
          args.map((arg) => (typeof arg === 'number' ? graph.constant(arg) : arg))
        )
    })
    this.used = listsOf(this.body)
  }

  /** The loop over the entries from `from` up to `to`, which every list must have. */
  tie(lists: readonly Float64Array[], numbers: Float64Array, from: number, to: number): () => void {
    const used = this.used.map((list) => lists[list])
    const addresses = to - from < WORTH_WASM ? undefined : addressesOf([numbers, ...used])
    if (!addresses) return (this.script ??= scriptLoop(this.body))(used, numbers, from, to)
    this.abreast ??= wasmLoop(this.body)
    return this.abreast.bind(null, addresses[0], 8 * from, 8 * to, ...addresses.slice(1))
  }
}
