import { compiled, onCore, staged } from '../harness/fourfold.js'
import { peer } from '../harness/peer.js'
import type { Suite } from '../harness/suite.js'
import { TOUR } from './formats/graphql-tour.js'
import { schema } from './formats/inputs.js'

const grammar = () => import('../../examples/graphql/grammar.js')
const doStyle = () => import('../../examples/graphql/do-style/grammar.js')
const graphqlJs = () => import('./formats/graphql-js.js')

export default {
  title: 'GraphQL',
  order: 40,
  race: {
    inputs: [schema],
    expected: async (text) => (await graphqlJs()).default(text),
    accepts: [TOUR],
    rejects: ['', '{}', 'type A { b }', '{ a(b: 01) }', '{ a(b: "\\q") }', 'enum A { true }'],
    baseline: 'graphql-js',
    contestants: [
      peer('graphql-js', 'graphql-js', graphqlJs),
      compiled('compiled', 'compiled combinators', grammar),
      compiled('staged', 'compiled do-style, with the build step', staged('examples/graphql/do-style/grammar')),
      compiled('unstaged', 'compiled do-style, without it', doStyle),
      { ...onCore('core', 'core', grammar), rounds: 2 },
    ],
    targets: [
      { work: "GraphQL, GitHub's schema", contestant: 'compiled', against: 'graphql-js', speedAtLeast: 1 },
      {
        work: 'GraphQL in do-style, with the build step',
        contestant: 'staged',
        against: 'compiled',
        speedAtLeast: 0.8,
      },
      { work: 'GraphQL in do-style, without it', contestant: 'unstaged', against: 'compiled', speedAtLeast: 0.25 },
    ],
  },
} satisfies Suite
