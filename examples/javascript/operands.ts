// What operators apply to: names, literals, arrays, objects and `new`, with the members and calls that follow them.

import * as P from 'fourfold'
import { assignment, expression } from './expressions.js'
import { functionBody, functionExpression, parameters } from './functions.js'
import { constant, number, regularExpression, string } from './literals.js'
import { dot, identifier, keyword, propertyName, symbol } from './tokens.js'
import type { Expression, Property } from './tree.js'

const array: P.Parser<Expression> = P.rule('array', () =>
  P.gen(function* () {
    yield* symbol('[')
    const elements: (Expression | null)[] = []
    do elements.push(yield* P.option(null, assignment))
    while (yield* P.optional(symbol(',')))
    yield* symbol(']')
    // Nothing between two commas is a hole, but nothing after the last one is not.
    if (elements.at(-1) === null) elements.pop()
    return { type: 'ArrayExpression', elements }
  }),
)

const propertyKey = P.choice(propertyName, string, number).label('property name')

const property: P.Parser<Property> = P.rule('property', () =>
  P.gen(function* () {
    const key = yield* propertyKey
    if (key.type === 'Identifier' && (key.name === 'get' || key.name === 'set')) {
      const accessed = yield* P.optional(propertyKey)
      if (accessed) {
        const params = yield* parameters
        if (key.name === 'get' && params.length !== 0) yield* P.fail('a getter takes no parameters')
        if (key.name === 'set' && params.length !== 1) yield* P.fail('a setter takes one parameter')
        const body = yield* functionBody
        const value: Expression = { type: 'FunctionExpression', id: null, params, body, expression: false }
        return { type: 'Property', key: accessed, value, kind: key.name }
      }
    }
    yield* symbol(':')
    return { type: 'Property', key, value: yield* assignment, kind: 'init' }
  }),
)

const object: P.Parser<Expression> = P.rule('object', () =>
  P.gen(function* () {
    yield* symbol('{')
    const properties = yield* P.sepEndBy(property, symbol(','))
    yield* symbol('}')
    return { type: 'ObjectExpression', properties }
  }),
)

export const parenthesized: P.Parser<Expression> = P.gen(function* () {
  yield* symbol('(')
  const inner = yield* expression
  yield* symbol(')')
  return inner
})

const argumentList: P.Parser<Expression[]> = P.rule('arguments', () =>
  P.gen(function* () {
    yield* symbol('(')
    const args = yield* P.sepBy(assignment, symbol(','))
    yield* symbol(')')
    return args
  }),
)

const newExpression: P.Parser<Expression> = P.rule('new expression', () =>
  P.gen(function* () {
    yield* keyword('new')
    const callee = yield* constructorName
    const args = yield* P.optional(argumentList)
    // Breadth-first, `new a.b()` could otherwise be `(new a).b()` too.
    if (!args) yield* P.notFollowedBy(P.choice(dot, P.oneOf('[(')))
    return { type: 'NewExpression', callee, arguments: args ?? [] }
  }),
)

const primary: P.Parser<Expression> = P.lazy(() =>
  P.choice(
    keyword('this').map((): Expression => ({ type: 'ThisExpression' })),
    functionExpression,
    newExpression,
    constant,
    identifier,
    string,
    number,
    parenthesized,
    array,
    object,
    regularExpression,
  ).label('expression'),
)

const withSuffixes = (allowCalls: boolean): P.Parser<Expression> =>
  P.gen(function* () {
    let node = yield* primary
    while (true) {
      if (yield* P.optional(dot)) {
        node = { type: 'MemberExpression', object: node, property: yield* propertyName, computed: false }
      } else if (yield* P.optional(symbol('['))) {
        node = { type: 'MemberExpression', object: node, property: yield* expression, computed: true }
        yield* symbol(']')
      } else {
        const args = allowCalls ? yield* P.optional(argumentList) : undefined
        if (!args) return node
        node = { type: 'CallExpression', callee: node, arguments: args }
      }
    }
  })

/** The first arguments after `new` are its own. */
const constructorName = withSuffixes(false)

export const operand = withSuffixes(true)
