import { type GrammarModule, staged } from '../harness/fourfold.js'
import type { Contestant, Suite } from '../harness/suite.js'
import { files } from './javascript/inputs.js'

const failing = (name: string, title: string, grammar: GrammarModule): Contestant<string> => ({
  name,
  title: `Fourfold, parallel, ${title}`,
  ours: true,
  once: true,
  rounds: 1,
  async load() {
    const { parallel, parse } = await import('fourfold')
    const parser = parallel((await grammar()).default)
    return (text) => {
      const result = parse(parser, `${text})`)
      return result.ok ? null : [result.error.offset, result.error.messages]
    }
  },
})

export default {
  title: 'A syntax error at the end of an ECMAScript file, under parallel',
  order: 196,
  race: {
    inputs: [files[0]!],
    expected: (text) => [text.length, []],
    baseline: 'staged',
    unit: 'ms',
    contestants: [
      failing('staged', 'with the build step', staged('examples/javascript/grammar')),
      failing('unstaged', 'without it', () => import('../../examples/javascript/grammar.js')),
    ],
  },
} satisfies Suite
