import type { Node, Source } from '../graph'
import { addressesOf, KERNEL_ROOM, link, sharedMemory } from './memory'
import { BASES, Translation, type Place } from './translate'

/** A kernel with its arrays given once and for all. */
export type Tied = (t: number) => void

export interface Kernel {
  /** Writes the value of output i to `out[i]`. It reads all its inputs first, so `out` may be one of them. */
  (t: number, x: Float64Array, p: Float64Array, out: Float64Array, u?: Float64Array, v?: Float64Array): void
  /** For `tie`. It takes the arrays in the order above, and gives nothing unless they are all lent. */
  inPlace?(arrays: Float64Array[]): Tied | undefined
}

const SOURCES: readonly Source[] = ['x', 'p', 'u', 'v']
const TIME = 0

/** How many entries of each array the nodes read. */
function extents(nodes: readonly Node[], folded: (node: Node) => number | undefined): Record<Source, number> {
  const used = { x: 0, p: 0, u: 0, v: 0 }
  for (const node of nodes) {
    const slot = folded(node)
    if (slot !== undefined) used.p = Math.max(used.p, slot + 1)
    else if (node.op === 'mix') used.p = Math.max(used.p, node.value + node.args[0].args.length)
    else for (const source of SOURCES) if (node.op === source) used[source] = Math.max(used[source], node.value + 1)
  }
  return used
}

/**
 * A kernel in WebAssembly, which is fast from its first call and at any size. Absent where it cannot run.
 * @param nodes All that `outputs` need, each after its arguments.
 * @param folded The slot of `p` that holds a node's value, if one does.
 */
export function wasmKernel(
  outputs: readonly Node[],
  nodes: readonly Node[],
  folded: (node: Node) => number | undefined
): Kernel | undefined {
  const memory = sharedMemory()
  if (!memory) return undefined
  const used = extents(nodes, folded)
  let next = TIME + 2
  const take = (length: number): number => (next += length + (length % 2)) - length - (length % 2)
  const [atX, atP, atU, atV] = SOURCES.map((source) => take(used[source]))
  if (next > KERNEL_ROOM) return undefined
  const ofInput = (node: Node): Place | undefined => {
    const [slot, source] = [folded(node), SOURCES.find((name) => name === node.op)]
    if (slot !== undefined) return { base: BASES.p, at: slot }
    return source ? { base: BASES[source], at: node.value } : node.op === 'time' ? { at: TIME } : undefined
  }
  const atOut = take(outputs.length)
  const { module, size } = new Translation(outputs, nodes, ofInput, next)
  if (size > KERNEL_ROOM) return undefined
  const run = link(module)
  const results = memory.subarray(atOut, atOut + outputs.length)
  // Copying a little too much is quicker than making a view. What spills over is overwritten before it is read.
  const give = (source: Float64Array | undefined, at: number, length: number): void => {
    if (length && source) memory.set(source.length > length + 1000 ? source.subarray(0, length) : source, at)
  }
  const kernel: Kernel = (t, x, p, out, u, v) => {
    memory[TIME] = t
    give(x, atX, used.x)
    give(p, atP, used.p)
    give(u, atU, used.u)
    give(v, atV, used.v)
    run(8 * atX, 8 * atP, 8 * atOut, 8 * atU, 8 * atV)
    out.set(out.length < results.length ? results.subarray(0, out.length) : results)
  }
  kernel.inPlace = (arrays) => {
    const addresses = addressesOf(arrays)
    if (!addresses || arrays[BASES.out].length < outputs.length) return undefined
    const [x, p, out, u, v] = addresses
    return (t) => {
      memory[TIME] = t
      run(x, p, out, u, v)
    }
  }
  return kernel
}
