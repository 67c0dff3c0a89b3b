import type { ChartOptions, Parser } from 'fourfold'
import { compiled, type GrammarModule } from '../../harness/fourfold.js'
import type { Contestant, Race } from '../../harness/suite.js'

type Optimisations = NonNullable<ChartOptions['without']>

/** What would take a deterministic grammar out of the chart. */
export const SHORTCUTS: Optimisations = ['depthFirst', 'backtracking', 'fusion']

const leaving = (grammar: GrammarModule, name: string, title: string, without: Optimisations): Contestant<string> => ({
  name,
  title: `Fourfold, ${title}`,
  ours: true,
  async load() {
    const { parallel, parseOrThrow } = await import('fourfold')
    // The outermost `parallel` is the one whose options count.
    const parser: Parser<unknown> = parallel((await grammar()).default, { without })
    return (text) => parseOrThrow(parser, text)
  },
})

/** A grammar on the breadth-first engine, with one optimisation left out or none. */
export const inParallel = (grammar: GrammarModule, without?: Optimisations[number]): Contestant<string> =>
  without === undefined
    ? leaving(grammar, 'parallel', 'parallel', [])
    : { ...leaving(grammar, `without-${without}`, `parallel without ${without}`, [without]), rounds: 1 }

/** The same on the chart alone. */
export const onChart = (grammar: GrammarModule, without?: Optimisations[number]): Contestant<string> =>
  without === undefined
    ? leaving(grammar, 'chart', 'the chart alone', SHORTCUTS)
    : { ...leaving(grammar, `without-${without}`, `the chart without ${without}`, [...SHORTCUTS, without]), rounds: 1 }

/** Each form of a grammar under `compile` and under `parallel`. The first form's `compile` is the baseline. */
export function swapped(
  language: string,
  forms: readonly (readonly [name: string, title: string, grammar: GrammarModule])[],
): Pick<Race<string>, 'baseline' | 'contestants' | 'targets'> {
  return {
    baseline: forms[0]![0],
    contestants: forms.flatMap(([name, title, grammar]) => [
      compiled(name, `compile, ${title}`, grammar),
      leaving(grammar, `${name}-parallel`, `parallel, ${title}`, []),
    ]),
    targets: forms.map(([name, title]) => ({
      work: `${language} under parallel, ${title}`,
      contestant: `${name}-parallel`,
      against: name,
      speedAtLeast: 0.5,
    })),
  }
}
