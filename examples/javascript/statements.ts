import * as P from 'fourfold'
import { assignment, assignmentWithoutIn, expression, expressionWithoutIn } from './expressions.js'
import { functionDeclaration } from './functions.js'
import { parenthesized } from './operands.js'
import { identifier, keyword, sameLine, semicolon, symbol } from './tokens.js'
import type { Block, CatchClause, Declaration, Declarator, Expression, Statement, SwitchCase } from './tree.js'
import { isTarget } from './tree.js'

const block: P.Parser<Block> = P.rule('block', () =>
  P.gen(function* () {
    yield* symbol('{')
    const body = yield* P.many(statement)
    yield* symbol('}')
    return { type: 'BlockStatement', body }
  }),
)

const declaration = (value: P.Parser<Expression>): P.Parser<Declaration> =>
  P.gen(function* () {
    yield* keyword('var')
    const declarations: Declarator[] = []
    do {
      const id = yield* identifier
      const init = (yield* P.optional(symbol('='))) ? yield* value : null
      declarations.push({ type: 'VariableDeclarator', id, init })
    } while (yield* P.optional(symbol(',')))
    return { type: 'VariableDeclaration', declarations, kind: 'var' }
  })

const varStatement: P.Parser<Statement> = P.rule('var statement', () => declaration(assignment).thenSkip(semicolon))

const ifStatement: P.Parser<Statement> = P.rule('if statement', () =>
  P.gen(function* () {
    yield* keyword('if')
    const test = yield* parenthesized
    const consequent = yield* statement
    if (yield* P.optional(keyword('else')))
      return { type: 'IfStatement', test, consequent, alternate: yield* statement }
    // Breadth-first, an `else` could otherwise go to an outer `if` too.
    yield* P.notFollowedBy(keyword('else'))
    return { type: 'IfStatement', test, consequent, alternate: null }
  }),
)

const whileStatement: P.Parser<Statement> = P.rule('while statement', () =>
  P.gen(function* () {
    yield* keyword('while')
    return { type: 'WhileStatement', test: yield* parenthesized, body: yield* statement }
  }),
)

const doStatement: P.Parser<Statement> = P.rule('do statement', () =>
  P.gen(function* () {
    yield* keyword('do')
    const body = yield* statement
    yield* keyword('while')
    const test = yield* parenthesized
    yield* semicolon
    return { type: 'DoWhileStatement', test, body }
  }),
)

const isLoopVariable = (node: Declaration | Expression): boolean =>
  node.type === 'VariableDeclaration' ? node.declarations.length === 1 : isTarget(node)

const forStatement: P.Parser<Statement> = P.rule('for statement', () =>
  P.gen(function* () {
    yield* keyword('for')
    yield* symbol('(')
    const init = yield* P.option(null, P.choice(declaration(assignmentWithoutIn), expressionWithoutIn))
    if (init && isLoopVariable(init) && (yield* P.optional(keyword('in')))) {
      const right = yield* expression
      yield* symbol(')')
      return { type: 'ForInStatement', left: init, right, body: yield* statement }
    }
    yield* symbol(';')
    const test = yield* P.option(null, expression)
    yield* symbol(';')
    const update = yield* P.option(null, expression)
    yield* symbol(')')
    return { type: 'ForStatement', init, test, update, body: yield* statement }
  }),
)

const jump = (word: string, type: 'BreakStatement' | 'ContinueStatement'): P.Parser<Statement> =>
  P.rule(`${word} statement`, () =>
    P.gen(function* () {
      yield* keyword(word)
      const label = yield* P.option(null, sameLine.skipThen(identifier))
      yield* semicolon
      return { type, label }
    }),
  )

const returnStatement: P.Parser<Statement> = P.rule('return statement', () =>
  P.gen(function* () {
    yield* keyword('return')
    const argument = yield* P.option(null, sameLine.skipThen(expression))
    yield* semicolon
    return { type: 'ReturnStatement', argument }
  }),
)

const throwStatement: P.Parser<Statement> = P.rule('throw statement', () =>
  P.gen(function* () {
    yield* keyword('throw')
    yield* sameLine.or(P.fail('what is thrown must begin on the line of the throw'))
    const argument = yield* expression
    yield* semicolon
    return { type: 'ThrowStatement', argument }
  }),
)

const withStatement: P.Parser<Statement> = P.rule('with statement', () =>
  P.gen(function* () {
    yield* keyword('with')
    return { type: 'WithStatement', object: yield* parenthesized, body: yield* statement }
  }),
)

const switchCase: P.Parser<SwitchCase> = P.rule('case', () =>
  P.gen(function* () {
    const test = yield* P.choice(keyword('case').skipThen(expression), keyword('default').as(null))
    yield* symbol(':')
    return { type: 'SwitchCase', test, consequent: yield* P.many(statement) }
  }),
)

const switchStatement: P.Parser<Statement> = P.rule('switch statement', () =>
  P.gen(function* () {
    yield* keyword('switch')
    const discriminant = yield* parenthesized
    yield* symbol('{')
    const cases = yield* P.many(switchCase)
    if (cases.filter(({ test }) => test === null).length > 1) yield* P.fail('a switch can have only one default')
    yield* symbol('}')
    return { type: 'SwitchStatement', discriminant, cases }
  }),
)

const catchClause: P.Parser<CatchClause> = P.rule('catch clause', () =>
  P.gen(function* () {
    yield* keyword('catch')
    const param = yield* P.between(symbol('('), symbol(')'), identifier)
    return { type: 'CatchClause', param, body: yield* block }
  }),
)

const tryStatement: P.Parser<Statement> = P.rule('try statement', () =>
  P.gen(function* () {
    yield* keyword('try')
    const tried = yield* block
    const handler = yield* P.option(null, catchClause)
    const hasFinalizer = handler ? yield* P.optional(keyword('finally')) : yield* keyword('finally')
    return { type: 'TryStatement', block: tried, handler, finalizer: hasFinalizer ? yield* block : null }
  }),
)

const labelledStatement: P.Parser<Statement> = P.rule('labelled statement', () =>
  P.gen(function* () {
    const label = yield* P.attempt(identifier.thenSkip(symbol(':')))
    return { type: 'LabeledStatement', label, body: yield* statement }
  }),
)

const expressionStatement: P.Parser<Statement> = P.rule('expression statement', () =>
  P.gen(function* () {
    yield* P.notFollowedBy(P.choice(symbol('{'), keyword('function')))
    const value = yield* expression
    yield* semicolon
    return { type: 'ExpressionStatement', expression: value }
  }),
)

export const statement: P.Parser<Statement> = P.lazy(() =>
  P.choice(
    block,
    varStatement,
    ifStatement,
    returnStatement,
    functionDeclaration,
    forStatement,
    whileStatement,
    doStatement,
    jump('break', 'BreakStatement'),
    jump('continue', 'ContinueStatement'),
    throwStatement,
    tryStatement,
    switchStatement,
    withStatement,
    keyword('debugger')
      .skipThen(semicolon)
      .map((): Statement => ({ type: 'DebuggerStatement' })),
    symbol(';').map((): Statement => ({ type: 'EmptyStatement' })),
    labelledStatement,
    expressionStatement,
  ).label('statement'),
)
