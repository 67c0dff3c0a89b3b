import fc from 'fast-check'
import * as P from 'fourfold'

const leaves = [
  P.char('a'),
  P.char('b'),
  P.string('ab'),
  P.string('ba'),
  P.oneOf('ab'),
  P.oneOf('bc'),
  P.regex(/a+/),
  P.regex(/b?c/),
  P.regex(/c*/),
  P.regex(/a(?!b)/),
  P.takeWhile1((char) => char !== 'c'),
  P.eof,
  P.succeed(0),
  P.fail('no'),
]

const wrappers = [
  P.attempt,
  P.optional,
  P.many,
  P.many1,
  P.lookAhead,
  P.notFollowedBy,
  P.capture,
  P.memo,
  P.hidden,
  P.cut,
  (p) => p.label('thing'),
  (p) => P.context('place', p),
  (p) => P.filter(p, (value) => value !== 'b', 'not b'),
  (p) => P.lazy(() => p),
  (p) => P.rule('one', () => p),
  (p) => P.rule('two', () => p),
  (p) => P.rule('three', () => p),
  (p) => p.thenSkip(P.modifyState((n) => n + 1)),
]

const joiners = [
  P.seq,
  P.seq,
  P.choice,
  P.firstOf,
  P.sepBy,
  P.manyTill,
  (p, q) => p.chain(() => q),
  (p, q) =>
    P.gen(function* () {
      return [yield* p, yield* q]
    }),
]

export const grammars = fc.letrec((tie) => ({
  grammar: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...leaves),
    fc.tuple(fc.constantFrom(...wrappers), tie('grammar')).map(([wrap, p]) => wrap(p)),
    fc.tuple(fc.constantFrom(...joiners), tie('grammar'), tie('grammar')).map(([join, p, q]) => join(p, q)),
  ),
})).grammar

const words = (length) => (length === 0 ? [''] : words(length - 1).flatMap((word) => [...'abc'].map((c) => word + c)))

/** Every text over the grammars' alphabet, up to a length. */
export const textsUpTo = (length) => Array.from({ length: length + 1 }, (_, n) => words(n)).flat()

/** The result of a parse, or the message of what it throws. */
export function outcomeOf(parser, input) {
  try {
    return P.parsePrefix(parser, input, { state: 0 })
  } catch (error) {
    if (error instanceof P.GrammarError) return error.message
    throw error
  }
}
