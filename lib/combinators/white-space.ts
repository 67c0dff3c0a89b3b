import { nodeOf, parserOf } from '../core/graph/build.js'
import { complement, fromChars, MAX_CODE_POINT } from '../core/graph/char-set.js'
import type { AnyParser, InputOf, Parser, StateOf } from '../core/graph/parser.js'
import { shared } from '../core/graph/shared.js'
import { charIn, spanOf } from '../prim/characters.js'
import { hidden } from '../prim/control.js'
import { context } from '../prim/errors.js'
import { interning } from '../prim/interning.js'
import { string } from '../prim/literals.js'
import { lazy } from '../prim/rules.js'
import { single, singleLexeme } from '../prim/single.js'
import { choice } from '../prim/structure.js'
import { checkedFilledText, checkedOptions } from './arguments.js'
import { skipMany, skipManyTill } from './repetition.js'

/** A run that may be empty, such as `spaces`, is the natural thing to pass, and would never end the loop. */
function filled(piece: Parser<unknown>): Parser<unknown> {
  const node = nodeOf(piece)
  return node.kind === 'span' && node.data.min === 0 ? spanOf(node.data.test, 1) : piece
}

/** `hidden(skipMany(choice(...pieces)))`, with a leading class of characters read a run at a time. */
export function skipAll(given: readonly Parser<unknown>[]): Parser<unknown> {
  const pieces = given.map(filled)
  const first = pieces.length === 0 ? undefined : nodeOf(pieces[0])
  if (first?.kind !== 'char' && first?.kind !== 'span') return hidden(skipMany(choice(...pieces)))
  const run = spanOf(first.data.test, 0)
  return pieces.length === 1 ? run : run.skipThen(hidden(skipMany(choice(...pieces.slice(1)).skipThen(run))))
}

/**
 * Skips any number of the `pieces` in any order: blanks, comments and whatever else may stand between tokens. Each
 * piece must consume input, or be `spaces` or a `takeWhile`. It adds nothing to what is expected, and fails only if a
 * piece fails midway.
 *
 * @example
 * const blank = P.whiteSpace(P.space, P.lineComment('#'), P.blockComment('(*', '*)'))
 * P.parseOrThrow(blank.skipThen(P.digit), ' # one\n (* two *) 3') // => '3'
 */
export function whiteSpace<Ps extends readonly [AnyParser, ...AnyParser[]]>(
  ...pieces: Ps
): Parser<undefined, StateOf<Ps[number]>, InputOf<Ps[number]>> {
  return parserOf(nodeOf(single(skipAll(pieces as readonly AnyParser[] as Parser<unknown>[]).as(undefined))))
}

/**
 * A comment from `start` up to the end of the line. It leaves the line ending.
 *
 * @example
 * P.parseOrThrow(P.capture(P.lineComment('--')).thenSkip(P.endOfLine), '-- note\n') // => '-- note'
 */
export const lineComment = (start: string): Parser<undefined> =>
  string(checkedFilledText(start, 'lineComment'))
    .skipThen(spanOf(complement(fromChars('\r\n')), 0))
    .as(undefined)

/**
 * A comment from `open` to the first `close`, or, if it may be `nested`, to the matching one.
 * It fails having consumed input if the comment is never closed.
 *
 * @example
 * P.parse(P.blockComment('{-', '-}', { nested: true }), '{- a {- b -} c -}').ok // => true
 */
export function blockComment(
  open: string,
  close: string,
  options: { readonly nested?: boolean | undefined } = {},
): Parser<undefined> {
  const { nested = false } = checkedOptions(options, 'blockComment', '{ nested: true }')
  const [opening] = checkedFilledText(open, 'blockComment')
  const [closing] = checkedFilledText(close, 'blockComment')
  const plain = spanOf(complement(fromChars(nested ? opening! + closing! : closing!)), 1)
  const inner = nested ? [hidden(lazy(() => comment))] : []
  const piece = choice(plain, ...inner, charIn([0, MAX_CODE_POINT]))
  const comment: Parser<undefined> = string(open).skipThen(skipManyTill(piece, string(close)))
  return single(context('comment', comment))
}

/**
 * Makes a function that turns a parser into a token: the parser, and then `space`. Under `parallel` a token has one
 * result, the one it has depth-first.
 *
 * @example
 * const token = P.lexeme(P.spaces)
 * P.parseOrThrow(P.many(token(P.natural)), '1  23 ') // => [1, 23]
 */
export function lexeme<S1, I1>(
  space: Parser<unknown, S1, I1>,
): <A, S2, I2>(parser: Parser<A, S2, I2>) => Parser<A, S2 & S1, I2 & I1> {
  const skip = nodeOf(space)
  return (parser) => parserOf(shared(singleLexeme, nodeOf(parser), skip))
}

/**
 * Makes a function that turns a text into a token: exactly that text, and then `space`.
 *
 * @example
 * const symbol = P.symbol(P.spaces)
 * P.parseOrThrow(P.between(symbol('('), symbol(')'), symbol('*')), '( * ) ') // => '*'
 */
export function symbol<S>(space: Parser<unknown, S>): <Text extends string>(text: Text) => Parser<Text, S> {
  const token = lexeme(space)
  const symbolOf = interning((text) => nodeOf(token(string(text))))
  return (text) => parserOf(symbolOf(text))
}
