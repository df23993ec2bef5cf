/**
 * One adaptive method. Its vectors have the n compartments first, and then, if flows are counted,
 * the amount that each flow has moved since the step began.
 */
export interface Stepper {
  /** The state at the end of the last attempt. */
  readonly end: Float64Array
  /** The error estimate of the last attempt, by compartment. */
  readonly error: Float64Array
  /** Tries a step from the run's state. The vectors may hold NaN afterwards. */
  attempt(t: number, h: number): void
}
