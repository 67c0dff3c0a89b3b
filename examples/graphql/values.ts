// What operations and schemas share: values, arguments, directives and references to types.

import * as P from 'fourfold'
import { type Name, name, node, optionalListIn } from './nodes.js'
import { blockString, quotedString } from './strings.js'
import { float, int, keyword, symbol, word } from './tokens.js'

export type Value =
  | { kind: 'Variable'; name: Name }
  | { kind: 'IntValue' | 'FloatValue' | 'EnumValue'; value: string }
  | { kind: 'StringValue'; value: string; block: boolean }
  | { kind: 'BooleanValue'; value: boolean }
  | { kind: 'NullValue' }
  | { kind: 'ListValue'; values: Value[] }
  | { kind: 'ObjectValue'; fields: { kind: 'ObjectField'; name: Name; value: Value }[] }

export interface Argument {
  kind: 'Argument'
  name: Name
  value: Value
}

export interface Directive {
  kind: 'Directive'
  name: Name
  arguments: Argument[]
}

export interface NamedType {
  kind: 'NamedType'
  name: Name
}

export type Type = NamedType | { kind: 'ListType' | 'NonNullType'; type: Type }

export const colon = symbol(':')

export const variable = node('Variable', { name: symbol('$').skipThen(name) }).label('variable')

const stringValue = P.choice(
  node('StringValue', { value: blockString, block: P.succeed(true) }),
  node('StringValue', { value: quotedString, block: P.succeed(false) }),
)

export const description = P.optional(stringValue.label('description'))

const scalar = P.choice(
  stringValue,
  node('IntValue', { value: int }),
  node('FloatValue', { value: float }),
  node('BooleanValue', { value: P.choice(keyword('true').as(true), keyword('false').as(false)) }),
  keyword('null').skipThen(node('NullValue', {})),
  node('EnumValue', { value: word }),
)

/** Values, and all that holds them, come in two forms: with variables and without. */
function valuesWith(ruleName: string, variable: P.Parser<Value>) {
  const value: P.Parser<Value> = P.rule(ruleName, () => P.choice(scalar, variable, list, object).label('value'))
  const entry = { name: name.thenSkip(colon), value }
  const list = node('ListValue', { values: P.between(symbol('['), symbol(']'), P.many(value)) })
  const object = node('ObjectValue', {
    fields: P.between(symbol('{'), symbol('}'), P.many(node('ObjectField', entry))),
  })
  const args: P.Parser<Argument[]> = optionalListIn('(', ')', node('Argument', entry))
  const directive: P.Parser<Directive> = node('Directive', { name: symbol('@').skipThen(name), arguments: args })
  return { value, args, directives: P.many(directive) }
}

const forbiddenVariable = P.lookAhead(P.char('$')).skipThen(P.fail('a constant value cannot hold a variable'))

export const { args, directives } = valuesWith('value', variable)

const constant = valuesWith('constant value', forbiddenVariable)

export const constantDirectives = constant.directives

export const defaultValue = P.optional(symbol('=').skipThen(constant.value))

export const namedType: P.Parser<NamedType> = node('NamedType', { name })

export const type: P.Parser<Type> = P.rule('type', () => {
  const listType = node('ListType', { type: P.between(symbol('['), symbol(']'), type) })
  return P.seq(P.choice(namedType, listType).label('type'), P.optional(symbol('!'))).map(([type, bang]): Type =>
    bang === undefined ? type : { kind: 'NonNullType', type },
  )
})
