import fc from 'fast-check'
import * as P from 'fourfold'
import * as F from 'fourfold/fp-ts'
import * as E from 'fp-ts/lib/Either.js'
import { identity } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as S from 'fp-ts/lib/string.js'
import { depthFirstEngines } from '../support/engines.js'
import { continuations, functionParsers, functions, INPUTS, parsers, predicates, values } from './arbitraries.js'
import { searchSize } from '../support/runs.js'

const { map, ap, of, chain } = F.Monad
const { alt, zero } = F.Alternative
const { filter, filterMap, compact, partition, partitionMap, separate } = F.Filterable
const { concat, empty } = F.getMonoid(S.Monoid)
const or = (p, q) => alt(p, () => q)

const [p, v, f, k, fp] = [parsers, values, functions, continuations, functionParsers]
const maybes = fc.func(fc.oneof(fc.constant(O.none), v.map(O.some)))
const eithers = fc.func(fc.oneof(v.map(E.left), v.map(E.right)))

/** A name, what to generate, and the two parsers that must be equal. */
const LAWS = [
  ['Functor: identity', [p], (p) => [map(p, identity), p]],
  ['Functor: composition', [p, f, f], (p, f, g) => [map(map(p, f), g), map(p, (a) => g(f(a)))]],
  [
    'Apply: composition',
    [fp, fp, p],
    (g, f, p) => [
      ap(
        ap(
          map(g, (g) => (f) => (a) => g(f(a))),
          f,
        ),
        p,
      ),
      ap(g, ap(f, p)),
    ],
  ],
  ['Applicative: identity', [p], (p) => [ap(of(identity), p), p]],
  ['Applicative: homomorphism', [f, v], (f, a) => [ap(of(f), of(a)), of(f(a))]],
  [
    'Applicative: interchange',
    [fp, v],
    (f, a) => [
      ap(f, of(a)),
      ap(
        of((f) => f(a)),
        f,
      ),
    ],
  ],
  ['Applicative: derived map', [p, f], (p, f) => [ap(of(f), p), map(p, f)]],
  ['Chain: associativity', [p, k, k], (p, f, g) => [chain(chain(p, f), g), chain(p, (a) => chain(f(a), g))]],
  ['Chain: derived ap', [fp, p], (f, p) => [ap(f, p), chain(f, (f) => map(p, f))]],
  ['Monad: left identity', [v, k], (a, f) => [chain(of(a), f), f(a)]],
  ['Monad: right identity', [p], (p) => [chain(p, of), p]],
  ['Alt: associativity', [p, p, p], (p, q, r) => [or(or(p, q), r), or(p, or(q, r))]],
  ['Alt: distributivity', [p, p, f], (p, q, f) => [map(or(p, q), f), or(map(p, f), map(q, f))]],
  ['Alternative: left identity', [p], (p) => [or(zero(), p), p]],
  ['Alternative: right identity', [p], (p) => [or(p, zero()), p]],
  ['Alternative: annihilation', [p, f], (p, f) => [ap(map(zero(), f), p), zero()]],
  [
    'ChainRec: equals plain recursion',
    [k],
    (next) => {
      const step = (seed) => map(next(seed), (a) => (seed.length < 3 ? E.left(`${seed}.${a}`) : E.right(seed + a)))
      const recursion = (seed) => chain(step(seed), E.match(recursion, of))
      return [F.ChainRec.chainRec('', step), recursion('')]
    },
  ],
  ['Filterable: identity', [p], (p) => [filterMap(p, O.some), p]],
  [
    'Filterable: composition',
    [p, maybes, maybes],
    (p, f, g) => [filterMap(filterMap(p, f), g), filterMap(p, (a) => O.chain(g)(f(a)))],
  ],
  ['Filterable: derived filter', [p, predicates], (p, test) => [filter(p, test), filterMap(p, O.fromPredicate(test))]],
  ['Filterable: derived compact', [p, maybes], (p, f) => [compact(map(p, f)), filterMap(p, f)]],
  ['Filterable: partition, left', [p, predicates], (p, test) => [partition(p, test).left, filter(p, (a) => !test(a))]],
  ['Filterable: partition, right', [p, predicates], (p, test) => [partition(p, test).right, filter(p, test)]],
  ['Filterable: partitionMap', [p, eithers], (p, f) => [partitionMap(p, f).left, filterMap(p, (a) => O.getLeft(f(a)))]],
  ['Filterable: separate', [p, eithers], (p, f) => [separate(map(p, f)).right, filterMap(p, (a) => O.getRight(f(a)))]],
  ['FromEither: a Right is of', [v], (a) => [F.FromEither.fromEither(E.right(a)), of(a)]],
  ['FromEither: a Left stops a chain', [v, k], (e, f) => [chain(F.fromEither(E.left(e)), f), F.fromEither(E.left(e))]],
  ['Semigroup: associativity', [p, p, p], (p, q, r) => [concat(concat(p, q), r), concat(p, concat(q, r))]],
  ['Monoid: left identity', [p], (p) => [concat(empty, p), p]],
  ['Monoid: right identity', [p], (p) => [concat(p, empty), p]],
]

const holds = (observe) => (_law, arbitraries, sides) =>
  fc.assert(
    fc.property(...arbitraries, (...generated) => {
      const [left, right] = sides(...generated)
      expect(observe(left)).toBe(observe(right))
    }),
    { seed: 1, numRuns: searchSize(30) },
  )

describe.each(depthFirstEngines)('on the %s engine, errors included', (_name, engine) => {
  // The alternative shows whether a failure has consumed input, and `parse` what a success could still have taken.
  const observe = (side) => {
    const parser = engine(side.or(P.anyChar.as('other')))
    const results = INPUTS.flatMap((input) => [P.parse, P.parsePrefix].map((run) => run(parser, input, { state: 0 })))
    return JSON.stringify(results)
  }

  test.each(LAWS)('%s', holds(observe))
})

describe('breadth-first, for the bag of results', () => {
  const observe = (side) => {
    const parser = P.seq(
      side,
      P.takeWhile(() => true),
      P.getState(),
    )
    const bags = INPUTS.map((input) => P.parseAll(parser, input, { state: 0 }))
    return JSON.stringify(
      bags.map((bag) => (bag.ok ? Array.from(bag.value, (parse) => JSON.stringify(parse)).sort() : [])),
    )
  }

  test.each([
    ...LAWS,
    ['Alternative: distributivity', [fp, fp, p], (f, g, p) => [ap(or(f, g), p), or(ap(f, p), ap(g, p))]],
  ])('%s', holds(observe))
})
