// Ways to read a run of letters that are quadratic on a plain chart. Each gives the length of the run.

import * as P from 'fourfold'

type Counter = P.Parser<number>

const a = P.char('a')
const one = a.as(1)
const longer = (rest: Counter): Counter => a.skipThen(rest).map((length) => length + 1)

function recursive(define: (self: Counter) => Counter): Counter {
  const self: Counter = P.rule('list', () => define(self))
  return self
}

const itself: Counter = P.gen(function* () {
  yield* a
  return 1 + (yield* P.option(0, itself))
})

const LISTS: Readonly<Record<string, Counter>> = {
  'Right recursion': recursive((self) => longer(self).or(one)),
  'With an optional part after the call': recursive((self) =>
    longer(P.option(0, self)).thenSkip(P.optional(P.char('b'))),
  ),
  'Through `filter`': recursive((self) => P.filter(longer(self).or(one), (length) => length > 0, 'none')),
  'Through `reject`': recursive((self) => P.reject(longer(self).or(one), P.string('ab'))),
  'Through `prefer`': recursive((self) => P.choice(P.prefer(longer(self)), one)),
  'Through `avoid`': recursive((self) => P.choice(P.avoid(longer(self)), one)),
  'A do-block that takes an `option` of itself': itself,
  'A `while` loop in a do-block': P.gen(function* () {
    let length = 0
    while (yield* P.optional(a)) length++
    return length
  }),
  'A do-block that takes `sepBy`': P.gen(function* () {
    return (yield* P.sepBy(a, P.spaces)).length
  }),
}

type Reader = (letters: string) => unknown

function firstParse(list: Counter, letters: string): unknown {
  const result = P.parseAll(list, letters)
  return result.ok ? [...result.value][0] : result.error
}

/** For each list: under `parallel` as the whole input, under `parallel` as a part of it, and under `parseAll`. */
export const readers: (readonly [title: string, whole: Reader, part: Reader, all: Reader])[] = Object.entries(
  LISTS,
).map(([title, list]) => {
  const whole = P.parallel(list)
  const part = whole.thenSkip(P.char(';'))
  return [
    title,
    (letters) => P.parseOrThrow(whole, letters),
    (letters) => P.parseOrThrow(part, `${letters};`),
    (letters) => firstParse(list, letters),
  ]
})
