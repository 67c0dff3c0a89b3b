import fc from 'fast-check'
import * as P from 'fourfold'
import { depthFirstEngines } from '../support/engines.js'

const LEAVES = [
  P.char('a'),
  P.char('b'),
  P.string('ab'),
  P.spaces,
  P.eof,
  P.fail('no'),
  P.getState(),
  P.modifyState((n) => n + 1),
  P.char('a').thenSkip(P.modifyState((n) => n * 2)),
]

const WRAPPERS = [
  (p, q) => P.seq(p, q),
  (p, q) => P.seq(p, q),
  (p, q) => P.choice(p, q),
  (p, q) => P.firstOf(P.seq(p, q), p),
  (p, q) => P.firstOf(P.seq(p, q), P.modifyState((n) => n + 1).skipThen(p)),
  (p) => P.seq(P.lookAhead(p), p),
  (p) => P.notFollowedBy(p).or(p),
  (p) => P.repeat(0, 3, p),
  (p) => p.label('label'),
  (p) => P.hidden(p),
  (p) => P.cut(p),
  (p) => P.context('context', p),
  (p) => P.filter(P.capture(p), (text) => text.length !== 2, 'two'),
  (p) => P.recover(p, { until: P.char('b'), fallback: '?' }),
  (p) => P.aligned(P.anyChar.skipThen(p)),
  (p) => P.indented(p),
]

/** Each step wraps earlier parsers, so that they are shared. `mark` is applied to every one. */
function build(steps, mark) {
  const parsers = LEAVES.map(mark)
  const recent = (back) => parsers.at(-1 - (back % parsers.length))
  for (const [wrapper, first, second] of steps) parsers.push(mark(WRAPPERS[wrapper](recent(first), recent(second))))
  return parsers.at(-1)
}

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  test('shared prefixes are parsed once', () => {
    let runs = 0
    const sum = P.lazy(() => P.choice(P.attempt(P.seq(atom, P.char('-'), sum)), atom))
    const group = P.between(
      P.char('[').map(() => runs++),
      P.char(']'),
      sum,
    )
    const atom = P.memo(P.choice(group, P.char('n')))
    expect(P.parse(engine(sum), '['.repeat(30) + 'n' + ']'.repeat(30))).toSucceedWith('n')
    expect(P.parse(engine(sum), '['.repeat(30) + ']'.repeat(30))).toFailAt(30, ['"["', '"n"'])
    expect(runs).toBe(60)
  })

  test('the state is part of the key only where it is used', () => {
    let runs = 0
    const twice = (parser) => P.firstOf(parser.thenSkip(P.char('!')), P.setState(2).skipThen(parser))
    const stateless = twice(P.memo(P.letter.map(() => ++runs)))
    expect(P.parse(engine(stateless), 'a', { state: 1 })).toMatchObject({ value: 1, state: 2 })
    const stateful = twice(P.memo(P.letter.skipThen(P.getState())))
    expect(P.parse(engine(stateful), 'a', { state: 1 })).toSucceedWith(2)
  })

  test('nothing is remembered from one parse to the next', () => {
    const letter = engine(P.memo(P.letter))
    expect(['a', 'b'].map((input) => P.parseOrThrow(letter, input))).toEqual(['a', 'b'])
  })

  test('it changes no result and no error', () => {
    const step = fc.tuple(fc.nat(WRAPPERS.length - 1), fc.oneof(fc.nat(1), fc.nat(12)), fc.nat(12))
    const inputs = fc.array(fc.stringMatching(/^[aab \n]{0,6}$/), { minLength: 8, maxLength: 8 })
    const property = fc.property(
      fc.noBias(fc.array(fc.noBias(step), { minLength: 3, maxLength: 9 })),
      inputs,
      (steps, texts) => {
        const plain = build(steps, (parser) => parser)
        const memoised = engine(build(steps, (parser) => P.memo(parser)))
        for (const text of texts)
          expect(P.parsePrefix(memoised, text, { state: 1 })).toEqual(P.parsePrefix(plain, text, { state: 1 }))
      },
    )
    fc.assert(property, { seed: 8, numRuns: 120 })
  })
})
