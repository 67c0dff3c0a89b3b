// Errors and warnings that a parse notes and goes past.

import * as P from 'fourfold'
import { collect } from '../stream/support.js'
import { allEngines, depthFirstEngines } from '../support/engines.js'

const symbol = P.symbol(P.spaces)
const number = P.lexeme(P.spaces)(P.natural)
const offsets = (errors) => errors.map(({ offset }) => offset)
const octet = number.chain((n) => (n < 256 ? P.succeed(n) : P.report('too large', n).as(n)))
const declaration = P.choice(P.string('let'), P.warn('write let', 7).skipThen(P.string('var')))

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const list = P.between(symbol('('), P.orMissing(symbol(')'), ')'), P.sepBy(number, P.orMissing(symbol(','), ',')))

  test('orMissing notes the error where the item would begin, and skips nothing', () => {
    const unclosed = P.parse(engine(P.string('go').skipThen(list)), 'go(1, 2')
    expect(unclosed).toMatchObject({ errors: [{ offset: 7, expected: ['")"'] }], partial: [1, 2] })
    const unparted = P.parse(engine(list), '(7, 8 9)')
    expect(unparted).toMatchObject({ errors: [{ offset: 6, expected: ['","'] }], partial: [7, 8, 9] })
    expect(P.parse(engine(list), '(7, 8)')).toEqual({ ok: true, value: [7, 8], end: 6, state: undefined })
  })

  const [noted, comma] = [P.report('noted').skipThen(P.char('a')), P.char(',')]
  test.each([
    ['too few items', P.many1(noted), '', [0, 0]],
    ['no item after a separator', P.sepBy(noted, comma), 'a,', [0, 2, 2]],
    ['no separator where one is due', P.sepBy1(P.char('b'), noted).thenSkip(P.eof), 'b?', [1]],
    ['no item after a separator that may trail', P.sepEndBy(noted, comma).thenSkip(P.eof), 'a,?', [0, 2]],
  ])('a repetition keeps what its last round has noted only if it fails: %s', (_what, parser, input, wanted) => {
    expect(offsets(P.parsePrefix(engine(parser), input).errors)).toEqual(wanted)
  })

  test('orMissing leaves a failure that consumed input', () => {
    const result = P.parse(engine(P.orMissing(P.seq(P.digit, P.digit), null)), '1x')
    expect([offsets(result.errors), 'partial' in result]).toEqual([[1], false])
  })

  test('orMissing inside an attempt never spoils valid input, and still mends the rest', () => {
    const group = P.attempt(P.seq(P.char('('), P.digit, P.orMissing(P.char(')'), ')')))
    const grammar = engine(P.choice(group, P.string('(1]')))
    expect(P.parse(grammar, '(1]')).toSucceedWith('(1]')
    expect(P.parse(grammar, '(2')).toMatchObject({ errors: [{ offset: 2 }], partial: ['(', '2', ')'] })
  })

  test('a warning is listed beside a later error, in its context', () => {
    const result = P.parse(engine(P.context('declaration', P.seq(declaration, P.digit))), 'var?')
    expect(result.errors).toMatchObject([{ offset: 3 }])
    expect(result.warnings).toMatchObject([{ offset: 0, data: [7], context: [{ name: 'declaration' }] }])
  })

  test('a note at the place of a failure does not hide it from recovery', () => {
    const item = P.seq(P.letter, P.report('odd'), P.warn('old'), P.digit)
    const result = P.parse(engine(P.recover(item, { until: P.char(';'), fallback: null })), 'a?;')
    expect([offsets(result.errors), offsets(result.warnings)]).toEqual([[1, 1], [1]])
  })

  describe('the skip starts after a value that a filter turns down', () => {
    const short = P.filter(P.regex(/"[^"]*"/), (text) => text.length < 5, 'too long')
    const brackets = [[P.char('('), P.char(')')]]
    test.each([
      ['until', short, {}],
      ['an attempt', P.attempt(short), {}],
      ['a context', P.context('text', short), {}],
      ['opaque', short, { opaque: P.regex(/#.*/) }],
      ['brackets', short, { brackets }],
    ])('with %s', (_what, value, options) => {
      const item = P.between(P.char('='), P.char(';'), value)
      const grammar = P.many(P.recover(item, { until: P.char(';'), fallback: null, ...options }))
      const result = P.parse(engine(grammar), '="a;=b";="c";')
      expect(result).toMatchObject({ errors: [{ offset: 1, messages: ['too long'] }], partial: [null, '"c"'] })
    })
  })

  describe.each([
    ['whole', (text) => [text]],
    ['cut everywhere', (text) => [...text]],
  ])('in a stream that comes %s', (_how, cut) => {
    const line = P.recover(P.natural.thenSkip(P.newline), { until: P.newline, fallback: null })
    const each = (item, text, options) => collect(P.parseEach(engine(item), cut(text), options))

    test('keepGoing goes on after an item that recovered', async () => {
      const results = [{ value: 5 }, { errors: [{ line: 2, column: 2 }], partial: null }, { ok: true, value: 7 }]
      expect(await each(line, '5\n6x\n7\n', { keepGoing: true })).toMatchObject(results)
      expect(await each(line, '5\n6x\n7\n')).toMatchObject(results.slice(0, 2))
      expect(await each(P.attempt(line), '5\n6x\n7\n', { keepGoing: true })).toMatchObject(results)
    })

    test('keepGoing stops at an item that did not recover, or that consumed nothing', async () => {
      for (const item of [line, P.orMissing(line, null)])
        expect(await each(item, '5\nx\n7\n', { keepGoing: true })).toMatchObject([{ ok: true }, { ok: false }])
    })

    test('each item has its own warnings, as parse gives them', async () => {
      const item = declaration.thenSkip(P.spaces)
      const text = 'var let\nvar\n'
      const [first, second] = P.parse(P.many(item), text).warnings
      expect((await each(item, text)).map(({ warnings }) => warnings)).toEqual([[first], undefined, [second]])
      expect(await P.parseStream(engine(P.many(item)), cut(text))).toEqual(P.parse(P.many(item), text))
    })
  })

  test('an item that ends in a note does not wait for the next chunk', async () => {
    const open = new ReadableStream({ start: (controller) => controller.enqueue('1;') })
    const results = P.parseEach(engine(P.seq(P.digit, P.char(';'), P.warn('old'))), open)
    expect((await results.next()).value.warnings).toHaveLength(1)
    await results.return()
  })
})

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  test('report notes an error and goes on', () => {
    expect(P.parse(engine(P.sepBy(octet, symbol(','))), '1,300,2,400')).toMatchObject({
      ok: false,
      errors: [
        { offset: 5, messages: ['too large'], data: [300] },
        { offset: 11, data: [400] },
      ],
      partial: [1, 300, 2, 400],
    })
  })

  test('a success has warnings only if there are any', () => {
    expect(P.parse(engine(declaration), 'let')).toStrictEqual({ ok: true, value: 'let', end: 3, state: undefined })
    const { ok, warnings } = P.parse(engine(declaration), 'var')
    expect([ok, warnings.map((warning) => P.formatError(warning))]).toEqual([
      true,
      ['input:1:1: warning: write let\n1 | var\n  | ^'],
    ])
  })

  test('notes roll back with the input', () => {
    const noisy = P.memo(P.seq(P.digit, P.warn('old'), P.report('bad')))
    const grammar = P.choice(P.attempt(P.seq(noisy, P.letter)), P.lookAhead(noisy).skipThen(P.digit))
    expect(P.parse(engine(grammar), '1')).toStrictEqual({ ok: true, value: '1', end: 1, state: undefined })
  })
})

test('under parallel nothing is missing, and a parse without errors wins', () => {
  expect('partial' in P.parse(P.parallel(P.seq(P.digit, P.orMissing(P.letter, '?'))), '1')).toBe(false)
  expect(P.parse(P.parallel(P.choice(P.digit.skipThen(P.report('bad')), P.digit)), '1')).toSucceedWith('1')
})

test('under parallel the warnings are those of the chosen parse, and keepGoing passes a report', async () => {
  const either = P.choice(P.warn('short').skipThen(P.digit), P.warn('long').skipThen(P.string('12')))
  expect(P.parse(P.parallel(either), '12').warnings.map(({ messages }) => messages)).toEqual([['long']])

  const item = P.choice(P.digit, P.letter.thenSkip(P.report('bad'))).thenSkip(P.orMissing(P.newline, ''))
  const seen = []
  for await (const result of P.parseEach(P.parallel(item), ['1\na', '\n2\n34\n5\n'], { keepGoing: true }))
    seen.push(result.ok ? result.value : [result.error.line, result.partial])
  expect(seen).toEqual(['1', [2, 'a'], '2', [4, undefined]])
})
