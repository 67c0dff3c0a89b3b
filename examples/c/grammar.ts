// C99 after preprocessing, in the left-recursive form of the standard's own grammar. This file has its section 6.9.

import * as P from 'fourfold'
import { declaration, declarationSpecifiers } from './declarations.js'
import { declarator } from './declarators.js'
import { list } from './lists.js'
import { type C, closeScope, declare, type Names, openScope, TRACKED } from './names.js'
import { compoundStatement } from './statements.js'
import { blank, token } from './tokens.js'
import { type Declarator, type FunctionDefinition, nameOf, parametersOf, type TranslationUnit } from './tree.js'

export { TRACKED, UNTRACKED } from './names.js'

/** Declares a function, and opens the scope of its body with the parameters in it. */
function enter(head: Declarator): C<Declarator> {
  const parameters = parametersOf(head)
  if (parameters === undefined) return P.choice()
  const names = parameters.map((parameter) => (parameter === '...' ? undefined : nameOf(parameter.declarator)))
  return P.seq(openScope, ...names.map((name) => declare(name, 'variable'))).as(head)
}

const functionDefinition: C<FunctionDefinition> = P.rule('function-definition', () =>
  P.struct({
    specifiers: declarationSpecifiers,
    declarator: declarator.chain(enter),
    declarations: P.option([], list('declaration-list', declaration)),
    body: compoundStatement.thenSkip(closeScope),
  }).map((parts) => ({ kind: 'function', name: nameOf(parts.declarator)!, ...parts })),
)

/** A stray semicolon is not C99, but macros leave them and every compiler takes them. */
const externalDeclaration = P.rule('external-declaration', () =>
  P.choice(functionDefinition, declaration, token[';'].as(null)),
)

/** Start it in the state `TRACKED` for one parse, or `UNTRACKED` for all that the syntax alone allows. */
export const translationUnit: C<TranslationUnit> = P.between(
  blank,
  P.eof,
  P.option([], list('translation-unit', externalDeclaration)),
).map((items) => items.flatMap((item) => item ?? []))

const c: P.Parser<TranslationUnit> = P.parallel(P.withState<TranslationUnit, Names, string>(TRACKED, translationUnit))

export default c
