import type { ChartOptions, Parser } from 'fourfold'
import type { GrammarModule } from '../../harness/fourfold.js'
import type { Contestant } from '../../harness/suite.js'

type Optimisations = NonNullable<ChartOptions['without']>

/** A grammar on the breadth-first engine, with some optimisations left out. */
export const inParallel = (grammar: GrammarModule, without: Optimisations = []): Contestant<string> => ({
  name: without.length === 0 ? 'parallel' : `without-${without.join('-')}`,
  title: `Fourfold, parallel${without.length === 0 ? '' : ` without ${without.join(' and ')}`}`,
  ours: true,
  ...(without.length === 0 ? {} : { rounds: 1 }),
  async load() {
    const { parallel, parseOrThrow } = await import('fourfold')
    // The outermost `parallel` is the one whose options count.
    const parser: Parser<unknown> = parallel((await grammar()).default, { without })
    return (text) => parseOrThrow(parser, text)
  },
})
