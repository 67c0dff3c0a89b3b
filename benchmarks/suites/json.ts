import { compiled, onCore, staged } from '../harness/fourfold.js'
import { peer } from '../harness/peer.js'
import type { Suite } from '../harness/suite.js'
import { accepts, files, rejects } from './json/inputs.js'

const combinators = () => import('../../examples/json/grammar.js')

export default {
  title: 'JSON',
  order: 10,
  race: {
    inputs: files,
    expected: (text) => JSON.parse(text),
    accepts,
    rejects,
    rounds: 6,
    baseline: 'hand-written',
    contestants: [
      { name: 'native', title: 'JSON.parse', load: () => (text) => JSON.parse(text) },
      peer('hand-written', 'hand-written', () => import('./json/hand-written.js')),
      compiled('compiled', 'compiled combinators', combinators),
      compiled('staged', 'compiled do-style, with the build step', staged('benchmarks/suites/json/do-inline')),
      compiled(
        'do-style',
        'compiled do-style, parsers built beforehand',
        () => import('../../examples/json/do-style.js'),
      ),
      compiled('do-inline', 'compiled do-style, without the build step', () => import('./json/do-inline.js')),
      onCore('core', 'core', combinators),
      peer('parse-that', 'parse-that', () => import('./json/parse-that.js')),
      peer('chevrotain', 'Chevrotain', () => import('./json/chevrotain.js')),
      peer('peggy', 'Peggy', () => import('./json/peggy.js')),
      peer('parsimmon', 'Parsimmon', () => import('./json/parsimmon.js')),
      {
        ...peer('parser-ts', 'parser-ts', () => import('./json/parser-ts.js')),
        once: true,
        rounds: 1,
        inputs: ['earthquakes.json', 'budget.json'],
      },
    ],
    targets: [
      { work: 'JSON, core', contestant: 'core', against: 'parsimmon', speedAtLeast: 1 },
      { work: 'JSON, compiled combinators', contestant: 'compiled', against: 'hand-written', speedAtLeast: 0.85 },
      { work: 'JSON, compiled combinators', contestant: 'compiled', against: 'parse-that', speedAtLeast: 2 },
      { work: 'JSON, compiled combinators', contestant: 'compiled', against: 'chevrotain', speedAtLeast: 3 },
      { work: 'JSON, compiled do-style', contestant: 'do-style', against: 'hand-written', speedAtLeast: 0.5 },
      { work: 'JSON in do-style, with the build step', contestant: 'staged', against: 'hand-written', speedAtLeast: 1 },
      { work: 'JSON in do-style, without it', contestant: 'do-inline', against: 'hand-written', speedAtLeast: 0.5 },
      { work: 'JSON, parsers built in the bodies', contestant: 'do-inline', against: 'peggy', speedAtLeast: 1.5 },
    ],
  },
} satisfies Suite
