// The value of each line of arithmetic.

import * as P from 'fourfold'

const token = <A>(parser: P.Parser<A>): P.Parser<A> => parser.thenSkip(P.skipMany(P.char(' ')))
const symbol = (char: string): P.Parser<string> => token(P.char(char))

const digits = P.many1(P.digit)
const number = token(P.capture(P.seq(digits, P.optional(P.seq(P.char('.'), digits))))).map(Number)

const factor: P.Parser<number> = P.rule('factor', () =>
  P.choice(
    number,
    P.between(symbol('('), symbol(')'), sum),
    symbol('-')
      .skipThen(factor)
      .map((value) => -value),
  ),
)

const product = P.chainl1(
  factor,
  P.choice(
    symbol('*').as((a: number, b: number) => a * b),
    symbol('/').as((a: number, b: number) => a / b),
  ),
)

const sum = P.chainl1(
  product,
  P.choice(
    symbol('+').as((a: number, b: number) => a + b),
    symbol('-').as((a: number, b: number) => a - b),
  ),
)

export default P.endBy(sum, P.char('\n'))
