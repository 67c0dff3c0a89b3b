import type { Contestant, Suite } from '../harness/suite.js'
import { nestedSums } from './characters/inputs.js'
import { onChart } from './parallel/contestants.js'

async function grammar() {
  const [P, { sum }] = await Promise.all([import('fourfold'), import('./parallel/arithmetic.js')])
  return { default: P.skipMany(sum.thenSkip(P.char('\n'))).as('done') }
}

/** The file is repeated inside the contestant, so that each size has a process and a peak of its own. */
const repeated = (times: number): Contestant<string> => ({
  name: `times-${times}`,
  title: `Fourfold, the chart alone, the file ${times} times over`,
  ours: true,
  once: true,
  rounds: 1,
  nodeFlags: ['--max-old-space-size=64'],
  bytes: (text) => text.length * times,
  async load() {
    // Fused, the grammar would make no chart to free.
    const parse = await onChart(grammar).load()
    return (text) => parse(text.repeat(times))
  },
})

export default {
  title: 'Left-recursive arithmetic whose values are dropped, in a 64 MB heap',
  order: 240,
  race: {
    inputs: [nestedSums],
    expected: () => 'done',
    baseline: 'times-4',
    contestants: [repeated(4), repeated(32)],
  },
} satisfies Suite
