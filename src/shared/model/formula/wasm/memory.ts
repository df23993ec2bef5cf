import { sum } from '@shared/base/maths/lists'
import { PAGES } from './binary'

interface Memory {
  buffer: ArrayBuffer
}

/** Node's types leave it out. */
declare const WebAssembly: {
  Memory: new (size: { initial: number; maximum: number }) => Memory
  Module: new (bytes: Uint8Array) => object
  Instance: new (module: object, imports: object) => { exports: { run: (...addresses: number[]) => void } }
}

const DOUBLES = (PAGES * 2 ** 16) / 8
/** The doubles in which kernels work. Some way past them begins the part that is lent. */
export const KERNEL_ROOM = DOUBLES / 2
const LENT_FROM = KERNEL_ROOM + 2048

/** Gives an array of zeros. */
export type Take = (length: number) => Float64Array

/** A kernel keeps nothing between calls, so one memory serves a whole thread. Null where there is none to be had. */
let scratch: Memory | null | undefined
let doubles: Float64Array | undefined
let firstFree = LENT_FROM
let firstKept = DOUBLES

/** The thread's memory, where it can have one. */
export function sharedMemory(): Float64Array | undefined {
  try {
    if (scratch === undefined) scratch = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES })
  } catch {
    // It takes gigabytes of addresses, which a cluster's limit on virtual memory may refuse.
    scratch = null
  }
  return scratch ? (doubles ??= new Float64Array(scratch.buffer)) : undefined
}

/** The routine that a module from `assemble` exports, working on `sharedMemory`. */
export function link(module: Uint8Array): (...addresses: number[]) => void {
  return new WebAssembly.Instance(new WebAssembly.Module(module), { Math, host: { memory: scratch } }).exports.run
}

/** Where arrays begin in the thread's memory, in bytes. Absent unless all of them lie in it. */
export function addressesOf(arrays: readonly ArrayBufferView[]): number[] | undefined {
  const memory = doubles?.buffer
  return arrays.every(({ buffer }) => buffer === memory) ? arrays.map(({ byteOffset }) => byteOffset) : undefined
}

/** Copies tables to the end of the thread's memory for good, and gives their addresses. Absent where there is no room. */
export function keepInMemory(tables: readonly ArrayBufferView[]): number[] | undefined {
  const memory = sharedMemory()
  const lengths = tables.map(({ byteLength }) => Math.ceil(byteLength / 8))
  if (!memory || firstKept - sum(lengths) < firstFree) return undefined
  return tables.map(({ buffer, byteOffset, byteLength }, i) => {
    firstKept -= lengths[i]
    new Uint8Array(memory.buffer).set(new Uint8Array(buffer, byteOffset, byteLength), 8 * firstKept)
    return 8 * firstKept
  })
}

export const takeOrdinary: Take = (length) => new Float64Array(length)

function takeLent(length: number): Float64Array {
  const [memory, first] = [sharedMemory(), firstFree]
  if (!memory || first + length > firstKept) return takeOrdinary(length)
  firstFree += length + (length % 2)
  return memory.subarray(first, first + length).fill(0)
}

/**
 * Lends `work` arrays in the thread's memory, on which kernels and loops work without copying. They are its own only
 * until it returns. Where there is no room it gets ordinary arrays, which give the same results.
 */
export function withLentMemory<T>(work: (take: Take) => T): T {
  const first = firstFree
  try {
    return work(takeLent)
  } finally {
    firstFree = first
  }
}
