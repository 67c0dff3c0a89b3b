import type { Parser } from '../core/graph/parser.js'
import { loop } from '../prim/loop.js'
import { checkedParser } from './arguments.js'
import { many, many1 } from './repetition.js'

/**
 * Zero or more `item`s with a `separator` between each two.
 * It fails having consumed input if no item follows a separator.
 *
 * @example
 * P.parseOrThrow(P.sepBy(P.digit, P.char(',')), '1,2') // => ['1', '2']
 */
export const sepBy = <A, S1, I1, S2, I2>(
  item: Parser<A, S1, I1>,
  separator: Parser<unknown, S2, I2>,
): Parser<A[], S1 & S2, I1 & I2> => loop(item, { link: ['separator', separator] })

/**
 * As `sepBy`, with at least one item.
 *
 * @example
 * P.parse(P.sepBy1(P.digit, P.char(',')), '').ok // => false
 */
export const sepBy1 = <A, S1, I1, S2, I2>(
  item: Parser<A, S1, I1>,
  separator: Parser<unknown, S2, I2>,
): Parser<A[], S1 & S2, I1 & I2> => loop(item, { min: 1, link: ['separator', separator] })

/**
 * Zero or more `item`s, each followed by `separator`.
 * It fails having consumed input if an item lacks its separator.
 *
 * @example
 * P.parseOrThrow(P.endBy(P.digit, P.char(';')), '1;2;') // => ['1', '2']
 */
export const endBy = <A, S1, I1, S2, I2>(
  item: Parser<A, S1, I1>,
  separator: Parser<unknown, S2, I2>,
): Parser<A[], S1 & S2, I1 & I2> => many(checkedParser(item).thenSkip(separator))

/**
 * As `sepBy`, but a separator may follow the last item too.
 *
 * @example
 * P.parseOrThrow(P.sepEndBy(P.digit, P.char('/')), '1/2/') // => ['1', '2']
 */
export const sepEndBy = <A, S1, I1, S2, I2>(
  item: Parser<A, S1, I1>,
  separator: Parser<unknown, S2, I2>,
): Parser<A[], S1 & S2, I1 & I2> => loop(item, { link: ['trailing', separator] })

/**
 * As `endBy`, with at least one item.
 *
 * @example
 * P.parse(P.endBy1(P.digit, P.char(';')), '').ok // => false
 */
export const endBy1 = <A, S1, I1, S2, I2>(
  item: Parser<A, S1, I1>,
  separator: Parser<unknown, S2, I2>,
): Parser<A[], S1 & S2, I1 & I2> => many1(checkedParser(item).thenSkip(separator))

/**
 * As `sepEndBy`, with at least one item.
 *
 * @example
 * P.parseOrThrow(P.sepEndBy1(P.digit, P.char('/')), '1/') // => ['1']
 */
export const sepEndBy1 = <A, S1, I1, S2, I2>(
  item: Parser<A, S1, I1>,
  separator: Parser<unknown, S2, I2>,
): Parser<A[], S1 & S2, I1 & I2> => loop(item, { min: 1, link: ['trailing', separator] })
