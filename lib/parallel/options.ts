import { GrammarError } from '../core/errors/grammar-error.js'
import { DEFAULT_MAX_ALTERNATIVES } from './earley/budget.js'
import type { Tuning } from './grammar/plan.js'
import { Planner } from './grammar/planner.js'

/** The options that `parallel` and `parseAll` share. */
export interface ChartOptions {
  /** How much work may pile up in the chart, beyond 1,000 for each token. The default is 4,000,000. */
  readonly maxAlternatives?: number | undefined
  /** Optimisations to leave out, to measure them. Results are the same either way. */
  readonly without?:
    | readonly (
        | 'depthFirst'
        | 'backtracking'
        | 'follow'
        | 'staging'
        | 'fusion'
        | 'guards'
        | 'incorporation'
        | 'leo'
        | 'settling'
      )[]
    | undefined
}

export interface Settings {
  readonly planner: Planner
  readonly maxAlternatives: number
}

export const OPTIMISATIONS: readonly (keyof Tuning)[] = [
  'depthFirst',
  'backtracking',
  'follow',
  'staging',
  'fusion',
  'guards',
  'incorporation',
  'leo',
  'settling',
]

/** By what they leave out. Sharing them means that a parser is planned once, however many grammars it is part of. */
const planners = /* @__PURE__ */ new Map<string, Planner>()

function plannerWithout(without: readonly (keyof Tuning)[]): Planner {
  if (!Array.isArray(without as unknown)) throw new GrammarError('without takes an array of names.')
  const stray = without.find((name) => !OPTIMISATIONS.includes(name))
  if (stray !== undefined)
    throw new RangeError(
      `There is no optimisation named ${JSON.stringify(stray)}. They are ${OPTIMISATIONS.join(', ')}.`,
    )
  const key = OPTIMISATIONS.filter((name) => without.includes(name)).join()
  if (!planners.has(key)) {
    const tuning = Object.fromEntries(OPTIMISATIONS.map((name) => [name, !without.includes(name)]))
    planners.set(key, new Planner(tuning as Record<keyof Tuning, boolean>))
  }
  return planners.get(key)!
}

export function settingsOf({ maxAlternatives = DEFAULT_MAX_ALTERNATIVES, without = [] }: ChartOptions): Settings {
  if (typeof maxAlternatives !== 'number' || !(maxAlternatives >= 0))
    throw new RangeError(`maxAlternatives must be a number, 0 or more, but is ${String(maxAlternatives)}.`)
  return { planner: plannerWithout(without), maxAlternatives }
}
