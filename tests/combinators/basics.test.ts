import * as P from 'fourfold'
import { depthFirstEngines } from '../support/engines.js'

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (parser, input, options?) => P.parse(engine(parser), input, options)

  test.each([
    ['upper', 'AÉǅ𝐀', 'a1ß', 'upper-case letter'],
    ['lower', 'aéß𝐚', 'A1漢', 'lower-case letter'],
    ['alphaNum', 'a9漢𝐚', '_ ٣', 'letter or digit'],
    ['hexDigit', '09afAF', 'gG/:@`', 'hexadecimal digit'],
    ['octDigit', '07', '8/', 'octal digit'],
    ['tab', '\t', ' ', 'tab'],
    ['newline', '\n', '\r', 'line feed'],
  ])('%s takes its characters and no others', (name, accepted, refused, label) => {
    expect(parse(P.many(P[name]), accepted)).toSucceedWith([...accepted])
    for (const char of refused) expect(parse(P[name], char)).toFailAt(0, [label])
  })

  test('every line ending is one end of line', () => {
    expect(parse(P.many(P.endOfLine), '\n\r\n\r\r\n')).toSucceedWith(['\n', '\n', '\n', '\n'])
    expect(parse(P.endOfLine, 'x')).toFailAt(0, ['end of line'])
    expect(parse(P.crlf, '\r\n')).toSucceedWith('\n')
    expect(parse(P.crlf.or(P.string('\rx')), '\rx')).toSucceedWith('\rx')
  })

  test('repeat keeps within its bounds', () => {
    const digits = P.repeat(2, 3, P.digit)
    expect(parse(digits, '1')).toFailAt(1, ['digit'])
    expect(parse(digits, '12')).toSucceedWith(['1', '2'])
    expect(parse(digits, '12x')).toFailAt(2, ['digit', 'end of input'])
    expect(parse(digits, '1234')).toFailAt(3, ['end of input'])
    expect(parse(P.repeat(0, 0, P.digit), '')).toSucceedWith([])
    expect(parse(P.repeat(1, Infinity, P.digit), '123')).toSucceedWith(['1', '2', '3'])
  })

  test('a count may be a bigint', () => {
    const counted = P.uint64LE.chain((times) => P.count(times, P.uint8))
    expect(parse(counted, Uint8Array.of(2, 0, 0, 0, 0, 0, 0, 0, 7, 8))).toSucceedWith([7, 8])
    expect(parse(counted, new Uint8Array(9).fill(0xff))).toFailAt(9, ['any byte'])
  })

  test('an impossible count that comes from the input is a failure', () => {
    const counted = P.signed(P.float).chain((times) => P.count(times, P.letter))
    for (const times of ['1e999', '-1', '0.5'])
      expect(parse(counted, `${times}a`).error.messages).toEqual([`${Number(times)} is not a possible count`])
    expect(parse(counted, '1e15a')).toFailAt(5, ['letter'])
    expect(
      parse(
        P.natural.chain((max) => P.repeat(2, max, P.letter)),
        '1a',
      ),
    ).toFailAt(1)
  })

  test('the forms with a 1 need an item', () => {
    const semicolon = P.char(';')
    for (const parser of [P.skipMany1(P.digit), P.endBy1(P.digit, semicolon), P.sepEndBy1(P.digit, semicolon)])
      expect(parse(parser, '')).toFailAt(0, ['digit'])
    expect(parse(P.many1Till(P.digit, semicolon), ';')).toFailAt(0, ['digit'])
    expect(parse(P.skipMany1(P.digit), '12')).toSucceedWith(undefined)
    expect(parse(P.endBy1(P.digit, semicolon), '1;2')).toFailAt(3, ['";"'])
    expect(parse(P.sepEndBy1(P.digit, semicolon), '1;2')).toSucceedWith(['1', '2'])
    expect(parse(P.many1Till(P.digit, semicolon), '12;')).toSucceedWith(['1', '2'])
  })

  test('skipManyTill expects its end or another item', () => {
    expect(parse(P.skipManyTill(P.digit, P.char(';')), '12;')).toSucceedWith(undefined)
    expect(parse(P.skipManyTill(P.digit, P.char(';')), '12')).toFailAt(2, ['";"', 'digit'])
  })

  test('chainl and chainr fall back only when there is no operand', () => {
    const minus = P.char('-').as((a, b) => a - b)
    expect(parse(P.chainl(P.natural, minus, null), '8-4-2')).toSucceedWith(2)
    expect(parse(P.chainr(P.natural, minus, null), '8-4-2')).toSucceedWith(6)
    expect(parse(P.chainl(P.natural, minus, null), '')).toSucceedWith(null)
    expect(parse(P.chainr(P.natural, minus, null), '8-')).toFailAt(2)
  })

  test('spanned gives both ends, in code points across lines', () => {
    expect(parse(P.char('😀').skipThen(P.spanned(P.string('a\r\nb'))), '😀a\r\nb')).toSucceedWith({
      start: { offset: 2, line: 1, column: 2 },
      value: 'a\r\nb',
      end: { offset: 6, line: 2, column: 2 },
    })
  })

  test('offset is that of position, after a byte-order mark too', () => {
    const places = P.seq(
      P.offset,
      P.position.map(({ offset }) => offset),
    )
    expect(parse(P.letter.skipThen(places), '\ufeffa')).toSucceedWith([2, 2])
  })

  test('withState hides the outer state and puts it back', () => {
    const inner = P.withState(1, P.modifyState((n) => n + 1).skipThen(P.getState()))
    expect(parse(P.seq(inner, P.getState()), '', { state: 'outer' })).toSucceedWith([2, 'outer'])
    expect(parse(P.withState(1, P.digit).or(P.getState()), '', { state: 'outer' })).toSucceedWith('outer')
  })
})

test.each([
  [() => P.repeat(3, 2, P.digit), /Swap them/],
  [() => P.repeat(-1, 2, P.digit), /whole number/],
  [() => P.repeat(0, 1.5, P.digit), /whole number/],
  [() => P.count(P.digit, 2), /parser last/],
  [() => P.repeat(P.digit, 1, 2), /parser last/],
  [() => P.stringLiteral("'"), /stringLiteral takes an object of options/],
  [() => P.identifier(['if']), /such as { reserved/],
  [() => P.keyword('if', true), /such as { ignoreCase/],
  [() => P.blockComment('(*', '*)', true), /such as { nested/],
  [() => P.permutation(), /such as { required/],
  [() => P.naturalInBase(37), /2 to 36/],
  [() => P.keyword(''), /at least one character/],
  [() => P.lineComment(''), /at least one character/],
  [() => P.blockComment('/*', ''), /at least one character/],
  [() => P.longestString('+', ''), /at least one character/],
  [() => P.stringLiteral({ quote: '' }), /at least one character/],
  [() => P.operator('+', '+-'), /array of texts/],
  [() => P.identifier({ reserved: 'if' }), /array of reserved words/],
  [() => P.identifier({ start: /a/ }), /Expected a parser/],
  [() => P.keyword('a', { part: /a/ }), /Expected a parser/],
  [() => P.optional(undefined), /lazy/],
  [() => P.endBy(undefined, P.digit), /lazy/],
  [() => P.signed(undefined), /lazy/],
  [() => P.lexeme(' '), /Expected a parser/],
  [() => P.seq(P.digit, ','), /got string. Wrap it in string\(\)/],
  [() => P.choice([P.digit]), /got array. Spread it/],
  [() => P.many(P.identifier), /got function. Call it/],
  [() => P.filter(P.digit, () => true), /filter takes a message/],
  [() => P.lexeme(P.spaces)(undefined), /lazy/],
  [() => P.expression(P.digit, [P.prefix(P.char('-'), String)]), /array of operators/],
  [() => P.expression(P.digit, [[P.char('-')]]), /holds only what prefix/],
  [() => P.infixLeft(P.char('-')), /infixLeft takes a function/],
  [() => P.permutation({ a: P.digit }), /under required or optional/],
  [() => P.permutation({ required: { a: P.digit }, optional: { a: P.letter } }), /both required and optional/],
  [() => P.permutation({ required: { a: 'a', b: P.digit, c: P.digit, d: P.digit, e: P.digit } }), /Expected a parser/],
  [() => P.recover(P.digit, { fallback: 0 }), /until, brackets or both/],
])('a wrong argument is a GrammarError that names the mend: %#', (build, message) => {
  expect(build).toThrow(P.GrammarError)
  expect(build).toThrow(message)
})
