import * as P from 'fourfold'
import { depthFirstEngines } from '../../support/engines.js'

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (parser, input) => P.parse(engine(parser), input)
  const ab = P.seq(P.char('a'), P.char('b'))

  describe('filter', () => {
    const octet = P.filter(
      P.natural,
      (n) => n < 256,
      (n) => ({ message: `${n} is too large`, data: { n } }),
    )

    test('it points at the start of the value, with the message and the data', () => {
      expect(parse(P.sepBy(octet, P.char('.')), '1.255')).toSucceedWith([1, 255])
      expect(parse(P.sepBy(octet, P.char('.')), '1.300.2').error).toMatchObject({
        offset: 2,
        expected: [],
        messages: ['300 is too large'],
        data: [{ n: 300 }],
      })
    })

    test('it has consumed what its parser did', () => {
      expect(parse(octet.or(P.natural), '300')).toFailAt(0, [])
      expect(parse(P.attempt(octet).or(P.natural), '300')).toSucceedWith(300)
      expect(parse(P.filter(P.succeed(0), Boolean, 'zero').or(P.digit), '1')).toSucceedWith('1')
    })

    test('it can point at any offset that has been read', () => {
      const at = (offset) => P.letter.skipThen(P.filter(P.count(2, P.digit), () => false, { message: 'no', offset }))
      expect([0, 2, 3, 99].map((offset) => parse(at(offset), 'a12!').error.offset)).toEqual([0, 2, 3, 3])
      expect(() => parse(at(NaN), 'a12')).toThrow(P.GrammarError)
    })
  })

  test('unexpected and fail put their own words into the error', () => {
    expect(parse(P.choice(P.unexpected('keyword'), P.fail('no', 7), P.digit), 'if').error).toMatchObject({
      unexpected: 'keyword',
      expected: ['digit'],
      messages: ['no'],
      data: [7],
    })
  })

  test('hidden keeps a parser out of what is expected, but not its inner errors', () => {
    expect(parse(P.hidden(ab).or(P.digit), '?')).toFailAt(0, ['digit'])
    expect(parse(P.hidden(P.many(ab)).skipThen(P.digit), 'ab?')).toFailAt(2, ['digit'])
    expect(parse(P.hidden(ab), 'a?')).toFailAt(1, ['"b"'])
  })

  describe('cut', () => {
    const committed = P.char('a').skipThen(P.cut(P.char('b')))

    test.each([
      ['attempt', P.attempt(P.attempt(committed)).or(P.string('ac'))],
      ['firstOf', P.firstOf(committed, P.string('ac'))],
      ['notFollowedBy', P.notFollowedBy(committed).skipThen(P.string('ac'))],
      ['many', P.many(P.attempt(committed)).skipThen(P.string('ac'))],
      ['memo', P.firstOf(P.memo(committed), P.string('ac'))],
    ])('%s does not undo it', (_wrapper, grammar) => {
      expect(parse(grammar, 'ac')).toFailAt(1, ['"b"'])
    })

    test('it holds with no input consumed, and keeps its label', () => {
      expect(parse(P.cut(P.digit).label('count').or(P.letter), 'a')).toFailAt(0, ['count'])
    })

    test('it covers its own parser alone', () => {
      expect(parse(P.cut(P.digit.or(P.letter)), 'a')).toSucceedWith('a')
      expect(parse(P.firstOf(committed.thenSkip(P.digit), P.string('abc')), 'abc')).toSucceedWith('abc')
    })
  })

  describe('context', () => {
    const list = P.context('list', P.between(P.char('['), P.char(']'), P.many(P.context('pair', ab))))
    const contexts = (parser, input) =>
      parse(parser, input).error.context.map(({ name, offset }) => `${name}@${offset}`)

    test('it lists what is open at the error, innermost first', () => {
      expect(contexts(list, '[aba?')).toEqual(['pair@3', 'list@0'])
      expect(contexts(list, '[ab?')).toEqual(['list@0'])
      expect(contexts(list, '?')).toEqual([])
      expect(contexts(list, '[]?')).toEqual([])
    })

    test('it goes through attempt with the furthest error', () => {
      expect(contexts(P.firstOf(P.digit, list), '[a?')).toEqual(['pair@1', 'list@0'])
    })
  })
})
