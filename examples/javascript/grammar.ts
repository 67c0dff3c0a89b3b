// ECMAScript 5, in do-blocks. The tree is ESTree, as acorn gives it, without locations.

import * as P from 'fourfold'
import { statementsWithDirectives } from './functions.js'
import { space } from './tokens.js'
import type { Program } from './tree.js'

const program: P.Parser<Program> = P.rule('program', () =>
  P.gen(function* () {
    yield* space
    return { type: 'Program', body: yield* statementsWithDirectives, sourceType: 'script' }
  }),
)

export default program
