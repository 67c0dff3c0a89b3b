import * as P from 'fourfold'
import { depthFirstEngines } from '../support/engines.js'

const [a, b] = [P.char('a'), P.char('b')]
const log = (entry) => P.modifyState((entries) => entries + entry)

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const stateAfter = (grammar, input) => P.parsePrefix(engine(grammar), input, { state: '' }).state

  test('the state is read and written in order, and comes back in the result', () => {
    const grammar = P.seq(
      P.getState(),
      P.setState(5),
      P.getState(),
      P.modifyState((n) => n * 2),
    )
    expect(P.parse(engine(grammar), '', { state: 1 })).toEqual({
      ok: true,
      value: [1, undefined, 5, undefined],
      end: 0,
      state: 10,
    })
  })

  test.each([[undefined], [null], [0], [false], [() => 1]])('the state can be %p', (state) => {
    expect(P.parse(engine(P.getState()), '', { state }).value).toBe(state)
    expect(P.parse(engine(P.setState(state)), '', { state: 1 }).state).toBe(state)
  })

  test('a run does not see the state of the one before', () => {
    const parser = engine(log('x'))
    expect([P.parse(parser, '', { state: '1' }).state, P.parse(parser, '', { state: '2' }).state]).toEqual(['1x', '2x'])
  })

  const block = P.gen(function* () {
    yield* log('x')
    yield* b
  })

  test.each([
    ['an alternative that consumed nothing', P.seq(log('x'), b).or(log('y')), 'a', 'y'],
    ['an attempt', P.attempt(P.seq(a, log('x'), b)).or(log('y')), 'a', 'y'],
    ['firstOf', P.firstOf(P.seq(a, log('x'), b), P.seq(a, log('y'))), 'a', 'y'],
    ['a do-block', P.optional(block), 'a', ''],
    ['a chain', P.optional(P.succeed(0).chain(() => block)), 'a', ''],
    ['lookAhead', P.lookAhead(P.seq(a, log('x'))), 'a', ''],
    ['notFollowedBy', P.notFollowedBy(P.seq(a, log('x'), b)), 'a', ''],
    ['the round that ends many', P.many(P.seq(log('x'), a)), 'aab', 'xx'],
    ['the separator that ends sepBy', P.sepBy(a, P.seq(log(','), b)), 'aba', ','],
    ['the item that ends sepEndBy', P.sepEndBy(P.seq(log('x'), a), P.seq(b, log(','))), 'ab', 'x,'],
    ['the ends that manyTill tried', P.manyTill(a, P.seq(log('.'), b)), 'aab', '.'],
  ])('the state rolls back from %s', (_place, grammar, input, state) => {
    expect(stateAfter(log('>').skipThen(grammar), input)).toBe(`>${state}`)
  })

  test('the state stays after a success that consumed nothing', () => {
    expect(stateAfter(P.seq(P.attempt(log('x')), P.optional(log('y')), P.capture(log('z'))), '')).toBe('xyz')
  })
})
