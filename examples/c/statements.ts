// Statements (6.8).

import * as P from 'fourfold'
import { declaration } from './declarations.js'
import { conditionalExpression, expression } from './expressions.js'
import { list } from './lists.js'
import { type C, closeScope, inScope, openScope } from './names.js'
import { anyOf, inBraces, inParentheses, token } from './tokens.js'
import type { Statement } from './tree.js'

const rule = (name: string, alternatives: () => C<Statement>[]): C<Statement> =>
  P.rule(name, () => P.choice(...alternatives()))

const ended = <A>(parser: C<A>): C<A> => parser.thenSkip(token[';'])

const statement: C<Statement> = rule('statement', () => [
  labeledStatement,
  compoundStatement,
  expressionStatement,
  selectionStatement,
  iterationStatement,
  jumpStatement,
])

const labeledStatement = rule('labeled-statement', () => [
  P.seq(token.identifier, token[':'], statement).map(([label, , body]) => ({ kind: 'label', label, body })),
  P.seq(token.case.skipThen(conditionalExpression).or(token.default.as(undefined)), token[':'], statement).map(
    ([value, , body]) => ({ kind: 'case', value, body }),
  ),
])

const blockItem = rule('block-item', () => [declaration, statement])

export const compoundStatement: C<Statement> = rule('compound-statement', () => [
  inBraces(inScope(P.option([], list('block-item-list', blockItem)))).map((items) => ({ kind: 'block', items })),
])

const expressionStatement = rule('expression-statement', () => [
  ended(P.optional(expression)).map((value) => ({ kind: 'expression', value })),
])

const selectionStatement = rule('selection-statement', () => {
  const test = inParentheses(expression)
  return [
    // Where both fit, the outer `if` goes without the `else`, which leaves it to the nearest one.
    P.prefer(P.struct({ kind: token.if, test, yes: statement })),
    P.struct({ kind: token.if, test, yes: statement, no: token.else.skipThen(statement) }),
    P.struct({ kind: token.switch, test, body: statement }),
  ]
})

const iterationStatement = rule('iteration-statement', () => [
  P.struct({ kind: token.while, test: inParentheses(expression), body: statement }),
  P.struct({ kind: token.do, body: statement, test: ended(token.while.skipThen(inParentheses(expression))) }),
  P.struct({
    kind: token.for.thenSkip(token['(']).thenSkip(openScope),
    start: expressionStatement.or(declaration),
    test: ended(P.optional(expression)),
    step: P.optional(expression).thenSkip(token[')']),
    body: statement.thenSkip(closeScope),
  }),
])

const jumpStatement = rule('jump-statement', () => [
  P.struct({ kind: token.goto, label: ended(token.identifier) }),
  P.struct({ kind: ended(anyOf('continue', 'break')) }),
  P.struct({ kind: token.return, value: ended(P.optional(expression)) }),
])
