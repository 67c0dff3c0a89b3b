import { compiled, staged } from '../harness/fourfold.js'
import { generated } from '../harness/inputs.js'
import { seeded } from '../harness/random.js'
import type { Suite } from '../harness/suite.js'

const NAMES = ['nail', 'screw', 'washer', 'hinge', 'bracket', 'dowel']
const UNITS = ['box', 'bag', 'each', 'pallet']

export const stock = generated(
  'stock.txt',
  'generated from a seed: 20,000 lines of a word, a number and a word',
  () => {
    const random = seeded(11)
    return Array.from(
      { length: 20_000 },
      () => `${random.pick(NAMES)},${random.below(5000)},${random.pick(UNITS)}\n`,
    ).join('')
  },
)

const recordOf = (line: string): unknown => {
  const [name, count, unit] = line.split(',')
  return { name, count: Number(count), unit }
}

export default {
  title: 'Records in fp-ts style',
  order: 45,
  race: {
    inputs: [stock],
    expected: (text) => text.split('\n').slice(0, -1).map(recordOf),
    rejects: ['nail,1\n', 'nail,one,box\n', 'nail,1,box'],
    baseline: 'seq',
    contestants: [
      compiled('seq', 'compiled `seq`', () => import('./records/with-seq.js')),
      compiled('staged', 'compiled `bind`, with the build step', staged('benchmarks/suites/records/with-bind')),
      compiled('unstaged', 'compiled `bind`, without it', () => import('./records/with-bind.js')),
    ],
    targets: [
      { work: 'Records with `bind`, with the build step', contestant: 'staged', against: 'seq', speedAtLeast: 0.8 },
      { work: 'Records with `bind`, without it', contestant: 'unstaged', against: 'seq', speedAtLeast: 0.35 },
    ],
  },
} satisfies Suite
