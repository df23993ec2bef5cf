import type { Random } from '@shared/base/random/random'
import { tie, type Tied } from '@shared/model/formula/compile'
import { NearExtinction } from './nearExtinction'
import { QuickPoisson } from './quickPoisson'
import type { RunState } from './runState'
import { gainsKernel, surveyKernel } from './leapKernels'
import { adding, averaging, EXCESS, MOST_OWED, MOST_PEOPLE, remaining, SPAN, staging } from './leapLoops'
import { undoOverdrafts } from './overdraft'

/** A leap is at most this share of the mean stay in any compartment. */
const LONGEST_STAY = 0.5
/** While cases are few, each makes at most this many infections in a leap. */
const MOST_INFECTIONS = 1 / 32
/** What a flow's amount by the midpoint rule may differ from that by RK4, on top of a share of it. */
const TOLERATED_EVENTS = 0.01

/**
 * Many events at once, in two halves. The first draws Poisson counts at the present rates. The
 * second makes up the mean to that of an RK4 step, and carries the first half's chance through the
 * rates as the weak trapezoidal rule does (Anderson and Mattingly 2011). So means are of fourth
 * order in large populations, and variances of second. A leap's size is settled before any draw.
 */
export class Leap {
  /** The size of the leap being planned. */
  h = 0
  /** Events in a unit of time, as of the last `survey`. */
  eventRate = 0
  private readonly poisson: QuickPoisson
  private readonly nearExtinction: NearExtinction
  /** The field at the start, and then what `surveyKernel` adds. */
  private readonly surveyed: Float64Array
  /** Each flow's rate at the start, its mean rate over the leap, and what is left to draw halfway. */
  private readonly first: Float64Array
  private readonly mean: Float64Array
  private readonly rest: Float64Array
  private readonly drawn: Float64Array
  private readonly gains: Float64Array
  private readonly y: Float64Array
  private readonly numbers: Float64Array
  private readonly readStart: Tied
  private readonly readHalfway: Tied
  private readonly readGains: Tied
  /** The three later stages of RK4. */
  private readonly stages: { state: () => void; field: Tied }[]
  private readonly average: () => void
  private readonly findRest: () => void
  private readonly addGains: () => void
  private readonly addDrawn?: () => void

  /** @param flows Whether to count what each flow moves. */
  constructor(
    private readonly state: RunState,
    private readonly random: Random,
    flows: boolean
  ) {
    const {
      x,
      take,
      simulation,
      timeline: { p }
    } = state
    const { system } = simulation
    const { n, m, field } = system
    const [y, numbers] = ([this.y, this.numbers] = [take(n), take(MOST_PEOPLE + 1)])
    const fields = [(this.surveyed = take(n + m + 4)), take(n + m), take(n + m), take(n + m)]
    const rates = [...fields.map((values) => values.subarray(n, n + m)), (this.mean = take(m))]
    this.first = rates[0]
    this.rest = rates[2]
    this.drawn = take(m)
    this.poisson = new QuickPoisson(random, this.drawn, take, system.layout.m, [this.first, this.rest])
    this.gains = take(n)
    this.nearExtinction = new NearExtinction(state, this.surveyed)
    this.readStart = tie(system.derived(surveyKernel), x, p, this.surveyed, take(1).fill(1 / state.peoplePerUnit))
    this.readHalfway = tie(field, x, p, fields[2])
    this.readGains = tie(system.derived(gainsKernel), this.drawn, p, this.gains)
    this.stages = fields.slice(1).map((out, s) => ({
      state: staging.tie([x, fields[s], y], numbers, 0, n),
      field: tie(field, y, p, out)
    }))
    this.average = averaging.tie(rates, numbers, 0, m)
    this.findRest = remaining.tie(rates, numbers, 0, m)
    this.addGains = adding.tie([state.counts, this.gains], numbers, 0, n)
    if (flows) this.addDrawn = adding.tie([state.moved, this.drawn], numbers, 0, m)
  }

  /**
   * Reads the present rates, and shortens `h` to suit the fastest turnover, and cases that are few.
   * @param fewest With fewer events than this, no leap will be made.
   */
  survey(fewest: number): void {
    const { state, surveyed } = this
    state.measure()
    state.timeline.at(state.t)
    this.readStart(state.t)
    const at = surveyed.length - 4
    this.eventRate = (surveyed[at] + surveyed[at + 1]) * state.peoplePerUnit
    if (!(this.eventRate < Infinity)) throw state.failure()
    if (this.eventRate * this.h < fewest) return
    const turnover = Math.max(surveyed[at + 2], surveyed[at + 3])
    const parts = this.h * Math.max(turnover / LONGEST_STAY, this.nearExtinction.infectionsPerCase() / MOST_INFECTIONS)
    if (parts > 1 && parts < Infinity) this.h /= Math.ceil(parts - 0.01)
  }

  /** Works out the flows' means over `h`. False if they are too rough for a leap of that size. */
  predict(): boolean {
    const { state, h, stages, numbers } = this
    for (let s = 0; s < stages.length; s++) {
      const span = (numbers[SPAN] = s < 2 ? h / 2 : h)
      state.timeline.at(state.t + span)
      stages[s].state()
      stages[s].field(state.t + span)
    }
    this.average()
    return numbers[EXCESS] <= TOLERATED_EVENTS / (state.peoplePerUnit * h)
  }

  /** The share of the predicted leap after which a trigger would switch; 1 if none would. */
  shareBeforeSwitch(): number {
    const { state, h, first, mean, drawn, gains, y } = this
    const switches = (share: number): boolean => {
      for (let k = 0; k < mean.length; k++) drawn[k] = first[k] + share * (mean[k] - first[k])
      this.readGains(0)
      for (let i = 0; i < y.length; i++) y[i] = Math.max(0, state.x[i] + share * h * gains[i])
      return state.timeline.wantsSwitch(state.t + share * h, state.timeline.totals.ahead(y, drawn, share * h))
    }
    let [low, high] = [0, switches(0.5) ? 0.5 : 1]
    if (high === 1 && !switches(1)) return 1
    while (high - low > 1e-4) {
      const middle = (low + high) / 2
      if (switches(middle)) high = middle
      else low = middle
    }
    return high
  }

  /** Makes the predicted leap. The caller moves the clock. */
  take(): void {
    const { state, h } = this
    const people = h * state.peoplePerUnit
    this.draw(this.first, people / 2)
    state.measure()
    state.timeline.at(state.t + h / 2)
    this.readHalfway(state.t + h / 2)
    this.findRest()
    this.draw(this.rest, people)
    state.steps++
  }

  private draw(rates: Float64Array, people: number): void {
    const { state, drawn, numbers, random } = this
    this.poisson.draw(rates, people)
    this.readGains(0)
    this.addGains()
    // Past this, doubles no longer count single people.
    if (numbers[MOST_PEOPLE] > Number.MAX_SAFE_INTEGER) throw state.failure()
    if (numbers[MOST_OWED] > 0) undoOverdrafts(state.simulation.system.equations, state.counts, drawn, random)
    this.addDrawn?.()
  }
}
