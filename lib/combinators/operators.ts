// The entries of an operator table.

import { checkedFunction } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import { checkedParser } from './arguments.js'

declare const operands: unique symbol

/** An operator in the table of an `expression` whose values are `A`s. */
export interface TableEntry<in out A, in S = unknown, in I = string> {
  /** Exists in the type only. */
  readonly [operands]: (operand: A, state: S, input: I) => A
}

/** What a `TableEntry` is underneath. */
export interface Operator {
  readonly fixity: 'prefix' | 'postfix' | 'infixLeft' | 'infixRight' | 'infixNone'
  readonly parser: Parser<unknown>
  /** Takes the operand or the two operands, and then the value of `parser`. */
  readonly apply: (operand: unknown, second: unknown, third?: unknown) => unknown
}

// The cast: the signatures below vouch for the types, and the loop never sees them.
const entry = <A, S, I>(
  fixity: Operator['fixity'],
  parser: Parser<unknown, S, I>,
  apply: unknown,
): TableEntry<A, S, I> =>
  ({ fixity, parser: checkedParser(parser), apply: checkedFunction(apply, fixity) }) as unknown as TableEntry<A, S, I>

/**
 * An operator before its operand. It may be repeated, and may follow an operator that binds tighter.
 *
 * @example
 * P.parseOrThrow(P.expression(P.natural, [[P.prefix(P.char('-'), (n) => -n)]]), '--4') // => 4
 */
export const prefix = <A, O, S, I>(
  operator: Parser<O, S, I>,
  apply: (operand: A, operator: O) => NoInfer<A>,
): TableEntry<A, S, I> => entry('prefix', operator, apply)

/**
 * An operator after its operand. It may be repeated. A call or an index is one whose parser reads the brackets.
 *
 * @example
 * const member = P.char('.').skipThen(P.identifier())
 * const path = P.expression(P.identifier(), [[P.postfix(member, (object, name) => `${name}(${object})`)]])
 * P.parseOrThrow(path, 'a.b.c') // => 'c(b(a))'
 */
export const postfix = <A, O, S, I>(
  operator: Parser<O, S, I>,
  apply: (operand: A, operator: O) => NoInfer<A>,
): TableEntry<A, S, I> => entry('postfix', operator, apply)

/**
 * An operator between its operands that groups to the left.
 *
 * @example
 * P.parseOrThrow(P.expression(P.natural, [[P.infixLeft(P.char('-'), (a, b) => a - b)]]), '8-4-2') // => 2
 */
export const infixLeft = <A, O, S, I>(
  operator: Parser<O, S, I>,
  apply: (left: A, right: A, operator: O) => NoInfer<A>,
): TableEntry<A, S, I> => entry('infixLeft', operator, apply)

/**
 * An operator between its operands that groups to the right. `a ? b : c` is one whose parser reads `? b :`.
 *
 * @example
 * const branch = P.between(P.char('?'), P.char(':'), P.lazy(() => value))
 * const value: P.Parser<number> = P.expression(P.natural, [[P.infixRight(branch, (test, no, yes) => (test ? yes : no))]])
 * P.parseOrThrow(value, '0?1:2?3:4') // => 3
 */
export const infixRight = <A, O, S, I>(
  operator: Parser<O, S, I>,
  apply: (left: A, right: A, operator: O) => NoInfer<A>,
): TableEntry<A, S, I> => entry('infixRight', operator, apply)

/**
 * An operator between its operands that does not group: a second one of its level is an error.
 *
 * @example
 * const less = P.expression(P.natural, [[P.infixNone(P.char('<'), (a, b) => Number(a < b))]])
 * P.parse(less, '1<2<3').ok // => false
 */
export const infixNone = <A, O, S, I>(
  operator: Parser<O, S, I>,
  apply: (left: A, right: A, operator: O) => NoInfer<A>,
): TableEntry<A, S, I> => entry('infixNone', operator, apply)
