import { InputError } from '@shared/base/errors'
import { formatMoment } from '@shared/model/scenario/calendar'
import type { Plan } from '@shared/model/scenario/plan'
import { cellName } from '@shared/model/structure/cells'

/** When a triggered measure was in force. `until` is Infinity if it was never lifted. */
export interface MeasureSpan {
  /** Position among the plan's measures. */
  measure: number
  from: number
  until: number
}

/** A one-off that was made. It takes no time. */
export interface MoveSpan {
  /** Position among the plan's moves. */
  move: number
  from: number
  until: number
  /** What it moved in each cell, in the model's units. */
  amounts: number[]
}

/** What only a run can tell of its interventions. */
export type Span = MeasureSpan | MoveSpan

export interface Failure {
  time: number
  /** Completes "The run stopped on day 12: …", and ends with the remedy. */
  cause: string
}

/** One run, by any solver or sampler. After a failure it holds the rows that were reached. */
export interface Trajectory {
  times: Float64Array
  /** Row by row, n compartments each. */
  states: Float64Array
  /** Row by row, what each of the m flows moved since the row before; null if not counted. */
  moved: Float64Array | null
  spans: Span[]
  warnings: string[]
  failure?: Failure
}

/** Ends a run. Drivers catch it and return it as the trajectory's `failure`. */
export class RunFailure extends Error implements Failure {
  constructor(
    readonly time: number,
    override readonly cause: string
  ) {
    super(cause)
  }
}

export function emptyTrajectory(
  { n, m }: { n: number; m: number },
  times: Float64Array,
  countFlows: boolean
): Trajectory {
  return {
    times,
    states: new Float64Array(times.length * n),
    moved: countFlows ? new Float64Array(times.length * m) : null,
    spans: [],
    warnings: []
  }
}

/** The first `rows` rows of a run that `error` ended. Any other error is thrown on. */
export function cutShort(trajectory: Trajectory, rows: number, error: unknown): Trajectory {
  if (!(error instanceof RunFailure)) throw error
  const { times, states, moved } = trajectory
  const failure = { time: error.time, cause: error.cause }
  const first = (table: Float64Array): Float64Array => table.slice(0, rows * (table.length / times.length))
  return {
    ...trajectory,
    times: first(times),
    states: first(states),
    moved: moved && first(moved),
    failure
  }
}

export function describeFailure({ calendar }: Pick<Plan, 'calendar'>, { time, cause }: Failure): string {
  const date = calendar.start ? ` (${formatMoment(calendar, time)})` : ''
  return `The run stopped at ${formatMoment({ unit: calendar.unit }, time)}${date}: ${cause}`
}

/** For callers that have no use for part of a run. */
export function requireComplete(plan: Plan, trajectory: Trajectory): Trajectory {
  if (trajectory.failure) throw new InputError(describeFailure(plan, trajectory.failure))
  return trajectory
}

/** `I`, or `I[60+]` with groups: the id of an entry in the flat arrays of compartments or flows. */
export function slotName(plan: Plan, kind: 'compartments' | 'flows' | 'definitions', slot: number): string {
  const { id } = plan.model[kind][Math.floor(slot / plan.layout.groups)]
  const cell = cellName(plan, slot)
  return cell ? `${id}[${cell}]` : id
}
