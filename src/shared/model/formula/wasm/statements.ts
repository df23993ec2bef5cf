import { Bytes, OP, TYPE } from './binary'

/** The instructions of an expression or a statement, for a routine that is written out and not derived from formulas. */
export type Code = number[]

const bytes = (): Bytes => new Bytes()
const applying =
  (...instruction: number[]) =>
  (...args: Code[]): Code => [...args.flat(), ...instruction]
const folding =
  (instruction: number) =>
  (...args: Code[]): Code =>
    args.reduce((left, right) => [...left, ...right, instruction])

/** On 32-bit integers. A constant may not be negative. */
export const int = {
  of: (value: number): Code => bytes().integer(value).list,
  add: folding(OP.addIntegers),
  and: applying(0x71),
  left: applying(0x74),
  right: applying(0x75),
  below: applying(OP.integerBelow),
  truncate: applying(0xfc, 0x02),
  load: applying(0x28, 2, 0),
  loadByte: applying(0x2d, 0, 0),
  store: applying(0x36, 2, 0)
}

/** On doubles. Sums and products go from the left. */
export const real = {
  of: (value: number): Code => bytes().double(value).list,
  add: folding(OP.add),
  sub: folding(0xa1),
  mul: folding(OP.mul),
  abs: applying(0x99),
  floor: applying(0x9c),
  sqrt: applying(0x9f),
  withSignOf: applying(0xa6),
  differs: applying(0x62),
  below: applying(0x63),
  atLeast: applying(0x66),
  convert: applying(0xb7),
  load: applying(OP.load, 3, 0),
  store: applying(OP.store, 3, 0)
}

/** Reading a variable is the variable itself. */
export const variable = (index: number): Code => [OP.get, index]
export const set = ([, index]: Code, value: Code): Code => [...value, OP.set, index]

export function when(condition: Code, then: Code[], otherwise: Code[] = []): Code {
  return [...condition, OP.if, TYPE.none, ...then.flat(), OP.else, ...otherwise.flat(), OP.end]
}

export function repeatWhile(condition: Code, ...body: Code[]): Code {
  return [OP.loop, TYPE.none, ...when(condition, [...body, [OP.branch, 1]]), OP.end]
}
