// What operations and schemas share: names, lists, values, arguments, directives and references to types.

import * as P from 'fourfold'
import type { Name } from '../nodes.js'
import { blockString, quotedString } from '../strings.js'
import { float, int, keyword, symbol, word } from '../tokens.js'
import type { Argument, Directive, NamedType, Type, Value } from '../values.js'

export const name: P.Parser<Name> = P.gen(function* () {
  return { kind: 'Name', value: yield* word }
})

/** A name that is none of `reserved`. `role` says in an error what it was to name. */
export const nameExcept = (reserved: readonly string[], role: string): P.Parser<Name> =>
  P.filter(
    name,
    ({ value }) => !reserved.includes(value),
    ({ value }) => `${role} cannot be called "${value}"`,
  )

/** One or more `item`s in brackets, or no brackets at all. */
export const optionalListIn = <A>(open: string, close: string, item: P.Parser<A>): P.Parser<A[]> =>
  P.gen(function* () {
    if (!(yield* P.optional(symbol(open)))) return []
    const items = yield* P.many1(item)
    yield* symbol(close)
    return items
  })

export const variable = P.gen(function* () {
  yield* symbol('$')
  return { kind: 'Variable' as const, name: yield* name }
}).label('variable')

const stringValue = P.gen(function* () {
  const block = yield* P.optional(blockString)
  if (block !== undefined) return { kind: 'StringValue' as const, value: block, block: true }
  return { kind: 'StringValue' as const, value: yield* quotedString, block: false }
})

export const description = P.optional(stringValue.label('description'))

const scalar = P.choice(
  stringValue,
  int.map((value): Value => ({ kind: 'IntValue', value })),
  float.map((value): Value => ({ kind: 'FloatValue', value })),
  P.choice(keyword('true'), keyword('false')).map((text): Value => ({ kind: 'BooleanValue', value: text === 'true' })),
  keyword('null').map((): Value => ({ kind: 'NullValue' })),
  word.map((value): Value => ({ kind: 'EnumValue', value })),
)

const listOf = (item: P.Parser<Value>): P.Parser<Value> =>
  P.gen(function* () {
    yield* symbol('[')
    const values = yield* P.many(item)
    yield* symbol(']')
    return { kind: 'ListValue', values }
  })

const entry = <Kind extends string>(kind: Kind, item: P.Parser<Value>) =>
  P.gen(function* () {
    const key = yield* name
    yield* symbol(':')
    return { kind, name: key, value: yield* item }
  })

const objectOf = (item: P.Parser<Value>): P.Parser<Value> =>
  P.gen(function* () {
    yield* symbol('{')
    const fields = yield* P.many(entry('ObjectField', item))
    yield* symbol('}')
    return { kind: 'ObjectValue', fields }
  })

const value: P.Parser<Value> = P.rule('value', () =>
  P.choice(scalar, variable, listOf(value), objectOf(value)).label('value'),
)

const forbiddenVariable = P.lookAhead(P.char('$')).skipThen(P.fail('a constant value cannot hold a variable'))

const constantValue: P.Parser<Value> = P.rule('constant value', () =>
  P.choice(scalar, forbiddenVariable, listOf(constantValue), objectOf(constantValue)).label('value'),
)

export const args: P.Parser<Argument[]> = optionalListIn('(', ')', entry('Argument', value))

const directivesOf = (item: P.Parser<Value>): P.Parser<Directive[]> =>
  P.gen(function* () {
    const found: Directive[] = []
    while (yield* P.optional(symbol('@'))) {
      const called = yield* name
      const given = yield* optionalListIn('(', ')', entry('Argument', item))
      found.push({ kind: 'Directive', name: called, arguments: given })
    }
    return found
  })

export const directives = directivesOf(value)

export const constantDirectives = directivesOf(constantValue)

export const defaultValue = P.gen(function* () {
  return (yield* P.optional(symbol('='))) ? yield* constantValue : undefined
})

export const namedType: P.Parser<NamedType> = P.gen(function* () {
  return { kind: 'NamedType', name: yield* name }
})

export const type: P.Parser<Type> = P.rule('type', () =>
  P.gen(function* () {
    let inner: Type
    if (yield* P.optional(symbol('['))) {
      inner = { kind: 'ListType', type: yield* type }
      yield* symbol(']')
    } else inner = yield* namedType
    if (yield* P.optional(symbol('!'))) return { kind: 'NonNullType' as const, type: inner }
    return inner
  }).label('type'),
)
