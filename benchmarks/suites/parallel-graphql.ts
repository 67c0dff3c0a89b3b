import { staged } from '../harness/fourfold.js'
import type { Suite } from '../harness/suite.js'
import { TOUR } from './formats/graphql-tour.js'
import { schema } from './formats/inputs.js'
import { swapped } from './parallel/contestants.js'

export default {
  title: 'GraphQL under parallel',
  order: 192,
  race: {
    inputs: [schema],
    expected: async (text) => (await import('./formats/graphql-js.js')).default(text),
    accepts: [TOUR],
    rejects: ['', '{}', '{ a(b: 01) }'],
    ...swapped('GraphQL', [
      ['combinators', 'combinators', () => import('../../examples/graphql/grammar.js')],
      ['staged', 'do-style with the build step', staged('examples/graphql/do-style/grammar')],
      ['unstaged', 'do-style without it', () => import('../../examples/graphql/do-style/grammar.js')],
    ]),
  },
} satisfies Suite
