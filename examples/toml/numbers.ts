import * as P from 'fourfold'

const withoutUnderscores = (text: string): string => (text.includes('_') ? text.replaceAll('_', '') : text)

function integerOf(text: string): number | bigint {
  const digits = withoutUnderscores(text)
  const value = Number(digits)
  // Adding zero turns -0 into 0.
  return Number.isSafeInteger(value) ? value + 0 : BigInt(digits)
}

const integer = P.regex(
  /0x[\da-fA-F](?:_?[\da-fA-F])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*|[+-]?(?:0|[1-9](?:_?\d)*)/,
).map(integerOf)

/** An integer part, and then a fraction, an exponent or both. */
const float = P.regex(/[+-]?(?:0|[1-9](?:_?\d)*)(?=\.\d|[eE][+-]?\d)(?:\.\d(?:_?\d)*)?(?:[eE][+-]?\d(?:_?\d)*)?/).map(
  (text) => Number(withoutUnderscores(text)),
)

export const number: P.Parser<number | bigint> = P.choice(
  float,
  integer,
  P.regex(/\+?inf/).as(Infinity),
  P.string('-inf').as(-Infinity),
  P.regex(/[+-]?nan/).as(NaN),
)
