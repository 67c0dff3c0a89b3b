import { runInNewContext } from 'node:vm'
import { peer } from '../harness/peer.js'
import type { Suite } from '../harness/suite.js'
import { flatSums, nestedSums } from './characters/inputs.js'
import { inParallel, onChart } from './parallel/contestants.js'

const grammar = () => import('./parallel/arithmetic.js')

export default {
  title: 'Left-recursive arithmetic',
  order: 210,
  race: {
    inputs: [flatSums, nestedSums],
    expected: (text) => runInNewContext(`[${text.replaceAll('\n', ',')}]`),
    accepts: ['', '8-4-2\n8/4/2\n', '1 + 2 * - ( 3.25 - -4 ) \n'],
    rejects: ['1', '\n', '1+\n', '(1\n', '1)\n', '1 2\n', '1.\n', '+1\n', '()\n', '1**2\n'],
    baseline: 'nearley',
    contestants: [
      inParallel(grammar),
      // Fusion takes the whole grammar out of the chart, so the others have an effect only without it.
      onChart(grammar),
      ...(['guards', 'incorporation', 'follow', 'settling'] as const).map((name) => onChart(grammar, name)),
      peer('nearley', 'nearley with moo', () => import('./parallel/arithmetic-nearley.js')),
    ],
    targets: [
      { work: 'Left-recursive arithmetic', contestant: 'parallel', against: 'nearley', speedAtLeast: 1.5 },
      {
        work: 'Left-recursive arithmetic, the chart alone',
        contestant: 'chart',
        against: 'nearley',
        speedAtLeast: 1.5,
      },
    ],
  },
} satisfies Suite
