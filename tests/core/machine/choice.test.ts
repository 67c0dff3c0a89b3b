import * as P from 'fourfold'
import { depthFirstEngines } from '../../support/engines.js'

const [a, b, c] = [P.char('a'), P.char('b'), P.char('c')]
const ab = P.seq(a, b)

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (grammar, input, options?) => P.parse(engine(grammar), input, options)

  describe('choice', () => {
    test('gives the first alternative that succeeds, not the longest', () => {
      expect(parse(P.choice(a.as(1), a.as(2)), 'a')).toSucceedWith(1)
      expect(parse(P.choice(a, P.string('ab')), 'ab')).toFailAt(1, ['end of input'])
    })

    test('commits once an alternative has consumed input', () => {
      expect(parse(P.choice(ab, P.string('ac')), 'ac')).toFailAt(1, ['"b"'])
      expect(parse(ab.or(P.string('ac')), 'ac')).toFailAt(1, ['"b"'])
    })

    test('moves on from a literal that matched only in part', () => {
      expect(parse(P.choice(P.string('<in>'), P.string('<out>')), '<out>')).toSucceedWith('<out>')
    })

    test('moves on from a sequence whose earlier steps consumed nothing', () => {
      for (const step of [
        P.getState(),
        P.position,
        P.succeed(0),
        P.spaces,
        P.lookAhead(b),
        P.regex(/x*/),
        P.string(''),
      ])
        expect(parse(P.choice(P.seq(step, a), b), 'b', { state: 0 })).toSucceedWith('b')
    })

    test('stops at an alternative that succeeds on no input', () => {
      expect(parse(P.choice(P.succeed(0), a), 'a')).toFailAt(0, ['end of input'])
    })

    test('expects what every alternative expected, once each', () => {
      expect(parse(P.choice(c, a, b, a), '?')).toFailAt(0, ['"a"', '"b"', '"c"'])
    })

    test('fails expecting nothing when it has no alternatives', () => {
      expect(parse(P.choice(), '')).toFailAt(0, [])
      expect(parse(P.firstOf(), '')).toFailAt(0, [])
    })
  })

  describe('attempt', () => {
    test('lets a choice move on after input was consumed', () => {
      expect(parse(P.choice(P.attempt(ab), P.string('ac')), 'ac')).toSucceedWith('ac')
    })

    test('keeps the error where it happened, and the furthest one wins', () => {
      expect(parse(P.choice(P.attempt(ab), c), 'a?')).toFailAt(1, ['"b"'])
      expect(parse(P.choice(c, P.attempt(ab)), 'a?')).toFailAt(1, ['"b"'])
      expect(parse(P.choice(P.attempt(ab), P.attempt(P.seq(a, c))), 'a?')).toFailAt(1, ['"b"', '"c"'])
    })

    test('forgets its error once another alternative consumes input', () => {
      expect(parse(P.choice(P.attempt(P.seq(a, b, c)), a), 'ab?')).toFailAt(1, ['end of input'])
    })

    test('does not undo a success', () => {
      expect(parse(P.choice(P.seq(P.attempt(ab), c), P.string('ab?')), 'ab?')).toFailAt(2, ['"c"'])
    })
  })

  test('firstOf attempts every alternative, the last too', () => {
    expect(parse(P.firstOf(ab, P.seq(a, c)), 'ac')).toSucceedWith(['a', 'c'])
    expect(parse(P.firstOf(c, ab).or(P.string('a?')), 'a?')).toSucceedWith('a?')
  })

  describe('lookAhead', () => {
    test('gives the value and consumes nothing', () => {
      expect(parse(P.seq(P.lookAhead(ab), P.string('ab')), 'ab')).toSucceedWith([['a', 'b'], 'ab'])
    })

    test('fails having consumed input if its parser does', () => {
      expect(parse(P.lookAhead(ab).or(P.string('ac')), 'ac')).toFailAt(1, ['"b"'])
    })

    test('forgets what its parser could still have taken', () => {
      expect(parse(P.seq(P.lookAhead(P.many(a)), b), '?')).toFailAt(0, ['"b"'])
    })
  })

  describe('notFollowedBy', () => {
    test('succeeds where its parser fails, however far that got', () => {
      expect(parse(P.notFollowedBy(ab).skipThen(P.string('ac')), 'ac')).toSucceedWith('ac')
    })

    test('fails where it stands, without consuming', () => {
      expect(parse(P.seq(c, P.notFollowedBy(ab)), 'cab')).toFailAt(1, [])
      expect(parse(P.notFollowedBy(ab).or(P.string('ab')), 'ab')).toSucceedWith('ab')
    })

    test('fails when its parser succeeds on no input, with an error that can be printed', () => {
      const result = parse(P.notFollowedBy(P.eof), '')
      expect(result).toFailAt(0, [])
      expect(P.formatError(result.error)).toMatch(/1:1.*unexpected end of input/is)
    })

    test('adds nothing to what is expected, and takes nothing away', () => {
      expect(parse(P.seq(P.optional(c), P.notFollowedBy(a), b), '?')).toFailAt(0, ['"b"', '"c"'])
    })
  })
})
