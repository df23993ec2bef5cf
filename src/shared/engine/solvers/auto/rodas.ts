import { Lu } from '@shared/base/maths/lu'
import { Patankar } from '../kernels/patankar'
import type { GuardedField } from './field'
import type { Stepper } from './stepper'

const SMALLEST_SIZE = 1e-250
/** A compartment that ends empty weighs this share of what passed through it, so that its outflows keep their proportions. */
const EMPTY_WEIGHT = 1e-100

const GAMMA = 0.25
const TIMES = [0, 0.386, 0.21, 0.63, 1, 1]
const TIME_WEIGHTS = [0.25, -0.1043, 0.1035, -0.0362, 0, 0]
const LAST = [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895]
const A = [
  [],
  [1.544],
  [0.9466785280815826, 0.2557011698983284],
  [3.314825187068521, 2.896124015972201, 0.9986419139977817],
  LAST,
  [...LAST, 1],
  [...LAST, 1, 1]
]
const C = [
  [],
  [-5.6688],
  [-2.430093356833875, -0.2063599157091915],
  [-0.1073529058151375, -9.594562251023355, -20.47028614809616],
  [7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616],
  [8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054]
]

/** Hairer and Wanner's (1996) L-stable Rosenbrock pair RODAS, of orders 4 and 3, on the symbolic Jacobian. */
export class Rodas implements Stepper {
  readonly end: Float64Array
  readonly error: Float64Array
  private readonly stages: Float64Array[]
  private readonly drift: Float64Array
  private readonly work: Float64Array
  private readonly direction: Float64Array
  private readonly sizes: Float64Array
  private readonly lu: Lu
  private readonly patankar: Patankar

  /** @param x The state from which each step starts, where the field is `f`. */
  constructor(
    private readonly field: GuardedField,
    private readonly x: Float64Array,
    private readonly f: Float64Array
  ) {
    const { n, m } = field.system
    const vector = (): Float64Array => new Float64Array(n + m)
    this.stages = TIMES.map(vector)
    this.error = this.stages[5]
    this.end = vector()
    this.drift = vector()
    this.work = vector()
    this.direction = vector()
    this.sizes = new Float64Array(n)
    this.lu = new Lu(n)
    this.patankar = new Patankar(field.system)
  }

  attempt(t: number, h: number): void {
    const { x, f, field, stages, end, work, drift } = this
    const { n, m } = field.system
    if (!this.factor(t, x, f, h)) return void end.fill(NaN)
    this.measureDrift(t, x, f, h)
    stages.forEach((stage, s) => {
      if (s === 0) stage.set(f)
      else field.evaluate(t + TIMES[s] * h, this.combine(x, s), stage)
      for (let i = 0; i < n + m; i++) {
        stage[i] += h * TIME_WEIGHTS[s] * drift[i]
        for (let j = 0; j < s; j++) stage[i] += (C[s][j] / h) * stages[j][i]
      }
      this.solve(stage)
      // The flows' amounts feed nothing back, so their rows of the linear system are solved by substitution.
      field.tangent(t, x, stage, work)
      for (let k = n; k < n + m; k++) stage[k] = h * GAMMA * (stage[k] + work[k])
    })
    this.combine(x, stages.length)
  }

  /** Removes the mass that rounding in the LU gains or loses on very stiff steps. Needs a non-negative `end`. */
  conserve(x: Float64Array): void {
    const { end, work } = this
    const { n, equations } = this.field.system
    const amounts = end.subarray(n)
    const empty = [...x.keys()].filter((i) => end[i] === 0)
    work.set(end)
    amounts.forEach((amount, k) => {
      const source = amount < 0 ? equations.to[k] : equations.from[k]
      if (source >= 0 && end[source] === 0) work[source] += EMPTY_WEIGHT * Math.abs(amount)
    })
    this.patankar.solve(x, amounts, work, null, end, amounts)
    for (const i of empty) if (end[i] <= 2 * work[i]) end[i] = 0
  }

  private combine(x: Float64Array, s: number): Float64Array {
    const { end, stages } = this
    for (let i = 0; i < end.length; i++) {
      let change = 0
      for (let j = 0; j < s; j++) change += A[s][j] * stages[j][i]
      end[i] = i < this.field.system.n ? x[i] + change : change
    }
    return end
  }

  private factor(t: number, x: Float64Array, f: Float64Array, h: number): boolean {
    const { field, direction, work, lu } = this
    const { n } = field.system
    for (let j = 0; j < n; j++) {
      direction[j] = 1
      field.tangent(t, x, direction, work)
      direction[j] = 0
      // An infinite slope, as of a square root at 0, is left to the error control.
      for (let i = 0; i < n; i++)
        lu.a[i * n + j] = (i === j ? 1 / (h * GAMMA) : 0) - (Number.isFinite(work[i]) ? work[i] : 0)
    }
    // Pivoting on rows of like size keeps the rounding of large compartments out of tiny ones.
    for (let i = 0; i < n; i++) {
      this.sizes[i] = Math.max(x[i], x[i] === 0 ? h * Math.abs(f[i]) : 0, SMALLEST_SIZE)
      for (let j = 0; j < n; j++) lu.a[i * n + j] /= this.sizes[i]
    }
    return lu.factor()
  }

  private solve(stage: Float64Array): void {
    const { field, sizes } = this
    const still = [...sizes.keys()].filter((i) => stage[i] === 0 && field.isHeld(i))
    for (let i = 0; i < sizes.length; i++) stage[i] /= sizes[i]
    this.lu.solve(stage)
    for (const i of still) stage[i] = 0
  }

  /** ∂f/∂t by a one-sided difference, since schedules and ramps are not in the formulas. */
  private measureDrift(t: number, x: Float64Array, f: Float64Array, h: number): void {
    const { field, drift, work } = this
    const dt = t + 1e-3 * h - t
    if (!field.varying || dt === 0) return void drift.fill(0)
    field.evaluate(t + dt, x, drift)
    field.evaluate(t + 2 * dt, x, work)
    for (let i = 0; i < drift.length; i++) drift[i] = (4 * (drift[i] - f[i]) - (work[i] - f[i])) / (2 * dt)
  }
}
