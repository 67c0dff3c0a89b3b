import fc from 'fast-check'
import * as P from 'fourfold'
import { allEngines, depthFirstEngines } from '../support/engines.js'

import { bracketed, GROUPINGS } from './table.js'

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const grammar = engine(bracketed)

  test.each(GROUPINGS)('%s groups as %s', (input, grouped) => {
    expect(P.parse(grammar, input)).toSucceedWith(grouped)
  })

  test.each([
    ['a<b<c', 3, /not associative/],
    ['a<b+c=d', 5, /not associative/],
    ['f[a=b=c=d]', 5, /not associative/],
    ['a+b&c', 3, /groups the other way/],
    ['a&b*c-d', 5, /groups the other way/],
  ])('%s is an error at the second operator', (input, offset, message) => {
    const result = P.parse(grammar, input)
    expect(result).toFailAt(offset, [])
    expect(result.error.messages).toEqual([expect.stringMatching(message)])
  })

  test('an error lists the operands or the operators that could come', () => {
    expect(P.parse(grammar, 'a+')).toFailAt(2, ['"("', '"~"', '"¬"', 'letter'])
    const operators = ['[', '**', '!', '*', '+', '-', '&', '<', '=', '?', ';'].map((text) => JSON.stringify(text))
    expect(P.parse(grammar, 'a b')).toFailAt(1, [...operators, 'end of input'])
    expect(P.parse(engine(bracketed.or(P.digit)), '1')).toSucceedWith('1')
  })

  test('a table may be empty, or have prefixes alone', () => {
    expect(P.parse(engine(P.expression(P.natural, [[]])), '4')).toSucceedWith(4)
    expect(P.parse(engine(P.expression(P.natural, [[P.prefix(P.char('-'), (n) => -n)]])), '---4')).toSucceedWith(-4)
  })

  test('long chains and many levels do not nest', () => {
    const levels = Array.from({ length: 20 }, (_, level) => [P.infixLeft(P.string(`<${level}>`), (a, b) => a + b)])
    const table = [[P.prefix(P.char('-'), (n) => n + 1), P.postfix(P.char('!'), (n) => n + 1)], ...levels]
    const sum = engine(P.expression(P.natural, [[P.infixRight(P.char('^'), (a, b) => a + b)], ...table]))
    const size = 20_000
    for (const input of [
      '1^'.repeat(size) + '0',
      '-'.repeat(size) + '0',
      '0' + '!'.repeat(size),
      '0' + '<0>1'.repeat(size),
    ])
      expect(P.parse(sum, input, { maxDepth: 0 })).toSucceedWith(size)
  })

  test('it agrees with a chain for each level, errors included', () => {
    const around = (left, right, operator) => `(${left}${operator}${right})`
    const combining = (chars) => P.oneOf(chars).map((operator) => (left, right) => around(left, right, operator))
    const levels = ['ab', 'c', 'de', 'f']
    const inputs = fc.array(fc.stringMatching(/^[0-9][a-f]$|^[0-9a-g]$/), { maxLength: 12 })
    const property = fc.property(fc.array(fc.boolean(), { minLength: 4, maxLength: 4 }), inputs, (lefts, parts) => {
      const table = levels.map((chars, level) => [(lefts[level] ? P.infixLeft : P.infixRight)(P.oneOf(chars), around)])
      const chains = levels.reduce(
        (below, chars, level) => (lefts[level] ? P.chainl1 : P.chainr1)(below, combining(chars)),
        P.digit,
      )
      for (const input of [parts.join(''), parts.filter((part) => part.length === 2).join('') + '0'])
        expect(P.parse(engine(P.expression(P.digit, table)), input)).toEqual(P.parse(chains, input))
    })
    fc.assert(property, { seed: 4, numRuns: 60 })
  })
})

describe.each(allEngines)('an operator that matches nothing, on the %s engine', (_name, engine) => {
  const tableWith = (operator) =>
    P.expression(P.letter, [
      [P.prefix(P.char('-'), (a) => `-${a}`)],
      [P.infixLeft(operator, (f, x) => `(${f} ${x})`)],
      [P.infixLeft(P.oneOf('+-'), (a, b, sign) => `(${a}${sign}${b})`)],
    ])

  test.each([
    ['succeed', P.succeed(0)],
    ['spaces', P.spaces],
    ['an option', P.optional(P.char('*'))],
    ['a regex', P.regex(/\*?/)],
    ['an assertion', P.regex(/(?<=\w)/)],
    ['a rule', P.rule('application', () => P.lazy(() => P.string('')))],
  ])('%s leaves the looser levels their turn', (_what, operator) => {
    const grammar = engine(tableWith(operator))
    expect(P.parsePrefix(grammar, 'fx+y')).toSucceedWith('((f x)+y)')
    expect(P.parse(grammar, 'fxy-gz')).toSucceedWith('(((f x) y)-(g z))')
    expect(P.parse(grammar, 'f+')).toFailAt(2)
  })
})
