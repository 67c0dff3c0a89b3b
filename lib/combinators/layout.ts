import type { Parser } from '../core/graph/parser.js'
import { attempt, hidden } from '../prim/control.js'
import { closeBlock, isAligned, isIndented, openBlock } from '../prim/layout.js'
import { single } from '../prim/single.js'
import { between } from '../prim/structure.js'
import { checkedParser } from './arguments.js'
import { optional } from './optional.js'
import { sepBy1 } from './separated.js'

/**
 * A block: one or more `item`s that all start at the indentation of the first. Each item must skip the white space
 * after it, line breaks included. The block ends, without failing, at anything that is not so aligned.
 * A tab goes on to the next multiple of 8. Over tokens, their columns count.
 *
 * @example
 * const word = P.lexeme(P.spaces)(P.identifier())
 * P.parseOrThrow(P.spaces.skipThen(P.aligned(word)), '  a\n  b\n') // => ['a', 'b']
 */
export const aligned = <A, S, I = string>(item: Parser<A, S, I>): Parser<A[], S, I> =>
  between(openBlock, closeBlock, sepBy1(item, isAligned))

/**
 * `parser`, if it starts further right than the items of the enclosing `aligned` block, or than the margin outside
 * any. Otherwise it fails without consuming. `indented(aligned(item))` is a nested block.
 *
 * @example
 * const word = P.lexeme(P.spaces)(P.identifier())
 * const section = P.seq(word, P.option([], P.indented(P.aligned(word))))
 * P.parseOrThrow(P.aligned(section), 'a\n  b\n  c\nd') // => [['a', ['b', 'c']], ['d', []]]
 */
export const indented = <A, S, I = string>(parser: Parser<A, S, I>): Parser<A, S, I> => isIndented.skipThen(parser)

/**
 * White space for the tokens of an item that may have continuation lines: it skips `space` if what follows is
 * `indented`, and otherwise nothing, so the item ends there. It never fails.
 *
 * @example
 * const word = P.lexeme(P.lineFold(P.spaces))(P.identifier())
 * P.parseOrThrow(P.aligned(P.many1(word).thenSkip(P.spaces)), 'a b\n  c\nd') // => [['a', 'b', 'c'], ['d']]
 */
export const lineFold = <S, I = string>(space: Parser<unknown, S, I>): Parser<undefined, S, I> =>
  single(hidden(optional(attempt(checkedParser(space).skipThen(isIndented)))))
