/** The few instructions of WebAssembly that kernels are made of. */
export const OP = {
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  branch: 0x0c,
  branchIf: 0x0d,
  call: 0x10,
  get: 0x20,
  set: 0x21,
  tee: 0x22,
  load: 0x2b,
  store: 0x39,
  integer: 0x41,
  double: 0x44,
  integerBelow: 0x48,
  addIntegers: 0x6a,
  add: 0xa0,
  mul: 0xa2
} as const

/** Those on two doubles abreast. */
export const PAIR = {
  load: 0x00,
  loadTwice: 0x0a,
  store: 0x0b,
  shuffle: 0x0d,
  twice: 0x14,
  lane: 0x21,
  setLane: 0x22,
  equal: 0x47,
  atMost: 0x4b,
  andNot: 0x4f,
  select: 0x52,
  abs: 0xec,
  neg: 0xed,
  sqrt: 0xef,
  add: 0xf0,
  sub: 0xf1,
  mul: 0xf2,
  div: 0xf3,
  min: 0xf4,
  max: 0xf5,
  smaller: 0xf6,
  larger: 0xf7
} as const

export const TYPE = { none: 0x40, integer: 0x7f, double: 0x7c, pair: 0x7b } as const
/** The size of the memory, in pages of 64 kB. Only those that are touched cost anything. */
export const PAGES = 256
const PAIR_PREFIX = 0xfd
/** Addresses are multiples of 2³ bytes. */
const ALIGNMENT = 3

/** A growing list of bytes. A `place` counts doubles from the start of the memory. */
export class Bytes {
  readonly list: number[] = []

  raw(...bytes: number[]): this {
    for (const byte of bytes) this.list.push(byte)
    return this
  }

  /** LEB128. Ending below 64 makes it right whether it is read with a sign or without. */
  number(value: number): this {
    for (; value >= 64; value >>= 7) this.list.push((value & 127) | 128)
    this.list.push(value)
    return this
  }

  integer(value: number): this {
    return this.raw(OP.integer).number(value)
  }

  double(value: number): this {
    return this.raw(OP.double, ...new Uint8Array(Float64Array.of(value).buffer))
  }

  pair(op: number): this {
    return this.raw(PAIR_PREFIX).number(op)
  }

  /** Completes a load or a store: what it adds to the address on the stack. */
  at(place: number): this {
    return this.raw(ALIGNMENT).number(8 * place)
  }

  /** A length, and then the bytes. */
  sized({ list }: Bytes): this {
    this.number(list.length)
    for (const byte of list) this.list.push(byte)
    return this
  }

  name(text: string): this {
    return this.number(text.length).raw(...Array.from(text, (letter) => letter.charCodeAt(0)))
  }
}

export interface Signature {
  takes: number[]
  gives: number[]
}

export interface Routine extends Signature {
  locals: number[]
  code: Bytes
}

/**
 * A module that imports `Math`'s functions and `host.memory`, and exports its last routine as `run`.
 * Calls number the imports first, and then the routines.
 */
export function assemble(imports: readonly (Signature & { name: string })[], routines: readonly Routine[]): Uint8Array {
  const file = new Bytes().raw(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0)
  const section = (id: number, count: number, write: (body: Bytes) => void): void => {
    const body = new Bytes().number(count)
    write(body)
    file.raw(id).sized(body)
  }
  const all = [...imports, ...routines]
  section(1, all.length, (types) => {
    for (const { takes, gives } of all) types.raw(0x60, takes.length, ...takes, gives.length, ...gives)
  })
  section(2, imports.length + 1, (body) => {
    imports.forEach(({ name }, i) => body.name('Math').name(name).raw(0).number(i))
    // An engine that checks each address does so faster if it knows the size.
    body.name('host').name('memory').raw(2, 1).number(PAGES).number(PAGES)
  })
  section(3, routines.length, (body) => routines.forEach((_, i) => body.number(imports.length + i)))
  section(7, 1, (body) =>
    body
      .name('run')
      .raw(0)
      .number(all.length - 1)
  )
  section(10, routines.length, (body) => {
    for (const { locals, code } of routines) {
      const whole = new Bytes().raw(locals.length, ...locals.flatMap((type) => [1, type]))
      for (const byte of code.list) whole.list.push(byte)
      body.sized(whole.raw(OP.end))
    }
  })
  return Uint8Array.from(file.list)
}
