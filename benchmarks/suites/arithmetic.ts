import { runInNewContext } from 'node:vm'
import { compiled, onCore } from '../harness/fourfold.js'
import { peer } from '../harness/peer.js'
import type { Suite } from '../harness/suite.js'
import { flatSums, nestedSums } from './characters/inputs.js'

const grammar = () => import('./characters/arithmetic.js')

export default {
  title: 'Arithmetic, from single-character combinators',
  order: 30,
  race: {
    inputs: [flatSums, nestedSums],
    // JavaScript has the same operators and precedence.
    expected: (text) => runInNewContext(`[${text.replaceAll('\n', ',')}]`),
    accepts: ['', '8-4-2\n8/4/2\n', '1 + 2 * - ( 3.25 - -4 ) \n', '-0\n123456789012345678901234567890\n'],
    rejects: ['1', '\n', '1+\n', '(1\n', '1)\n', '1 2\n', '1.\n', '.5\n', '+1\n', '()\n', '1**2\n', ' 1\n'],
    baseline: 'hand-written',
    contestants: [
      peer('hand-written', 'hand-written', () => import('./characters/arithmetic-by-hand.js')),
      compiled('compiled', 'compiled', grammar),
      { ...onCore('core', 'core', grammar), rounds: 2 },
    ],
    targets: [{ work: 'Arithmetic', contestant: 'compiled', against: 'hand-written', speedAtLeast: 0.8 }],
  },
} satisfies Suite
