import { staged } from '../harness/fourfold.js'
import type { Suite } from '../harness/suite.js'
import { swapped } from './parallel/contestants.js'
import { program } from './script/inputs.js'

export default {
  title: 'A scripting language under parallel',
  order: 194,
  race: {
    inputs: [program],
    expected: async (text) => (await import('./script/hand-written.js')).default(text),
    rejects: ['let if = 1;', 'x = 1', 'f(1,);'],
    ...swapped('A scripting language', [
      ['combinators', 'combinators', () => import('./script/combinators.js')],
      ['staged', 'do-style with the build step', staged('benchmarks/suites/script/do-style')],
      ['unstaged', 'do-style without it', () => import('./script/do-style.js')],
    ]),
  },
} satisfies Suite
