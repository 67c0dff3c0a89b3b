// `compile` writes code at the first parse, and for the parsers in a do-block when it meets them. So what is timed is
// the call together with a parse that reaches the whole grammar, in a process that has compiled nothing yet.

import { onCore } from '../harness/fourfold.js'
import type { Contestant, Suite } from '../harness/suite.js'
import { graphqlGrammar } from './engine/workloads.js'
import { TOUR } from './formats/graphql-tour.js'
import { startOfSchema } from './formats/inputs.js'

const treeOf = async (text: string): Promise<unknown> => (await import('./formats/graphql-js.js')).default(text)

const cold = (name: string, title: string, choose: (text: string) => string): Contestant<string> => ({
  name,
  title,
  once: true,
  expected: (text) => treeOf(choose(text)),
  async load() {
    const { compile, parseOrThrow } = await import('fourfold')
    const grammar = (await graphqlGrammar()).default
    return (text) => parseOrThrow(compile(grammar), choose(text))
  },
})

export default {
  title: 'Compiling the GraphQL grammar, cold',
  order: 90,
  race: {
    inputs: [startOfSchema],
    expected: treeOf,
    unit: 'ms',
    rounds: 10,
    baseline: 'core',
    contestants: [
      { ...onCore('core', '', graphqlGrammar), title: 'a warm core parse of 100 kB' },
      { ...onCore('core-cold', '', graphqlGrammar), title: 'the first core parse of 100 kB', once: true },
      cold('compile', 'compiling, and parsing a short tour of every construct', () => TOUR),
      cold('compile-and-parse', 'compiling, and parsing the 100 kB', (text) => text),
    ],
    targets: [{ work: 'Compiling the GraphQL grammar, cold', contestant: 'compile', against: 'core', timeAtMost: 10 }],
  },
} satisfies Suite
