// The value of each line of arithmetic, from the textbook's left-recursive grammar.

import * as P from 'fourfold'

const token = <A>(parser: P.Parser<A>): P.Parser<A> => parser.thenSkip(P.regex(/ */))
const symbol = (char: string): P.Parser<string> => token(P.char(char))

export const sum: P.Parser<number> = P.rule('sum', () =>
  P.choice(
    P.seq(sum, symbol('+'), product).map((parts) => parts[0] + parts[2]),
    P.seq(sum, symbol('-'), product).map((parts) => parts[0] - parts[2]),
    product,
  ),
)

const product: P.Parser<number> = P.rule('product', () =>
  P.choice(
    P.seq(product, symbol('*'), factor).map((parts) => parts[0] * parts[2]),
    P.seq(product, symbol('/'), factor).map((parts) => parts[0] / parts[2]),
    factor,
  ),
)

const factor: P.Parser<number> = P.rule('factor', () =>
  P.choice(
    token(P.regex(/\d+(?:\.\d+)?/)).map(Number),
    P.between(symbol('('), symbol(')'), sum),
    symbol('-')
      .skipThen(factor)
      .map((value) => -value),
  ),
)

export default P.endBy(sum, P.char('\n'))
