import type { Parser } from 'fourfold'
import { generated } from '../harness/inputs.js'
import type { Suite } from '../harness/suite.js'
import { inParallel } from './parallel/contestants.js'

async function grammar(): Promise<{ default: Parser<number> }> {
  const P = await import('fourfold')
  const length: Parser<number> = P.rule('length', () =>
    P.choice(
      P.letter.skipThen(length).map((rest) => rest + 1),
      P.letter.as(1),
    ),
  )
  return { default: length }
}

const letters = (count: number) => generated(`${count}.txt`, `${count} letters`, () => 'a'.repeat(count))

export default {
  title: 'A right-recursive list',
  order: 230,
  race: {
    inputs: [letters(250), letters(1000)],
    expected: (text) => text.length,
    baseline: 'parallel',
    unit: 'ms',
    contestants: [{ ...inParallel(grammar), rounds: 1 }, inParallel(grammar, ['leo'])],
  },
} satisfies Suite
