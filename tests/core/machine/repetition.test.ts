import * as P from 'fourfold'
import { depthFirstEngines } from '../../support/engines.js'

const [a, b, slash] = [P.char('a'), P.char('b'), P.char('/')]
const ab = P.capture(P.seq(a, b))
const bracket = P.char('^').as((left, right) => `(${left}^${right})`)

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (grammar, input) => P.parse(engine(grammar), input)

  test.each([
    ['many', P.many(ab), '', []],
    ['many', P.many(ab), 'abab', ['ab', 'ab']],
    ['many1', P.many1(ab), 'ab', ['ab']],
    ['skipMany', P.skipMany(ab), 'abab', undefined],
    ['foldMany', P.foldMany(P.digit, '>', (text, digit) => `${text}${digit}.`), '12', '>1.2.'],
    ['count', P.count(0, a), '', []],
    ['count', P.count(3, P.optional(a)), 'a', ['a', undefined, undefined]],
    ['manyTill', P.manyTill(P.anyChar, slash), '/', []],
    ['manyTill', P.seq(P.manyTill(P.anyChar, slash), P.string('b/')), 'a/b/', [['a'], 'b/']],
    ['sepBy', P.sepBy(P.digit, slash), '', []],
    ['sepBy', P.sepBy(P.spaces, slash), '//', ['', '', '']],
    ['sepBy1', P.sepBy1(P.digit, P.optional(slash)), '1/23', ['1', '2', '3']],
    ['endBy', P.endBy(P.digit, slash), '1/2/', ['1', '2']],
    ['sepEndBy', P.sepEndBy(P.digit, slash), '1/2/', ['1', '2']],
    ['sepEndBy', P.sepEndBy(P.digit, slash), '1/2', ['1', '2']],
    ['chainl1', P.chainl1(P.digit, bracket), '1^2^3', '((1^2)^3)'],
    ['chainr1', P.chainr1(P.digit, bracket), '1^2^3', '(1^(2^3))'],
    ['chainr1', P.chainr1(P.digit, bracket), '1', '1'],
  ])('%s succeeds (%#)', (_loop, grammar, input, value) => {
    expect(parse(grammar, input)).toSucceedWith(value)
  })

  test.each([
    ['many', P.many(ab), 'abac', 3, ['"b"']],
    ['many1', P.many1(ab), '', 0, ['"a"']],
    ['count', P.count(2, a), 'a', 1, ['"a"']],
    ['count', P.count(2, a), 'aaa', 2, ['end of input']],
    ['manyTill', P.manyTill(a, slash), 'aa', 2, ['"a"', '"/"']],
    ['manyTill', P.manyTill(P.anyChar, ab), 'xac', 2, ['"b"']],
    ['sepBy', P.sepBy(P.digit, slash), '1/', 2, ['digit']],
    ['sepBy1', P.sepBy1(P.digit, slash), '', 0, ['digit']],
    ['endBy', P.endBy(P.digit, slash), '1/2', 3, ['"/"']],
    ['sepEndBy', P.sepEndBy(P.digit, slash), '1//', 2, ['digit', 'end of input']],
    ['sepEndBy', P.sepEndBy(P.digit, slash), '/', 0, ['digit', 'end of input']],
    ['chainl1', P.chainl1(P.digit, bracket), '1^', 2, ['digit']],
    ['chainr1', P.chainr1(P.digit, bracket), '1^2?', 3, ['"^"', 'end of input']],
  ])('%s fails (%#)', (_loop, grammar, input, offset, expected) => {
    expect(parse(grammar, input)).toFailAt(offset, expected)
  })

  test('a repetition is greedy and gives nothing back', () => {
    expect(parse(P.seq(P.many(a), a), 'aa')).toFailAt(2, ['"a"'])
  })

  test('a count that the input claims is not allocated ahead', () => {
    const counted = P.regex(/\d+/).chain((size) => P.count(Number(size), a))
    expect(parse(counted, '9007199254740991aa')).toFailAt(18, ['"a"'])
  })
})
