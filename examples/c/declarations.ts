// Declarations, their specifiers and their initializers (6.7).

import * as P from 'fourfold'
import { declarator, typeName } from './declarators.js'
import { assignmentExpression, conditionalExpression, expression } from './expressions.js'
import { list } from './lists.js'
import { beginTypedef, type C, declare, endTypedef, typedefName } from './names.js'
import { anyOf, BASIC_TYPES, inBraces, inBrackets, inParentheses, QUALIFIERS, STORAGE, token } from './tokens.js'
import { type Declaration, type Designator, type Field, type Initializer, nameOf, type Specifier } from './tree.js'

const keyword = (word: C<string>): C<Specifier> => word.map((text) => ({ kind: 'keyword', text }))

const structDeclarator = P.rule('struct-declarator', () => {
  const width = token[':'].skipThen(conditionalExpression)
  return P.struct({ declarator, width: P.optional(width) }).or(P.struct({ width }))
})

const structDeclaration: C<Field> = P.rule('struct-declaration', () =>
  P.struct({
    specifiers: specifierQualifierList,
    declarators: P.option([], list('struct-declarator-list', structDeclarator, token[','])).thenSkip(token[';']),
  }),
)

const structOrUnionSpecifier: C<Specifier> = P.rule('struct-or-union-specifier', () => {
  const kind = anyOf('struct', 'union')
  const fields = inBraces(list('struct-declaration-list', structDeclaration))
  return P.struct({ kind, tag: P.optional(token.identifier), fields }).or(P.struct({ kind, tag: token.identifier }))
})

const enumerator = P.rule('enumerator', () =>
  P.struct({
    name: token.identifier.chain((name) => declare(name, 'variable').as(name)),
    value: P.optional(token['='].skipThen(conditionalExpression)),
  }),
)

const enumSpecifier: C<Specifier> = P.rule('enum-specifier', () => {
  const kind = token.enum
  const enumerators = inBraces(list('enumerator-list', enumerator, token[',']).thenSkip(P.optional(token[','])))
  return P.struct({ kind, tag: P.optional(token.identifier), enumerators }).or(
    P.struct({ kind, tag: token.identifier }),
  )
})

/** The type specifiers that no other may accompany. */
const soleTypeSpecifier: C<Specifier> = P.rule('type-specifier', () =>
  P.choice(
    structOrUnionSpecifier,
    enumSpecifier,
    typedefName.map((text): Specifier => ({ kind: 'typedef name', text })),
    token.__typeof__.skipThen(inParentheses(expression.or(typeName))).map((of): Specifier => ({ kind: 'typeof', of })),
  ),
)

const basicType = keyword(anyOf(...BASIC_TYPES))

/** The constraints of 6.7.2 are built in, or the `x` of `int x;` could always be read as a further specifier. */
const specifiersWith = (other: C<Specifier>): C<Specifier[]> =>
  P.seq(
    P.many(other),
    P.choice(P.seq(soleTypeSpecifier, P.many(other)), P.seq(basicType, P.many(other.or(basicType)))),
  ).map(([before, [type, after]]) => [...before, type, ...after])

export const declarationSpecifiers: C<Specifier[]> = P.rule('declaration-specifiers', () =>
  specifiersWith(keyword(anyOf(...STORAGE, ...QUALIFIERS).or(token.typedef.thenSkip(beginTypedef)))),
)

export const specifierQualifierList: C<Specifier[]> = P.rule('specifier-qualifier-list', () =>
  specifiersWith(keyword(anyOf(...QUALIFIERS))),
)

const designator: C<Designator> = P.rule('designator', () =>
  P.struct({ index: inBrackets(conditionalExpression) }).or(P.struct({ field: token['.'].skipThen(token.identifier) })),
)

export const initializerList: C<Initializer> = P.rule('braced-initializer', () => {
  const designators = P.option([], list('designator-list', designator).thenSkip(token['=']))
  const items = list('initializer-list', P.struct({ designators, value: initializer }), token[','])
  return inBraces(items.thenSkip(P.optional(token[','])))
})

const initializer: C<Initializer> = P.rule('initializer', () => assignmentExpression.or(initializerList))

/** A name is in sight from the end of its declarator, so in its own initializer too. */
const initDeclarator = P.rule('init-declarator', () =>
  P.struct({
    declarator: declarator.chain((declared) => declare(nameOf(declared), 'as declared').as(declared)),
    value: P.optional(token['='].skipThen(initializer)),
  }),
)

export const declaration: C<Declaration> = P.rule('declaration', () =>
  P.seq(declarationSpecifiers, P.option([], list('init-declarator-list', initDeclarator, token[','])))
    .thenSkip(token[';'])
    .thenSkip(endTypedef)
    .map(([specifiers, declarators]) => ({ kind: 'declaration', specifiers, declarators })),
)
