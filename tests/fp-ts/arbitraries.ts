import fc from 'fast-check'
import * as P from 'fourfold'

/** Parsers of strings that consume or not, succeed or fail, and use the state, in every combination. */
export const parsers = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      P.char('a'),
      P.char('b'),
      P.string('ab'),
      P.anyChar,
      P.succeed(''),
      P.fail('no'),
      P.capture(P.many(P.char('a'))),
      P.getState().map(String),
      P.modifyState((n) => n * 2 + 1).as('+'),
    ),
    fc.tuple(tie('any'), tie('any')).map(([p, q]) => P.seq(p, q).map((pair) => pair.join(''))),
    fc.tuple(tie('any'), tie('any')).map(([p, q]) => p.or(q)),
    tie('any').map(P.attempt),
    tie('any').map((p) => p.label('label')),
  ),
})).any

export const values = fc.string({ unit: fc.constantFrom('x', 'y'), maxLength: 2 })
export const functions = fc.func(values)
export const predicates = fc.func(fc.boolean())
// Not `fc.func(parsers)`, which would print a whole graph for every call.
export const continuations = fc.array(parsers, { minLength: 2, maxLength: 2 }).map((next) => (a) => next[a.length % 2])

export const functionParsers = fc.tuple(parsers, functions).map(([p, f]) => p.map((a) => (b) => f(a, b)))

export const INPUTS = ['', 'a', 'b', 'aa', 'ab', 'ba', 'aab', 'aba', 'a?']
