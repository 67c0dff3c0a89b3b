// The executable half of the language: operations and fragments.

import * as P from 'fourfold'
import { absent, listIn, type Name, name, nameExcept, node, none, optionalListIn } from './nodes.js'
import { keyword, symbol } from './tokens.js'
import {
  args,
  type Argument,
  colon,
  constantDirectives,
  defaultValue,
  description,
  type Directive,
  directives,
  type NamedType,
  namedType,
  type,
  variable,
} from './values.js'

export interface SelectionSet {
  kind: 'SelectionSet'
  selections: Selection[]
}

export type Selection =
  | {
      kind: 'Field'
      alias: Name | undefined
      name: Name
      arguments: Argument[]
      directives: Directive[]
      selectionSet: SelectionSet | undefined
    }
  | { kind: 'FragmentSpread'; name: Name; directives: Directive[] }
  | {
      kind: 'InlineFragment'
      typeCondition: NamedType | undefined
      directives: Directive[]
      selectionSet: SelectionSet
    }

const selectionSet: P.Parser<SelectionSet> = P.rule('selection set', () =>
  node('SelectionSet', { selections: P.context('selection set', listIn('{', '}', P.choice(fragment, field))) }),
)

const nameAfterAlias = P.optional(colon.skipThen(name))
const subselections = P.optional(selectionSet)

const field: P.Parser<Selection> = P.gen(function* () {
  const first = yield* name
  const second = yield* nameAfterAlias
  return {
    kind: 'Field',
    alias: second && first,
    name: second ?? first,
    arguments: yield* args,
    directives: yield* directives,
    selectionSet: yield* subselections,
  }
})

const typeCondition = keyword('on').skipThen(namedType)

const fragmentName = nameExcept(['on'], 'a fragment')

const fragment: P.Parser<Selection> = symbol('...').skipThen(
  P.choice(
    node('InlineFragment', { typeCondition: P.optional(typeCondition), directives, selectionSet }),
    node('FragmentSpread', { name: fragmentName, directives }),
  ),
)

const variableDefinition = node('VariableDefinition', {
  description,
  variable: variable.thenSkip(colon),
  type,
  defaultValue,
  directives: constantDirectives,
})

export const operationType = P.choice(keyword('query'), keyword('mutation'), keyword('subscription'))

/** A bare selection set is a query, and takes no description. */
export const shorthandQuery = node('OperationDefinition', {
  operation: P.succeed('query' as const),
  description: absent,
  name: absent,
  variableDefinitions: none,
  directives: none,
  selectionSet,
})

/** From its keyword on: `definition` reads the description and fills it in. */
export const executableDefinition = P.choice(
  node('OperationDefinition', {
    operation: operationType,
    description: absent,
    name: P.optional(name),
    variableDefinitions: optionalListIn('(', ')', variableDefinition),
    directives,
    selectionSet,
  }),
  keyword('fragment').skipThen(
    node('FragmentDefinition', { description: absent, name: fragmentName, typeCondition, directives, selectionSet }),
  ),
)
