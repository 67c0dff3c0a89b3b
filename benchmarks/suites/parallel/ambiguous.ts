// `sum = sum "+" sum | "1"`, which has a parse for each way to put brackets in. Both functions count them.

import * as P from 'fourfold'
import nearley from 'nearley'

const sum: P.Parser<unknown> = P.rule('sum', () => P.choice(P.seq(sum, P.char('+'), sum), P.char('1')))

export function countWithFourfold(text: string): bigint {
  const result = P.parseAll(sum, text)
  return result.ok ? result.value.count : 0n
}

const grammar = nearley.Grammar.fromCompiled({
  ParserRules: [
    { name: 'sum', symbols: ['sum', { literal: '+' }, 'sum'], postprocess: () => null },
    { name: 'sum', symbols: [{ literal: '1' }], postprocess: () => null },
  ],
  ParserStart: 'sum',
})

/** nearley shares no results, so it counts by making every one. */
export const countWithNearley = (text: string): bigint => BigInt(new nearley.Parser(grammar).feed(text).results.length)
