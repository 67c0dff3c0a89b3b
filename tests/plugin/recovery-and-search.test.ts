// Recovery, spans and search inside do-blocks, which take other paths when they are staged or compiled.

import * as P from 'fourfold'
import { allEngines, depthFirstEngines } from '../support/engines.js'
import { staged, unstaged } from './support.js'

const SOURCE = `
const token = P.lexeme(P.whiteSpace(P.space, P.lineComment('#')))
const symbol = (text) => token(P.string(text))

exports.asList = {
  'a pattern': P.gen(function* () { const [a] = P.digit; return [a === P.digit, yield* P.digit] }),
  'a spread': P.gen(function* () { const [a, b] = [...P.digit]; return [a === P.digit && !b, yield* P.digit] }),
  'a loop': P.gen(function* () { let a; for (a of P.digit); return [a === P.digit, yield* P.digit] }),
  'Array.from': P.gen(function* () { return [Array.from(P.digit)[0] === P.digit, yield* P.digit] }),
  'a pattern after a yield': P.gen(function* () { yield* P.spaces; const [a] = P.digit; return [a === P.digit, yield* P.digit] }),
  'a callback of map': P.gen(function* () { return [yield* P.spaces.map(() => [...P.digit][0] === P.digit), yield* P.digit] }),
  'a callback of chain': P.spaces.chain(() => { const [a] = P.digit; return P.digit.map((d) => [a === P.digit, d]) }),
}

exports.applied = P.gen(function* () {
  const juxtaposed = P.gen(function* () { return yield* P.succeed(0) })
  return yield* P.expression(P.letter, [
    [P.infixLeft(juxtaposed, (f, x) => '(' + f + ' ' + x + ')')],
    [P.infixLeft(P.char('+'), (a, b) => a + ' + ' + b)],
  ])
})

exports.call = P.gen(function* () {
  yield* symbol('(')
  const numbers = [yield* token(P.natural)]
  while (yield* P.optional(P.lookAhead(P.oneOf(',0123456789')))) {
    yield* P.orMissing(symbol(','), ',')
    numbers.push(yield* token(P.natural))
  }
  yield* P.orMissing(symbol(')'), ')')
  return numbers
})

exports.octets = P.sepBy(P.gen(function* () {
  if (yield* P.optional(P.char('+'))) yield* P.warn('leave out the sign')
  const n = yield* P.natural
  if (n > 255) yield* P.report(n + ' is too large', n)
  return n
}), P.char('.'))

exports.line = P.recover(P.gen(function* () {
  const n = yield* P.natural
  yield* P.newline
  return n
}), { until: P.newline, fallback: null })

exports.short = P.many(P.recover(P.gen(function* () {
  const text = yield* P.filter(P.stringLiteral(), (value) => value.length < 3, 'too long')
  yield* P.char(';')
  return text
}), { until: P.char(';'), fallback: null }))

function* assignment() {
  const name = yield* token(P.identifier())
  if (yield* P.optional(symbol('='))) yield* token(P.natural)
  yield* P.optional(symbol(';'))
  return name
}
exports.statements = P.many(P.spanned(P.gen(function* () { return yield* assignment() }), { tight: true }))

exports.fields = P.many(P.gen(function* () {
  const length = yield* P.natural
  yield* P.char(':')
  const numbers = yield* P.within(P.count(length, P.anyChar), P.gen(function* () {
    const found = [yield* P.natural]
    while (yield* P.optional(P.char(','))) found.push(yield* P.natural)
    return found
  }))
  yield* P.spaces
  return numbers
}))

exports.within = P.gen(function* () {
  yield* P.keyword('in')
  yield* P.spaces
  return yield* P.identifier()
})

exports.sum = P.gen(function* () { return yield* P.chainl1(P.digit, P.char('+')) })
`

const offsetsOf = (errors) => errors.map((error) => error.offset)

describe.each([
  ['staged', staged(SOURCE)],
  ['unstaged', unstaged(SOURCE)],
])('%s', (_how, grammars) => {
  describe.each(allEngines)('on the %s engine', (_name, engine) => {
    const parse = (name, input, options?) => P.parse(engine(grammars[name]), input, options)

    test.each(Object.entries(grammars.asList))('a parser used as a list in %s reads nothing', (_where, block) => {
      expect(P.parse(engine(block), '7')).toSucceedWith([true, '7'])
    })

    test('an operator that matches nothing leaves the looser level its turn', () => {
      expect(parse('applied', 'fx+gyz')).toSucceedWith('(f x) + ((g y) z)')
    })

    test('an operator that gives no function is named', () => {
      expect(() => parse('sum', '1+2')).toThrow(P.GrammarError)
    })

    test('errors and warnings are noted', () => {
      const { errors, warnings, partial } = parse('octets', '300.+1.400')
      expect([offsetsOf(errors), offsetsOf(warnings), partial]).toEqual([[3, 10], [5], [300, 1, 400]])
      expect(Object.keys(parse('octets', '1.2'))).toEqual(['ok', 'value', 'end', 'state'])
    })

    test('a tight span ends at its last token', () => {
      const spans = parse('statements', 'a = 1; # one\n\n\nb  \nc=2 ').value
      expect(spans.map(({ start, end }) => [start.offset, end.offset])).toEqual([
        [0, 6],
        [15, 16],
        [19, 22],
      ])
    })

    test('an error in a field has the place of the outer file', () => {
      expect(parse('fields', '3:1,22:34')).toSucceedWith([[1, 2], [34]])
      const { error } = parse('fields', '1:1\n3:1,x', { start: { line: 40, column: 9 } })
      expect([error.line, error.column]).toEqual([41, 5])
    })

    test('a search does not begin a keyword inside a word', () => {
      const text = 'pin a, in b, inn c, éin d'
      expect([...P.findAll(engine(grammars.within), text)]).toEqual([{ value: 'b', start: 7, end: 11 }])
      expect(P.replaceAll(engine(grammars.within), text, (name) => `$&${name}`)).toBe('pin a, $&b, inn c, éin d')
    })
  })

  describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
    const parse = (name, input) => P.parse(engine(grammars[name]), input)

    test.each([
      ['(1, 2', [5], [1, 2]],
      ['(7, 8 9)', [6], [7, 8, 9]],
      ['(1 2 3', [3, 5, 6], [1, 2, 3]],
    ])('what is missing in %s is noted', (input, offsets, numbers) => {
      const { errors, partial } = parse('call', input)
      expect([offsetsOf(errors), partial]).toEqual([offsets, numbers])
    })

    test('a warning is listed beside a later failure', () => {
      const { errors, warnings } = parse('octets', '+1.?')
      expect([offsetsOf(errors), offsetsOf(warnings)]).toEqual([[3], [1]])
    })

    test('a skip starts after the value that was turned down', () => {
      const { errors, partial } = parse('short', '"a;b;c";"d";')
      expect([offsetsOf(errors), partial]).toEqual([[0], [null, 'd']])
    })

    test.each([[['5\n6x\n7\n']], [[...'5\n6x\n7\n']]])('keepGoing passes a bad line in %j', async (chunks) => {
      const seen = []
      for await (const result of P.parseEach(engine(grammars.line), chunks, { keepGoing: true }))
        seen.push(result.ok ? result.value : `line ${result.error.line}`)
      expect(seen).toEqual([5, 'line 2', 7])
    })
  })
})
