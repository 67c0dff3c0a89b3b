import * as P from 'fourfold'
import { depthFirstEngines } from '../support/engines.js'

const consumedOk = P.primitive(({ offset }, cok) => cok('cok', { offset: offset + 1 }, { expected: ['more'] }))
const consumedError = P.primitive(({ offset }, _cok, cerr) => cerr({ offset: offset + 1, expected: ['cerr'] }))
const emptyOk = P.primitive((_state, _cok, _cerr, eok) => eok('eok', {}, { expected: ['some'] }))
const emptyError = P.primitive((_state, _cok, _cerr, _eok, eerr) => eerr({ expected: ['eerr'], message: 'why' }))

describe.each(depthFirstEngines)("on the %s engine, a user's primitive", (_name, engine) => {
  const parse = (grammar, input, options?) => P.parse(engine(grammar), input, options)

  test('that calls cok moves on, and commits a choice', () => {
    expect(parse(P.many(P.lookAhead(P.letter).skipThen(consumedOk)), 'ab')).toSucceedWith(['cok', 'cok'])
    expect(parse(P.seq(consumedOk, P.digit).or(P.string('ab')), 'ab')).toFailAt(1, ['more', 'digit'])
  })

  test('that calls cerr commits a choice, unless it is attempted', () => {
    expect(parse(consumedError.or(P.letter), 'a')).toFailAt(1, ['cerr'])
    expect(parse(P.attempt(consumedError).or(P.letter), 'a')).toSucceedWith('a')
  })

  test('that calls cerr commits even where its error has not moved', () => {
    const stuck = P.primitive((_state, _cok, cerr) => cerr({ expected: ['stuck'] }))
    expect(parse(stuck.or(P.letter), 'a')).toFailAt(0, ['stuck'])
    expect(parse(P.attempt(stuck).or(P.digit), 'a')).toFailAt(0, ['stuck', 'digit'])
  })

  test('that calls eok leaves a choice open', () => {
    expect(parse(P.seq(emptyOk, P.digit).or(P.letter), 'a')).toSucceedWith('a')
    expect(parse(P.seq(emptyOk, P.digit), 'a')).toFailAt(0, ['some', 'digit'])
    expect(() => parse(P.many(emptyOk), '')).toThrow(P.GrammarError)
  })

  test('that calls eerr lets a choice move on, and takes a label', () => {
    expect(parse(emptyError.or(P.letter), 'a')).toSucceedWith('a')
    expect(parse(emptyError.or(P.letter), '1').error).toMatchObject({ expected: ['eerr', 'letter'], messages: ['why'] })
    expect(parse(emptyError.label('mine'), '1')).toFailAt(0, ['mine'])
  })

  test('sees the input, the offset and the state, and its state rolls back', () => {
    const swap = P.primitive(({ input, offset, user }, cok) => cok(user, { offset: offset + 1, user: input[offset] }))
    const grammar = P.seq(swap, P.firstOf(P.seq(swap, P.digit), P.letter))
    expect(parse(grammar, 'ab', { state: 0 })).toEqual({ ok: true, value: [0, 'b'], end: 2, state: 'a' })
  })

  test.each([
    ['returns nothing', () => {}],
    ['calls cok without moving', (_state, cok) => cok(0)],
    ['calls cok past the end', (_state, cok) => cok(0, { offset: 2 })],
    ['calls eok having moved', (_state, _cok, _cerr, eok) => eok(0, { offset: 1 })],
  ])('that %s is a GrammarError', (_mistake, step) => {
    expect(() => parse(P.primitive(step), 'a')).toThrow(P.GrammarError)
  })
})
