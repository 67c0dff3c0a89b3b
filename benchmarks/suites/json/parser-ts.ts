// parser-ts reads an array of characters and has no regular expressions, so tokens are built character by character.

import { pipe } from 'fp-ts/lib/function.js'
import * as C from 'parser-ts/lib/char.js'
import * as P from 'parser-ts/lib/Parser.js'
import { stream } from 'parser-ts/lib/Stream.js'
import * as S from 'parser-ts/lib/string.js'
import { objectOf, unquote } from './tokens.js'

type Parser<A> = P.Parser<string, A>

const oneOf = <A>(...alternatives: Parser<A>[]): Parser<A> =>
  alternatives.reduceRight((rest, first) => P.either(first, () => rest))

const whitespace = P.many(C.oneOf(' \t\n\r'))
const token = <A>(parser: Parser<A>): Parser<A> => pipe(parser, P.apFirst(whitespace))
const symbol = (char: string): Parser<string> => token(C.char(char))
const word = (text: string, value: unknown): Parser<unknown> =>
  pipe(
    S.string(text),
    P.map(() => value),
  )

const hex = C.oneOf('0123456789abcdefABCDEF')
const escape = S.fold([C.char('\\'), oneOf(C.oneOf('"\\/bfnrt'), S.fold([C.char('u'), hex, hex, hex, hex]))])
const unescaped = P.sat((char: string) => char >= ' ' && char !== '"' && char !== '\\')
const text = pipe(S.fold([C.char('"'), C.many(oneOf(unescaped, escape)), C.char('"')]), P.map(unquote))

const digits = C.many1(C.digit)
const number = pipe(
  S.fold([
    S.maybe(C.char('-')),
    oneOf(C.char('0'), digits),
    S.maybe(S.fold([C.char('.'), digits])),
    S.maybe(S.fold([C.oneOf('eE'), S.maybe(C.oneOf('+-')), digits])),
  ]),
  P.map(Number),
)

const inner: Parser<unknown> = (input) => value(input)

const list = <A>(open: string, close: string, item: Parser<A>): Parser<A[]> =>
  P.between(symbol(open), C.char(close))(P.sepBy(symbol(','), item))

const member = pipe(
  token(text),
  P.apFirst(symbol(':')),
  P.chain((key) =>
    pipe(
      inner,
      P.map((value) => [key, value] as const),
    ),
  ),
)

const value: Parser<unknown> = token(
  oneOf<unknown>(
    text,
    number,
    pipe(list('{', '}', member), P.map(objectOf)),
    list('[', ']', inner),
    word('true', true),
    word('false', false),
    word('null', null),
  ),
)

const json = pipe(whitespace, P.apSecond(value), P.apFirst(P.eof()))

export default (source: string): unknown => {
  const result = json(stream(source.split('')))
  if (result._tag === 'Left') throw new SyntaxError(`Bad JSON at offset ${result.left.input.cursor}`)
  return result.right.value
}
