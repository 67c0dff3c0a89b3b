// Declarators and type names (6.7.5 and 6.7.6).

import * as P from 'fourfold'
import { declarationSpecifiers, specifierQualifierList } from './declarations.js'
import { assignmentExpression } from './expressions.js'
import { list } from './lists.js'
import { type C, variableName } from './names.js'
import { anyOf, inBrackets, inParentheses, QUALIFIERS, token } from './tokens.js'
import type { Declarator, Parameter, TypeName } from './tree.js'

type Inner = C<Declarator | undefined>

const pointerTo = (inner: Inner): C<Declarator> =>
  P.seq(token['*'], P.many(anyOf(...QUALIFIERS)), inner).map((parts) => ({
    kind: 'pointer',
    qualifiers: parts[1],
    inner: parts[2],
  }))

const arraySize = P.rule('array-size', () =>
  inBrackets(P.skipMany(anyOf('static', ...QUALIFIERS)).skipThen(P.optional(assignmentExpression.or(token['*'])))),
)

const arrayOf = (of: Inner): C<Declarator> =>
  P.seq(of, arraySize).map(([inner, size]) => ({ kind: 'array', size, inner }))

const functionOf = (of: Inner, parameterList: C<Parameter[]>): C<Declarator> =>
  P.seq(of, inParentheses(P.option([], parameterList))).map(([inner, parameters]) => ({
    kind: 'function',
    parameters,
    inner,
  }))

const named = (identifier: C<string>): C<Declarator> => identifier.map((text) => ({ kind: 'name', text }))

export const declarator: C<Declarator> = P.rule('declarator', () => directDeclarator.or(pointerTo(declarator)))

const directDeclarator: C<Declarator> = P.rule('direct-declarator', () =>
  P.choice(
    named(token.identifier),
    inParentheses(declarator),
    arrayOf(directDeclarator),
    functionOf(directDeclarator, parameterTypeList.or(identifierList)),
  ),
)

const identifierList: C<Parameter[]> = list(
  'identifier-list',
  named(variableName).map((name) => ({ specifiers: [], declarator: name })),
  token[','],
)

const parameterDeclaration: C<TypeName> = P.rule('parameter-declaration', () =>
  P.choice(
    P.struct({ specifiers: declarationSpecifiers, declarator }),
    // `int (T)` could also declare a T in redundant parentheses, but 6.7.5.3 says that a typedef name is taken as one.
    P.prefer(P.struct({ specifiers: declarationSpecifiers, declarator: P.optional(abstractDeclarator) })),
  ),
)

const parameterList = list('parameter-list', parameterDeclaration, token[','])

const parameterTypeList: C<Parameter[]> = P.rule('parameter-type-list', () =>
  parameterList.or(P.seq(parameterList, token[','], token['...']).map(([fixed, , more]) => [...fixed, more])),
)

const abstractDeclarator: C<Declarator> = P.rule('abstract-declarator', () =>
  directAbstractDeclarator.or(pointerTo(P.optional(abstractDeclarator))),
)

const directAbstractDeclarator: C<Declarator> = P.rule('direct-abstract-declarator', () =>
  P.choice(
    inParentheses(abstractDeclarator),
    arrayOf(P.optional(directAbstractDeclarator)),
    functionOf(P.optional(directAbstractDeclarator), parameterTypeList),
  ),
)

export const typeName: C<TypeName> = P.rule('type-name', () =>
  P.struct({ specifiers: specifierQualifierList, declarator: P.optional(abstractDeclarator) }),
)
