// The schema half of the language: definitions and their extensions.

import * as P from 'fourfold'
import { absent, listIn, name, nameExcept, node, none, optionalListIn, type Parts } from './nodes.js'
import { operationType } from './operations.js'
import { keyword, symbol } from './tokens.js'
import { addsSomething, DIRECTIVE_LOCATIONS } from './validity.js'
import { colon, constantDirectives as directives, defaultValue, description, namedType, type } from './values.js'

/** One or more `item`s with a `delimiter` between them, which may also come before the first. */
const delimited = <A>(delimiter: string, item: P.Parser<A>): P.Parser<A[]> =>
  P.optional(symbol(delimiter)).skipThen(P.sepBy1(item, symbol(delimiter)))

const inputValue = P.rule('input value', () =>
  node('InputValueDefinition', { description, name: name.thenSkip(colon), type, defaultValue, directives }),
)

const parameters = optionalListIn('(', ')', inputValue)

const field = P.rule('field definition', () =>
  node('FieldDefinition', { description, name, arguments: parameters.thenSkip(colon), type, directives }),
)

const enumValue = node('EnumValueDefinition', {
  description,
  name: nameExcept(['true', 'false', 'null'], 'an enum value'),
  directives,
})

const rootOperation = node('OperationTypeDefinition', { operation: operationType.thenSkip(colon), type: namedType })

const directiveLocation = P.filter(
  name.label('directive location'),
  ({ value }) => DIRECTIVE_LOCATIONS.includes(value),
  `the directive locations are ${DIRECTIVE_LOCATIONS.join(', ')}`,
)

// The parts of each kind of type, which its definition and its extensions share.

const scalar = { name, directives }

const object = {
  name,
  interfaces: keyword('implements').skipThen(delimited('&', namedType)).or(none),
  directives,
  fields: optionalListIn('{', '}', field),
}

const union = { name, directives, types: symbol('=').skipThen(delimited('|', namedType)).or(none) }

const enumeration = { name, directives, values: optionalListIn('{', '}', enumValue) }

const input = { name, directives, fields: optionalListIn('{', '}', inputValue) }

const define = <Kind extends string, Fields>(word: string, kind: Kind, parts: Parts<Fields>) =>
  P.context(`${word} definition`, keyword(word).skipThen(node(kind, { description: absent, ...parts })))

/** From its keyword on: `definition` reads the description and fills it in. */
export const typeSystemDefinition = P.choice(
  define('type', 'ObjectTypeDefinition', object),
  define('input', 'InputObjectTypeDefinition', input),
  define('enum', 'EnumTypeDefinition', enumeration),
  define('interface', 'InterfaceTypeDefinition', object),
  define('union', 'UnionTypeDefinition', union),
  define('scalar', 'ScalarTypeDefinition', scalar),
  define('schema', 'SchemaDefinition', { directives, operationTypes: listIn('{', '}', rootOperation) }),
  define('directive', 'DirectiveDefinition', {
    name: symbol('@').skipThen(name),
    arguments: parameters,
    directives: none,
    repeatable: P.option(false, keyword('repeatable').as(true)),
    locations: keyword('on').skipThen(delimited('|', directiveLocation)),
  }),
)

const extend = <Kind extends string, Fields>(word: string, kind: Kind, parts: Parts<Fields>) =>
  P.filter(keyword(word).skipThen(node(kind, parts)), addsSomething, 'an extension must add something')

export const typeSystemExtension = keyword('extend').skipThen(
  P.choice(
    extend('type', 'ObjectTypeExtension', object),
    extend('input', 'InputObjectTypeExtension', input),
    extend('enum', 'EnumTypeExtension', enumeration),
    extend('interface', 'InterfaceTypeExtension', object),
    extend('union', 'UnionTypeExtension', union),
    extend('scalar', 'ScalarTypeExtension', scalar),
    extend('schema', 'SchemaExtension', { directives, operationTypes: optionalListIn('{', '}', rootOperation) }),
  ),
)
