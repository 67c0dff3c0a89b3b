// The schema half of the language: definitions and their extensions.

import * as P from 'fourfold'
import { keyword, symbol } from '../tokens.js'
import { addsSomething, DIRECTIVE_LOCATIONS } from '../validity.js'
import { operationType } from './operations.js'
import {
  constantDirectives as directives,
  defaultValue,
  description,
  name,
  namedType,
  nameExcept,
  optionalListIn,
  type,
} from './values.js'

/** One or more `item`s with a `delimiter` between them, which may also come before the first. */
const delimited = <A>(delimiter: string, item: P.Parser<A>): P.Parser<A[]> =>
  P.gen(function* () {
    yield* P.optional(symbol(delimiter))
    return yield* P.sepBy1(item, symbol(delimiter))
  })

const inputValue = P.rule('input value', () =>
  P.gen(function* () {
    const text = yield* description
    const defined = yield* name
    yield* symbol(':')
    return {
      kind: 'InputValueDefinition' as const,
      description: text,
      name: defined,
      type: yield* type,
      defaultValue: yield* defaultValue,
      directives: yield* directives,
    }
  }),
)

const field = P.rule('field definition', () =>
  P.gen(function* () {
    const text = yield* description
    const defined = yield* name
    const parameters = yield* optionalListIn('(', ')', inputValue)
    yield* symbol(':')
    return {
      kind: 'FieldDefinition' as const,
      description: text,
      name: defined,
      arguments: parameters,
      type: yield* type,
      directives: yield* directives,
    }
  }),
)

const enumValueName = nameExcept(['true', 'false', 'null'], 'an enum value')

const enumValue = P.gen(function* () {
  return {
    kind: 'EnumValueDefinition' as const,
    description: yield* description,
    name: yield* enumValueName,
    directives: yield* directives,
  }
})

const rootOperation = P.gen(function* () {
  const operation = yield* operationType
  yield* symbol(':')
  return { kind: 'OperationTypeDefinition' as const, operation, type: yield* namedType }
})

// Each kind of type after its keyword. A definition and an extension differ only in their `kind`.

const scalar = <Kind extends string>(kind: Kind) =>
  P.gen(function* () {
    return { kind, name: yield* name, directives: yield* directives }
  })

const object = <Kind extends string>(kind: Kind) =>
  P.gen(function* () {
    return {
      kind,
      name: yield* name,
      interfaces: (yield* P.optional(keyword('implements'))) ? yield* delimited('&', namedType) : [],
      directives: yield* directives,
      fields: yield* optionalListIn('{', '}', field),
    }
  })

const union = <Kind extends string>(kind: Kind) =>
  P.gen(function* () {
    return {
      kind,
      name: yield* name,
      directives: yield* directives,
      types: (yield* P.optional(symbol('='))) ? yield* delimited('|', namedType) : [],
    }
  })

const enumeration = <Kind extends string>(kind: Kind) =>
  P.gen(function* () {
    return {
      kind,
      name: yield* name,
      directives: yield* directives,
      values: yield* optionalListIn('{', '}', enumValue),
    }
  })

const input = <Kind extends string>(kind: Kind) =>
  P.gen(function* () {
    return {
      kind,
      name: yield* name,
      directives: yield* directives,
      fields: yield* optionalListIn('{', '}', inputValue),
    }
  })

const schemaDefinition = P.gen(function* () {
  const applied = yield* directives
  yield* symbol('{')
  const operationTypes = yield* P.many1(rootOperation)
  yield* symbol('}')
  return { kind: 'SchemaDefinition' as const, directives: applied, operationTypes }
})

const schemaExtension = P.gen(function* () {
  return {
    kind: 'SchemaExtension' as const,
    directives: yield* directives,
    operationTypes: yield* optionalListIn('{', '}', rootOperation),
  }
})

const directiveLocation = P.filter(
  name.label('directive location'),
  ({ value }) => DIRECTIVE_LOCATIONS.includes(value),
  `the directive locations are ${DIRECTIVE_LOCATIONS.join(', ')}`,
)

const directiveDefinition = P.gen(function* () {
  yield* symbol('@')
  const defined = yield* name
  const parameters = yield* optionalListIn('(', ')', inputValue)
  const repeatable = (yield* P.optional(keyword('repeatable'))) !== undefined
  yield* keyword('on')
  return {
    kind: 'DirectiveDefinition' as const,
    name: defined,
    arguments: parameters,
    directives: [],
    repeatable,
    locations: yield* delimited('|', directiveLocation),
  }
})

const define = <A>(word: string, rest: P.Parser<A>): P.Parser<A> =>
  P.context(`${word} definition`, keyword(word).skipThen(rest))

export const typeSystemDefinition = P.choice(
  define('type', object('ObjectTypeDefinition')),
  define('input', input('InputObjectTypeDefinition')),
  define('enum', enumeration('EnumTypeDefinition')),
  define('interface', object('InterfaceTypeDefinition')),
  define('union', union('UnionTypeDefinition')),
  define('scalar', scalar('ScalarTypeDefinition')),
  define('schema', schemaDefinition),
  define('directive', directiveDefinition),
)

const extend = <A extends object>(word: string, rest: P.Parser<A>): P.Parser<A> =>
  P.filter(keyword(word).skipThen(rest), addsSomething, 'an extension must add something')

export const typeSystemExtension = P.gen(function* () {
  yield* keyword('extend')
  return yield* P.choice(
    extend('type', object('ObjectTypeExtension')),
    extend('input', input('InputObjectTypeExtension')),
    extend('enum', enumeration('EnumTypeExtension')),
    extend('interface', object('InterfaceTypeExtension')),
    extend('union', union('UnionTypeExtension')),
    extend('scalar', scalar('ScalarTypeExtension')),
    extend('schema', schemaExtension),
  )
})
