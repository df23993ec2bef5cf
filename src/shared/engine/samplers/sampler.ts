import { refuse } from '@shared/base/errors'
import { rowTimes } from '@shared/model/scenario/calendar'
import { withInputs, type Input } from '@shared/model/scenario/inputs'
import type { Scenario } from '@shared/model/scenario/schema'
import type { Simulation } from '../run/simulation'
import { needsFlows, readSeries, type Source } from '../run/series'
import { Sums } from '../run/sums'
import type { Trajectory } from '../run/trajectory'
import { solveAuto, type AutoOptions } from '../solvers/auto/driver'
import { METHODS } from '../solvers/catalogue'
import { takesStep, type FixedMethod } from '../solvers/method'
import { checkEnsemble } from './checkEnsemble'
import { NoisyDriver } from './continuous/driver'
import { diffusionNoise, rateNoise } from './continuous/noise'
import { automaticStep } from './continuous/step'
import { planDraws, type Draws } from './draws'
import { sampleEvents } from './events/driver'
import { IdleFlows, restore } from './idleFlows'
import { Random } from '@shared/base/random/random'
import { settingsOf, type Settings } from '@shared/model/uncertainty/settings'

export interface Drawn {
  /** With the run's draws in its plan. */
  simulation: Simulation
  /** In the order of the sampler's `inputs`. */
  draws: Float64Array
}

export interface Run extends Drawn {
  trajectory: Trajectory
  /** Whether a compartment was below zero after any step. */
  wentNegative: boolean
}

export interface SamplerOptions {
  /** Whether to count what each flow moves. True by default. */
  flows?: boolean
  /** All that is wanted of each run, in place of `flows`. Its trajectory may then be read only through `columns`. */
  only?: readonly Source[]
  /** The rows' times, rising from 0; by default the plan's. */
  times?: Float64Array
}

interface Driver {
  readonly wentNegative: boolean
  run(simulation: Simulation, times: Float64Array, flows: boolean): Trajectory
}

/** The error allowed in a step where inputs are drawn. It keeps a run within 0.01% of its peaks, far inside any band. */
const BAND_TOLERANCE = 1e-5

function withoutNoise(options: AutoOptions): Driver {
  return { wentNegative: false, run: (simulation, times, flows) => solveAuto(simulation, { ...options, times, flows }) }
}

function inEvents(settings: Settings, random: Random, sums?: Sums): Driver {
  return {
    wentNegative: false,
    run: (simulation, times, flows) => sampleEvents(simulation, settings, random, { times, flows, sums })
  }
}

/** The deterministic method whose step the noise follows, under `diffusion` and `rates`. */
export function driftMethod({ noise, method }: Settings): FixedMethod | undefined {
  if (noise === 'events' || noise === 'none') return undefined
  return METHODS.filter(takesStep).find(({ id }) => id === (method === 'euler-maruyama' ? 'euler' : method))
}

/** The runs of a scenario's ensemble. Run k depends on the seed, the number of runs and k alone. */
export class Sampler {
  /** With the step that was chosen, where one is needed. */
  readonly settings: Settings
  readonly inputs: Input[]
  readonly times: Float64Array
  private readonly draws: Draws
  /** A schedule's points are set last, since scaling the whole of it would move them off their draws. */
  private readonly order: number[]
  private readonly random: Random
  private readonly driver: Driver
  private readonly flows: boolean
  private readonly sums?: Sums
  /** Absent under noise on rates or diffusion. */
  private readonly idle?: IdleFlows

  constructor(
    private readonly simulation: Simulation,
    scenario: Scenario,
    { flows = true, only, times }: SamplerOptions = {}
  ) {
    checkEnsemble(scenario)
    const { plan, system } = simulation
    const settings = (this.settings = settingsOf(scenario))
    const drift = driftMethod(settings)
    this.flows = only ? needsFlows(only) : flows
    if (only && !drift) this.sums = Sums.of(simulation, only)
    this.draws = planDraws(scenario)
    this.inputs = this.draws.inputs
    const isPoint = (i: number): number => Number(this.inputs[i].point !== undefined)
    this.order = [...this.inputs.keys()].sort((a, b) => isPoint(a) - isPoint(b))
    this.random = new Random(settings.seed, 'noise')
    this.times = times ?? plan.times
    if (!drift) {
      this.idle = new IdleFlows(simulation)
      this.driver =
        settings.noise === 'events'
          ? inEvents(settings, this.random, this.sums)
          : withoutNoise({ tolerance: this.inputs.length ? BAND_TOLERANCE : undefined, sums: this.sums })
      return
    }
    const noise =
      settings.noise === 'rates'
        ? rateNoise(system, scenario.ensemble?.intensity ?? {})
        : diffusionNoise(system, plan.peoplePerUnit)
    if (settings.noise === 'rates' && !noise.strengths.length)
      refuse('ensemble.intensity', 'Noise on rates needs a parameter to act on. Give one, with its intensity.')
    const step = (settings.step ??= automaticStep(simulation, drift))
    if (!times && step > plan.every) this.times = rowTimes(plan.duration, step)
    this.driver = new NoisyDriver(simulation, drift, step, noise, this.random)
  }

  draw(run: number): Drawn {
    const { simulation, inputs, order } = this
    const draws = this.draws.values(run)
    if (!inputs.length) return { simulation, draws }
    const plan = withInputs(
      simulation.plan,
      order.map((i) => inputs[i]),
      order.map((i) => draws[i])
    )
    return { simulation: { ...simulation, plan }, draws }
  }

  run(run: number): Run {
    const { simulation, draws } = this.draw(run)
    this.random.restart(run)
    const working = this.idle?.without(simulation) ?? simulation
    const solved = this.driver.run(working, this.times, this.flows)
    const trajectory = this.sums ? solved : restore(solved, working.system)
    return { simulation, draws, trajectory, wentNegative: this.driver.wentNegative }
  }

  /**
   * A run's series, which may last only until the next call.
   * @param series Those of `only`, where that was given.
   */
  columns({ simulation, trajectory }: Run, series: readonly Source[]): Float64Array[] {
    return this.sums?.read(trajectory) ?? readSeries(simulation, trajectory, series)
  }
}
