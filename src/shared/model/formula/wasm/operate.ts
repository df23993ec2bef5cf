import type { Op } from '../graph'
import { PAIR, type Bytes } from './binary'

const DIRECT: Partial<Record<Op, number>> = PAIR

/**
 * Writes an operation that `runsAbreast`, on two numbers at once.
 * @param pushOne Writes what puts an argument on the stack.
 */
export function operate(code: Bytes, op: Op, arity: number, pushOne: (argument: number) => void): Bytes {
  const push = (...args: number[]): Bytes => {
    for (const argument of args) pushOne(argument)
    return code
  }
  const unlessZero = (i: number): Bytes => push(i).double(0).pair(PAIR.twice).pair(PAIR.equal).pair(PAIR.andNot)
  switch (op) {
    case 'ratio':
      push(0, 1).pair(PAIR.div)
      return unlessZero(1)
    case 'scale':
      push(0, 1).pair(PAIR.mul)
      return unlessZero(0)
    case 'pick':
      return push(2, 3, 0, 1).pair(PAIR.atMost).pair(PAIR.select)
    default: {
      const instruction = DIRECT[op]
      for (let i = 0; i < arity; i++) pushOne(i)
      return instruction === undefined ? code : code.pair(instruction)
    }
  }
}
