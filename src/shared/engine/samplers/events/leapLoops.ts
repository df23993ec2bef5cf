import { Loop } from '@shared/model/formula/loop'

/** How far a flow's amount by the midpoint rule may lie from that by RK4, as a share of it. */
const TOLERANCE = 0.02

/** The numbers of these loops: one that they read, and those that they write, in which NaN counts as infinite. */
export const [SPAN, EXCESS, MOST_OWED, MOST_PEOPLE] = [0, 1, 2, 3]

/** On [x, a slope, y], makes y the state after `SPAN`, with nothing below zero. */
export const staging = new Loop(({ entry, number, op }) => {
  const ahead = op('add', entry(0), op('mul', number(SPAN), entry(1)))
  return { writes: { 2: op('larger', ahead, 0) } }
})

/** On [the rates at RK4's four stages, the means], writes the means, and the most by which one passes the tolerance. */
export const averaging = new Loop(({ entry, op }) => {
  const [q1, q2, q3, q4] = [0, 1, 2, 3].map(entry)
  const mean = op('mul', 1 / 6, op('add', op('add', q1, q4), op('mul', 2, op('add', q2, q3))))
  const excess = op('sub', op('abs', op('sub', mean, q2)), op('mul', TOLERANCE, op('abs', mean)))
  return { writes: { 4: mean }, greatest: { [EXCESS]: op('smaller', Infinity, excess) } }
})

/** On the lists of `averaging`, with the rates halfway in place of the third stage, writes there what is left to draw. */
export const remaining = new Loop(({ entry, op }) => {
  const [q1, q2, now, q4, mean] = [0, 1, 2, 3, 4].map(entry)
  const rest = op('add', op('sub', mean, op('mul', 0.5, q1)), op('sub', now, q2))
  // Chance never turns a flow round: it runs a way only if it does so at the start or at the end.
  const most = op('pick', 0, op('larger', q1, q4), Infinity, 0)
  const least = op('pick', 0, op('smaller', q1, q4), 0, -Infinity)
  return { writes: { 2: op('larger', op('smaller', rest, most), least) } }
})

/** On [totals, changes], adds the changes, and writes how far below zero the totals reach, and how far from it. */
export const adding = new Loop(({ entry, op }) => {
  const total = op('add', entry(0), entry(1))
  return {
    writes: { 0: total },
    greatest: { [MOST_OWED]: op('neg', total), [MOST_PEOPLE]: op('smaller', Infinity, op('abs', total)) }
  }
})
