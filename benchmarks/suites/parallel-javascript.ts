import { staged } from '../harness/fourfold.js'
import type { Suite } from '../harness/suite.js'
import { files } from './javascript/inputs.js'
import { swapped } from './parallel/contestants.js'

const acorn = () => import('./javascript/acorn.js')

const summarise = async (tree: unknown): Promise<unknown> => (await acorn()).withoutPositions(tree)

const { contestants, ...ratios } = swapped('ECMAScript 5', [
  ['staged', 'with the build step', staged('examples/javascript/grammar')],
  ['unstaged', 'without it', () => import('../../examples/javascript/grammar.js')],
])

export default {
  title: 'ECMAScript 5 under parallel',
  order: 190,
  race: {
    inputs: files.slice(0, 2),
    expected: async (text) => summarise((await acorn()).default(text)),
    rejects: ['a b', '1 = 2', 'var if'],
    contestants: contestants.map((contestant) => ({ ...contestant, summarise })),
    ...ratios,
  },
} satisfies Suite
