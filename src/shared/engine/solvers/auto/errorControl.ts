import { Loop } from '@shared/model/formula/loop'
import type { Take } from '@shared/model/formula/wasm/memory'
import type { Stepper } from './stepper'

/** Doubles lose their precision below about 1e-308. Errors under this do not count, and values under it are 0. */
const UNDERFLOW = 1e-280
/** Time itself is rounded, so no value is known better than it changes in this share of t. */
const TIME_ROUNDING = 1e-14

const [START, END, SLOPE, ERROR, FLOOR] = [0, 1, 2, 3, 4]
const [TOLERANCE, STARTING_FLOOR, MOST_ROUNDING, BLUR, WORST, UNUSUAL] = [0, 1, 2, 3, 4, 5]

const judging = new Loop(({ entry, number, op }) => {
  const [before, after] = [entry(START), entry(END)]
  const floor = op('pick', before, 0, number(STARTING_FLOOR), op('pick', before, entry(FLOOR), entry(FLOOR), 0))
  const blur = op('mul', number(BLUR), op('abs', entry(SLOPE)))
  const least = op('add', op('add', floor, UNDERFLOW), op('smaller', number(MOST_ROUNDING), blur))
  const allowed = op('add', least, op('mul', number(TOLERANCE), op('larger', after, before)))
  const ratio = op('div', op('abs', entry(ERROR)), allowed)
  const unlessNegative = op('pick', after, -UNDERFLOW, Infinity, ratio)
  return {
    writes: { [FLOOR]: floor },
    greatest: {
      [WORST]: op('pick', op('add', ratio, op('abs', after)), Number.MAX_VALUE, unlessNegative, Infinity),
      [UNUSUAL]: op('pick', before, 0, op('abs', after), op('pick', after, UNDERFLOW, 1, 0))
    }
  }
})

/** Judges steps by the relative error in each compartment. */
export class ErrorControl {
  /** An empty compartment has no relative error, so it gets an absolute floor until it rises above that. */
  private readonly floors: Float64Array
  private readonly numbers: Float64Array
  private judge?: { stepper: Stepper; run: () => void }

  /** @param x The state from which each step starts, where the field is `f`. For now it is the run's start. */
  constructor(
    private readonly x: Float64Array,
    private readonly f: Float64Array,
    private readonly tolerance: number,
    take: Take
  ) {
    this.floors = take(x.length)
    const numbers = (this.numbers = take(UNUSUAL + 1))
    numbers[TOLERANCE] = tolerance
    numbers[STARTING_FLOOR] = 1e-20 * x.reduce((least, value) => (value > 0 && value < least ? value : least), 1)
    // Without a cap, the allowance for time's rounding would let a step jump over a singularity.
    numbers[MOST_ROUNDING] = 1e-9 * x.reduce((most, value) => Math.max(most, value), 1)
  }

  /** Whether, in the step that was last measured, each compartment stayed empty or stayed clear of underflow. */
  get ordinary(): boolean {
    return !(this.numbers[UNUSUAL] > 0)
  }

  /** The largest error as a multiple of what is allowed; Infinity for a step that is negative or not finite. */
  measure(t: number, stepper: Stepper): number {
    const { x, f, floors, numbers } = this
    if (this.judge?.stepper !== stepper)
      this.judge = { stepper, run: judging.tie([x, stepper.end, f, stepper.error, floors], numbers, 0, x.length) }
    numbers[BLUR] = TIME_ROUNDING * t
    this.judge.run()
    return numbers[WORST]
  }

  /** The largest error in what a flow moved during the step, as a multiple of what is allowed. */
  measureAmounts({ end, error }: Stepper): number {
    let worst = 0
    for (let k = this.floors.length; k < end.length; k++)
      worst = Math.max(worst, Math.abs(error[k]) / (10 * this.tolerance * Math.abs(end[k]) + UNDERFLOW))
    return worst
  }

  /** Lets what has underflowed be 0. False if a compartment is truly negative. */
  settle(end: Float64Array): boolean {
    for (let i = 0; i < this.floors.length; i++) {
      if (!(end[i] > -UNDERFLOW)) return false
      if (end[i] < 1e-10 * UNDERFLOW) end[i] = 0
    }
    return true
  }

  /** The factor from this step's size to the next. The power 3/16 suits both methods, and takes only square roots. */
  resize(error: number): number {
    if (!(error < Infinity)) return 0.5
    const root = Math.sqrt(Math.sqrt(error + 1e-10))
    const factor = (0.9 / root) * Math.sqrt(Math.sqrt(root))
    return factor > 5 ? 5 : factor < 0.1 ? 0.1 : factor
  }

  firstStep(): number {
    const { x, f } = this
    return x.reduce((step, value, i) => (value > 0 ? Math.min(step, (0.05 * value) / Math.abs(f[i])) : step), 0.1)
  }

  /** The compartment that would empty first at its present pace, and how soon. */
  soonestEmpty(): [index: number, wait: number] {
    const { x, f } = this
    let [index, wait] = [-1, Infinity]
    for (let i = 0; i < x.length; i++)
      if (f[i] < 0 && x[i] > 0 && -x[i] / f[i] < wait) [index, wait] = [i, -x[i] / f[i]]
    return [index, wait]
  }
}
