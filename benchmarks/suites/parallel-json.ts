import { peer } from '../harness/peer.js'
import type { Suite } from '../harness/suite.js'
import { accepts, files, rejects } from './json/inputs.js'
import { inParallel, onChart } from './parallel/contestants.js'

const grammar = () => import('../../examples/json/grammar.js')

export default {
  title: 'JSON, breadth-first',
  order: 200,
  race: {
    inputs: files,
    expected: (text) => JSON.parse(text),
    accepts,
    rejects,
    baseline: 'nearley',
    contestants: [
      inParallel(grammar),
      // The whole grammar is deterministic, so only this row shows the chart at work.
      { ...onChart(grammar), rounds: 1 },
      { ...peer('nearley', 'nearley with moo', () => import('./parallel/json-nearley.js')), rounds: 1 },
    ],
    targets: [
      { work: 'JSON, parallel', contestant: 'parallel', against: 'nearley', speedAtLeast: 1.5 },
      { work: 'JSON, the chart alone', contestant: 'chart', against: 'nearley', speedAtLeast: 1.5 },
    ],
  },
} satisfies Suite
