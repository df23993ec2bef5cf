import { countedInfections } from '@shared/model/compartments/infections'
import { idsOf, type Model } from '@shared/model/compartments/schema'
import { flowsCounting, leadingCompartments } from '@shared/engine/run/outcomes'

/** A headline total, as comparisons, goals and briefings all name it. */
export interface Total {
  id: string
  name: string
  /** The series that add up to it; none where the model does not count it. */
  series: string[]
}

/** By a total's id, the rate that tables by place and by group give with it, among the people there at the start. */
export const RATES: Record<string, { id: string; per: number }> = {
  'infections.cumulative': { id: 'infectionRate', per: 100 },
  'deaths.total': { id: 'deathRate', per: 100_000 }
}

/** The series to show for each place: the demand for care if there is one, and the leading ones. */
export function leadingByPlace(model: Model): string[] {
  return [...new Set([...(model.capacity ? [model.capacity.demand] : []), ...leadingCompartments(model)])]
}

/** Infections, admissions and deaths, in that order for every model. */
export function headlineTotals(model: Model): Total[] {
  const total = (id: string, name: string, flows: string[]): Total => ({
    id,
    name,
    series: flows.map((flow) => `${flow}.cumulative`)
  })
  return [
    total('infections.cumulative', 'Infections', idsOf(countedInfections(model))),
    total('admissions.total', 'Hospital admissions', flowsCounting(model, 'admissions')),
    total('deaths.total', 'Deaths', flowsCounting(model, 'deaths'))
  ]
}
