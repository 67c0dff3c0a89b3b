// The chart leaves out calls on the way down levels of precedence, and results on the way up right recursion.
// Neither may show in a value, a count, an ambiguity or an error.

import fc from 'fast-check'
import * as P from 'fourfold'
import { chartWithout, figuresOf, plain, runs, show, without } from '../support.js'

const unfused = chartWithout('fusion')

function outline(result) {
  if (!result.ok) return { ...result.error, messages: [...result.error.messages].sort() }
  const { count } = result.value
  const [first] = result.value
  const all = count > 50n ? [] : [...result.value].map(show).sort()
  return { count, first, all, ambiguities: result.value.ambiguities() }
}

describe('levels of precedence', () => {
  const LEVELS = 4
  const symbol = fc.oneof(fc.constantFrom('a', '+', '*', '!'), fc.nat(LEVELS))
  const symbols = (minLength, maxLength) => fc.array(symbol, { minLength, maxLength })
  const level = fc.record({
    skips: fc.constantFrom(1, 1, 1, 2),
    suffixes: fc.array(
      fc.oneof({ weight: 4, arbitrary: fc.tuple(fc.constantFrom('+', '*', '!'), symbol) }, symbols(0, 2)),
      { maxLength: 2 },
    ),
    others: fc.oneof({ weight: 4, arbitrary: fc.constant([]) }, fc.array(symbols(1, 3), { maxLength: 1 })),
  })
  const addedDepth = fc.array(level, { minLength: LEVELS, maxLength: LEVELS })
  const text = fc.string({ unit: fc.constantFrom('a+', 'a*', 'a!', 'a', '(a)', '!', '('), maxLength: 3 })

  function grammarOf(described, entries) {
    const partOf = (each) => (typeof each === 'string' ? P.char(each) : rules[each])
    const production = (all) => (all.length === 1 ? partOf(all[0]) : P.seq(...all.map(partOf)))
    const rules = described.map(({ skips, suffixes, others }, at) =>
      P.rule(`L${at}`, () =>
        P.choice(
          ...[[Math.min(at + skips, LEVELS)], ...suffixes.map((rest) => [at, ...rest]), ...others].map(production),
        ),
      ),
    )
    rules.push(P.rule('atom', () => P.choice(P.char('a'), production(['(', 0, ')']))))
    return P.choice(...entries.map((entry, index) => rules[entry].map((value) => [index, value])))
  }

  test('give what the plain chart does, however they are entered', () => {
    const entries = fc.array(fc.nat(LEVELS), { minLength: 1, maxLength: 3 })
    fc.assert(
      fc.property(addedDepth, entries, fc.array(text, { minLength: 6, maxLength: 6 }), (described, called, texts) => {
        const grammar = grammarOf(described, called)
        for (const input of texts.map((each) => `${each}a`))
          expect(outline(unfused.parseAll(grammar, input))).toEqual(outline(plain.parseAll(grammar, input)))
      }),
      runs(200),
    )
  })

  const tower = (height) =>
    Array.from({ length: height }).reduce(
      (operand, _, at) => {
        const self = P.rule(`L${at}`, () =>
          P.choice(operand, P.seq(self, P.char(String.fromCharCode(65 + at)), operand)),
        )
        return self
      },
      P.rule('atom', () => P.digit),
    )

  test('cost nothing where none of their operators follows', () => {
    const callsOf = (height) =>
      figuresOf(() => P.parse(unfused.parallel(P.endBy(tower(height), P.char(';'))), '1;2A3;'.repeat(20))).calls
    expect(callsOf(20)).toBeLessThan(callsOf(1) + 25)
  })

  test('count towards maxDepth', () => {
    for (const { parallel } of [unfused, plain]) {
      const fits = (maxDepth) => P.parse(parallel(tower(5)), '1C2A3', { maxDepth }).ok
      expect([fits(5), fits(6)]).toEqual([false, true])
    }
  })
})

describe('right recursion', () => {
  const WRAPPERS = {
    label: (parser) => parser.label('list'),
    hidden: P.hidden,
    context: (parser) => P.context('list', parser),
    nothing: (parser) => parser,
  }
  const listOf = (wrap, wrapTail = WRAPPERS.nothing) => {
    const list = P.rule('list', () =>
      wrap(P.choice(P.seq(P.char('a'), wrapTail(list)), P.char('a'), P.seq(P.char('a'), P.char('b'), P.char('c')))),
    )
    return list
  }

  test.each(Object.keys(WRAPPERS))('is linear inside %s', (name) => {
    const parser = chartWithout('follow').parallel(listOf(WRAPPERS[name]).as('done'))
    const workFor = (length) => figuresOf(() => expect(P.parseOrThrow(parser, 'a'.repeat(length))).toBe('done')).work
    expect(workFor(4000)).toBeLessThan(2.1 * workFor(2000))
  })

  test('has the same errors with and without the shortcut', () => {
    for (const wrap of Object.values(WRAPPERS))
      for (const wrapTail of Object.values(WRAPPERS))
        for (const length of [3, 8, 9, 10, 11, 30])
          for (const ending of ['', '?', 'b?', 'bc?']) {
            const grammar = P.seq(listOf(wrap, wrapTail), P.char(';'))
            const text = 'a'.repeat(length) + ending
            for (const { parseAll } of [P, without('follow'), without('leo')])
              expect(parseAll(grammar, text)).toEqual(without('leo', 'follow').parseAll(grammar, text))
          }
  })
})
