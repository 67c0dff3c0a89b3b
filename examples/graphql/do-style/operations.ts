// The executable half of the language: operations and fragments.

import * as P from 'fourfold'
import type { Selection, SelectionSet } from '../operations.js'
import { keyword, symbol } from '../tokens.js'
import {
  args,
  constantDirectives,
  defaultValue,
  description,
  directives,
  name,
  namedType,
  nameExcept,
  optionalListIn,
  type,
  variable,
} from './values.js'

const selectionSet: P.Parser<SelectionSet> = P.rule('selection set', () =>
  P.context(
    'selection set',
    P.gen(function* () {
      yield* symbol('{')
      const selections = yield* P.many1(P.choice(fragment, field))
      yield* symbol('}')
      return { kind: 'SelectionSet', selections }
    }),
  ),
)

const field: P.Parser<Selection> = P.gen(function* () {
  const first = yield* name
  const hasAlias = yield* P.optional(symbol(':'))
  return {
    kind: 'Field',
    alias: hasAlias ? first : undefined,
    name: hasAlias ? yield* name : first,
    arguments: yield* args,
    directives: yield* directives,
    selectionSet: yield* P.optional(selectionSet),
  }
})

const fragmentName = nameExcept(['on'], 'a fragment')

const fragment: P.Parser<Selection> = P.gen(function* () {
  yield* symbol('...')
  const typeCondition = (yield* P.optional(keyword('on'))) ? yield* namedType : undefined
  const spread = typeCondition ? undefined : yield* P.optional(fragmentName)
  if (spread) return { kind: 'FragmentSpread', name: spread, directives: yield* directives }
  return { kind: 'InlineFragment', typeCondition, directives: yield* directives, selectionSet: yield* selectionSet }
})

const variableDefinition = P.gen(function* () {
  const text = yield* description
  const defined = yield* variable
  yield* symbol(':')
  return {
    kind: 'VariableDefinition' as const,
    description: text,
    variable: defined,
    type: yield* type,
    defaultValue: yield* defaultValue,
    directives: yield* constantDirectives,
  }
})

export const operationType = P.choice(keyword('query'), keyword('mutation'), keyword('subscription'))

/** A bare selection set is a query, and takes no description. */
export const shorthandQuery = P.gen(function* () {
  return {
    kind: 'OperationDefinition' as const,
    operation: 'query' as const,
    description: undefined,
    name: undefined,
    variableDefinitions: [],
    directives: [],
    selectionSet: yield* selectionSet,
  }
})

export const operationDefinition = P.gen(function* () {
  return {
    kind: 'OperationDefinition' as const,
    operation: yield* operationType,
    name: yield* P.optional(name),
    variableDefinitions: yield* optionalListIn('(', ')', variableDefinition),
    directives: yield* directives,
    selectionSet: yield* selectionSet,
  }
})

export const fragmentDefinition = P.gen(function* () {
  yield* keyword('fragment')
  const defined = yield* fragmentName
  yield* keyword('on')
  return {
    kind: 'FragmentDefinition' as const,
    name: defined,
    typeCondition: yield* namedType,
    directives: yield* directives,
    selectionSet: yield* selectionSet,
  }
})
