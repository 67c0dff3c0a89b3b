import { compiled, staged } from '../harness/fourfold.js'
import { peer } from '../harness/peer.js'
import type { Suite } from '../harness/suite.js'
import { program } from './script/inputs.js'

const byHand = () => import('./script/hand-written.js')

export default {
  title: 'A scripting language',
  order: 7,
  race: {
    inputs: [program],
    expected: async (text) => (await byHand()).default(text),
    accepts: ['do { x = -a.b[1] <= - 2; } while not nothing; return;'],
    rejects: ['let if = 1;', 'x = 1', 'f(1,);', 'a < = b;'],
    baseline: 'hand-written',
    contestants: [
      peer('hand-written', 'hand-written', byHand),
      compiled('compiled', 'compiled combinators, with an operator table', () => import('./script/combinators.js')),
      compiled(
        'staged',
        'compiled generator functions, with the build step',
        staged('benchmarks/suites/script/do-style'),
      ),
      compiled('unstaged', 'compiled generator functions, without it', () => import('./script/do-style.js')),
    ],
    targets: [
      { work: 'Keywords and an operator table', contestant: 'compiled', against: 'hand-written', speedAtLeast: 1 },
    ],
  },
} satisfies Suite
