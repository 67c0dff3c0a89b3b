import { compiled, onCore } from '../harness/fourfold.js'
import { peer } from '../harness/peer.js'
import type { Suite } from '../harness/suite.js'
import { longNames, shortNames } from './characters/inputs.js'

const grammar = () => import('./characters/identifiers.js')

export default {
  title: 'Identifiers, from single-character combinators',
  order: 20,
  race: {
    inputs: [longNames, shortNames],
    expected: (text) => text.match(/\w+/g) ?? [],
    accepts: ['', ' \n', ' _ a1\nZ_9z '],
    rejects: ['1a', 'a-b', 'a é', 'a\tb', '@', '[', '`', '{', 'a/', 'a:'],
    baseline: 'hand-written',
    contestants: [
      peer('hand-written', 'hand-written', () => import('./characters/identifiers-by-hand.js')),
      compiled('compiled', 'compiled', grammar),
      compiled('joined', 'compiled, joining lists of characters', async () => ({ default: (await grammar()).joined })),
      { ...onCore('core', 'core', grammar), rounds: 2 },
    ],
    targets: [{ work: 'Identifiers', contestant: 'compiled', against: 'hand-written', speedAtLeast: 0.8 }],
  },
} satisfies Suite
