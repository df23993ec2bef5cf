import type { System } from '@shared/model/compartments/system'
import type { Simulation } from './simulation'
import { addUp, seriesSlots, type Source } from './series'
import type { Trajectory } from './trajectory'

/**
 * The totals over groups and places that some series are read from. A run that is given them keeps, in each row of
 * `states` and `moved`, one entry for each of these and nothing else.
 */
export class Sums {
  /** The compartments, and the flows, that each sum adds up. */
  readonly states: number[][] = []
  readonly flows: number[][] = []
  /** Equal for equal sums. */
  readonly key: string
  private readonly positions: number[]
  /** For each series, the first that has the same values. */
  private readonly firstAlike: number[]
  private columns: Float64Array[] = []
  private placed?: { system: System; flows: number[][] }

  /** Absent where a series needs the whole state, or where the sums are too many to save any work. */
  static of(simulation: Simulation, series: readonly Source[]): Sums | undefined {
    if (series.some(({ kind }) => kind === 'definition')) return undefined
    const sums = new Sums(simulation, series)
    const { n, m } = simulation.system
    return 2 * (sums.states.length + sums.flows.length) <= n + (sums.flows.length && m) ? sums : undefined
  }

  private constructor(
    { plan }: Simulation,
    private readonly series: readonly Source[]
  ) {
    const known = new Map<string, number>()
    this.positions = series.map((one) => {
      const [slots, list] = [seriesSlots(plan, one), one.kind === 'compartment' ? this.states : this.flows]
      const key = `${list === this.states} ${slots.join()}`
      const position = known.get(key) ?? list.push(slots) - 1
      known.set(key, position)
      return position
    })
    const names = series.map(({ kind }, i) => `${kind} ${this.positions[i]}`)
    this.firstAlike = names.map((name) => names.indexOf(name))
    this.key = [...known.keys()].join()
  }

  /** `flows` by their positions in a system, which may have left some out. */
  flowsIn(system: System): number[][] {
    if (this.placed?.system !== system) {
      const positions = new Map(system.flows.map((slot, k) => [slot, k]))
      this.placed = { system, flows: this.flows.map((slots) => slots.flatMap((slot) => positions.get(slot) ?? [])) }
    }
    return this.placed.flows
  }

  /** The entries in a row of `states` and of `moved`. */
  get widths(): { n: number; m: number } {
    return { n: this.states.length, m: this.flows.length }
  }

  /** As `readSeries`, from a run that was given these sums. The next call writes over the columns. */
  read({ times, states, moved }: Trajectory): Float64Array[] {
    const { series, firstAlike, positions } = this
    if (this.columns[0]?.length !== times.length) this.columns = series.map(() => new Float64Array(times.length))
    return series.map(({ kind }, i) => {
      const column = this.columns[firstAlike[i]]
      return firstAlike[i] < i
        ? column
        : addUp(kind === 'compartment' ? states : moved, [positions[i]], kind, column.fill(0))
    })
  }
}
