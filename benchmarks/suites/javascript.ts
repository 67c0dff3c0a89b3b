import { compiled, onCore, staged } from '../harness/fourfold.js'
import { peer } from '../harness/peer.js'
import type { Contestant, Suite } from '../harness/suite.js'
import { files } from './javascript/inputs.js'

const grammar = () => import('../../examples/javascript/grammar.js')
const acorn = () => import('./javascript/acorn.js')

const summarise = async (tree: unknown): Promise<unknown> => (await acorn()).withoutPositions(tree)

const contestants: Contestant<string>[] = [
  peer('acorn', 'acorn', acorn),
  compiled('staged', 'compiled do-style, with the build step', staged('examples/javascript/grammar')),
  compiled('unstaged', 'compiled do-style, without it', grammar),
  { ...onCore('core', 'core', grammar), rounds: 1 },
]

export default {
  title: 'ECMAScript 5',
  order: 5,
  race: {
    inputs: files,
    expected: async (text) => summarise((await acorn()).default(text)),
    accepts: ['a\n++\nb', 'for (var a = (b in c); ;);', 'x = /=/g / 2'],
    rejects: ['a b', '1 = 2', 'var if', 'throw\na', '"a'],
    baseline: 'acorn',
    contestants: contestants.map((contestant) => ({ ...contestant, summarise })),
    targets: [
      { work: 'ECMAScript 5, with the build step', contestant: 'staged', against: 'acorn', speedAtLeast: 1.5 },
      { work: 'ECMAScript 5, without it', contestant: 'unstaged', against: 'acorn', speedAtLeast: 0.4 },
    ],
  },
} satisfies Suite
