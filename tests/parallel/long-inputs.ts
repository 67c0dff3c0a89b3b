// Grammars that read any number of `a`s and give that number. Each is quadratic on a chart with no follow sets.

import * as P from 'fourfold'

const more = (count) => count + 1

function recursive(define) {
  const self = P.lazy(() => define(self))
  return self
}

export const inCombinators = (a) => {
  const longer = (self) => a.skipThen(self).map(more)
  const one = a.as(1)
  return {
    'right recursion': recursive((self) =>
      P.choice(
        P.seq(a, self).map(([, count]) => count + 1),
        one,
      ),
    ),
    'an optional part after the call': recursive((self) =>
      P.seq(a, P.option(0, self), P.optional(P.char('b'))).map(([, count]) => count + 1),
    ),
    filter: recursive((self) => P.filter(longer(self).or(one), (count) => count > 0, 'none')),
    reject: recursive((self) => P.reject(longer(self).or(one), P.string('ab'))),
    prefer: recursive((self) => P.choice(P.prefer(longer(self)), one)),
    avoid: recursive((self) => P.choice(P.avoid(longer(self)), one)),
  }
}

export function inDoStyle(a) {
  const itself = P.gen(function* () {
    yield* a
    return 1 + (yield* P.option(0, itself))
  })
  const checking = P.gen(function* () {
    yield* a
    const count = yield* P.option(0, checking)
    if (count < 0) yield* P.fail(`${count} is too few`)
    return count + 1
  })
  function* counted(item) {
    const seen = []
    while (yield* P.optional(item)) seen.push(0)
    return seen.length
  }
  return {
    'a do-block that takes an option of itself': itself,
    'one that also tests the value': checking,
    'a loop in a do-block': P.gen(function* () {
      let count = 0
      while (yield* P.optional(a)) count++
      return count
    }),
    'a loop in a helper': P.gen(function* () {
      const count = yield* counted(a)
      if (count < 0) yield* P.fail('too few')
      return count
    }),
    'a loop with a bound': P.gen(function* () {
      let count = 0
      while (count < 1e6 && (yield* P.optional(a))) count++
      return count
    }),
    'a do-block that takes sepBy': P.gen(function* () {
      return (yield* P.sepBy(a, P.spaces)).length
    }),
    'one that also tests the list': P.gen(function* () {
      const items = yield* P.sepBy(a, P.spaces)
      if (items.length < 0) yield* P.fail('too few')
      return yield* P.succeed(items.length)
    }),
    'a chain after many': P.many(a).chain((items) => P.succeed(items.length)),
  }
}
