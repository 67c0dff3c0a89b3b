import { GrammarError } from '../core/errors/grammar-error.js'

/** The optimisations, each in a file of `rewrite/`, `emit/passes/` or `do-blocks/`. */
export const PASSES = [
  'inlining',
  'flattening',
  'labels',
  'classes',
  'factoring',
  'callbacks',
  'peeks',
  'regexes',
  'guards',
  'dispatch',
  'literals',
  'recognisers',
  'shortLists',
  'consumption',
  'context',
  'hints',
  'units',
  'shapes',
] as const

/** Programs may name these, which no longer exist. */
const RETIRED_PASSES = ['classLoops'] as const

/** The name of one of the compiler's optimisations. */
export type Pass = (typeof PASSES | typeof RETIRED_PASSES)[number]

/** The options of `compile`. */
export interface CompileOptions {
  /** Optimisations to leave out, to measure them. Results are the same either way. */
  readonly without?: readonly Pass[] | undefined
}

export function enabledPasses({ without = [] }: CompileOptions): Pass[] {
  if (!Array.isArray(without as unknown)) throw new GrammarError('without takes an array of names.')
  for (const name of without)
    if (![...PASSES, ...RETIRED_PASSES].includes(name))
      throw new RangeError(`There is no pass named ${JSON.stringify(name)}. The passes are ${PASSES.join(', ')}.`)
  return PASSES.filter((name) => !without.includes(name))
}
