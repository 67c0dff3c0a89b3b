// Functions, and the list of statements that is the body of one, or of the program.

import * as P from 'fourfold'
import { statement } from './statements.js'
import { identifier, keyword, symbol } from './tokens.js'
import type { Block, Expression, Identifier, Statement } from './tree.js'

/** The statements at the start that are a string and no more, such as `'use strict'`, are directives. */
export const statementsWithDirectives: P.Parser<Statement[]> = P.gen(function* () {
  const opening: Statement[] = []
  while (yield* P.lookAhead(P.regex(/["']?/))) {
    const next = yield* statement
    if (next.type !== 'ExpressionStatement' || next.expression.type !== 'Literal') {
      opening.push(next)
      break
    }
    opening.push({ ...next, directive: next.expression.raw.slice(1, -1) })
  }
  return opening.concat(yield* P.many(statement))
})

export const parameters: P.Parser<Identifier[]> = P.rule('parameters', () =>
  P.between(symbol('('), symbol(')'), P.sepBy(identifier, symbol(','))),
)

export const functionBody: P.Parser<Block> = P.rule('function body', () =>
  P.gen(function* () {
    yield* symbol('{')
    const body = yield* statementsWithDirectives
    yield* symbol('}')
    return { type: 'BlockStatement', body }
  }),
)

export const functionExpression: P.Parser<Expression> = P.rule('function expression', () =>
  P.gen(function* () {
    yield* keyword('function')
    const id = yield* P.option(null, identifier)
    return { type: 'FunctionExpression', id, params: yield* parameters, body: yield* functionBody, expression: false }
  }),
)

export const functionDeclaration: P.Parser<Statement> = P.rule('function declaration', () =>
  P.gen(function* () {
    yield* keyword('function')
    const id = yield* identifier
    return { type: 'FunctionDeclaration', id, params: yield* parameters, body: yield* functionBody, expression: false }
  }),
)
