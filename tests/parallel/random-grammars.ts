// Random grammars as plain data, with two readings of each: as a parser, and as Claessen's bag of results.

import fc from 'fast-check'
import * as P from 'fourfold'

const unit = (value, at, state) => [{ value, at, state }]
const bind = (results, next) => results.flatMap(({ value, at, state }) => next(value, at, state))
const fmap = (results, change) => results.map((result) => ({ ...result, value: change(result.value) }))
const orElse = (results, other) => (results.length > 0 ? results : other())

/** Every result of `root` at the start of `input`, in the order in which a backtracking search meets them. */
export function bagOf(root, input) {
  const run = ([kind, ...args], at, state) => meanings[kind](at, state, ...args)
  const cons = (head, rest) => bind(head, (x, at, state) => fmap(rest(at, state), (xs) => [x, ...xs]))
  const loop = (isGreedy, first, later, stops) => {
    const from = (item, count) => (at, state) => {
      const round = run(item, at, state)
      const more = cons(round, from(later, count + 1))
      return isGreedy && round.length > 0 ? more : [...more, ...stops(count, at, state)]
    }
    return from(first, 0)
  }
  const stop = (min) => (count, at, state) => (count >= min ? unit([], at, state) : [])
  const meanings = {
    string: (at, state, text) => (input.startsWith(text, at) ? unit(text, at + text.length, state) : []),
    oneOf: (at, state, chars) => (at < input.length && chars.includes(input[at]) ? unit(input[at], at + 1, state) : []),
    munch(at, state, chars) {
      const [text] = input.slice(at).match(`^[${chars}]*`)
      return unit(text, at + text.length, state)
    },
    succeed: (at, state, value) => unit(value, at, state),
    fail: () => [],
    eof: (at, state) => (at === input.length ? unit('$', at, state) : []),
    bump: (at, state) => unit(state, at, state + 1),
    self: (at, state) => run(root, at, state),
    seq: (at, state, p, q) => cons(run(p, at, state), (...next) => fmap(run(q, ...next), (y) => [y])),
    skipThen: (at, state, p, q) => bind(run(p, at, state), (_, ...next) => run(q, ...next)),
    thenSkip: (at, state, p, q) => fmap(meanings.seq(at, state, p, q), ([x]) => x),
    branch: (at, state, p, even, odd) => bind(run(p, at, state), (x, ...next) => run(isEven(x) ? even : odd, ...next)),
    filter: (at, state, p) => run(p, at, state).filter(({ value }) => isEven(value)),
    choice: (at, state, ...ps) => ps.flatMap((p, index) => fmap(run(p, at, state), (x) => [index, x])),
    option: (at, state, p) => [...run(p, at, state), ...unit('-', at, state)],
    firstOf: (at, state, p, q) => orElse(run(p, at, state), () => run(q, at, state)),
    lookAhead: (at, state, p) => bind(run(p, at, state), (x) => unit(x, at, state)),
    notFollowedBy: (at, state, p) => (run(p, at, state).length > 0 ? [] : unit('!', at, state)),
    longest: (at, state, p) => longestOf(run(p, at, state)),
    reject: (at, state, p, q) => run(p, at, state).filter((x) => run(q, at, state).every((y) => y.at !== x.at)),
    depthFirst(at, state, p) {
      const result = P.parsePrefix(parserOf(p), input.slice(at), { state })
      return result.ok ? unit(result.value, at + result.end, result.state) : []
    },
    leftRecursive: (at, state, base, suffix) =>
      bind(run(base, at, state), (seed, ...next) =>
        fmap(meanings.many(...next, suffix), (xs) => xs.reduce(pair, seed)),
      ),
    capture: (at, state, p) => run(p, at, state).map((x) => ({ ...x, value: input.slice(at, x.at) })),
    many: (at, state, p) => loop(false, p, p, stop(0))(at, state),
    many1: (at, state, p) => loop(false, p, p, stop(1))(at, state),
    skipMany: (at, state, p) => fmap(meanings.many(at, state, p), () => undefined),
    fold: (at, state, p) => fmap(meanings.many(at, state, p), (xs) => xs.reduce(pair, '0')),
    greedy: (at, state, p) => loop(true, p, p, stop(0))(at, state),
    twice: (at, state, p) => meanings.seq(at, state, p, p),
    sepBy: (at, state, p, sep) => loop(false, p, ['skipThen', sep, p], stop(0))(at, state),
    sepEndBy: (at, state, p, sep) =>
      loop(false, p, ['skipThen', sep, p], (count, ...here) => [
        ...(count > 0 ? fmap(run(sep, ...here), () => []) : []),
        ...unit([], ...here),
      ])(at, state),
    manyTill: (at, state, p, end) =>
      orElse(
        fmap(run(end, at, state), () => []),
        () => cons(run(p, at, state), (...next) => meanings.manyTill(...next, p, end)),
      ),
  }
  for (const kind of WRAPPERS) meanings[kind] = (at, state, p) => run(p, at, state)
  return run(root, 0, 0)
}

export const longestOf = (results) => results.filter(({ at }) => results.every((other) => other.at <= at))

const isEven = (value) => JSON.stringify(value ?? '').length % 2 === 0
const pair = (a, b) => [a, b]
const WRAPPERS = ['label', 'hidden', 'attempt', 'rule', 'context', 'memo', 'compile']

const boxed = (p) => p.map((x) => [x])

function* twoOf(p, q) {
  const first = yield* p
  return [first, yield* q]
}

/** The same parsers as do-blocks. Under the build step some have a flow that settles each next site, and some have not. */
const IN_DO_STYLE = {
  seq: (p, q) =>
    P.gen(function* () {
      return [yield* p, yield* q]
    }),
  thenSkip: (p, q) =>
    P.gen(function* () {
      return (yield* twoOf(p, q))[0]
    }),
  skipThen: (p, q) =>
    P.gen(function* () {
      const given = [p, q]
      yield* given.shift()
      return yield* given.shift()
    }),
  branch: (p, even, odd) =>
    P.gen(function* () {
      if (isEven(yield* p)) return yield* even
      return yield* odd
    }),
  many: (p) =>
    P.gen(function* () {
      const items = []
      for (let item; (item = yield* P.optional(boxed(p)));) items.push(item[0])
      return items
    }),
  fold: (p) =>
    P.gen(function* () {
      let sofar = '0'
      for (let rounds = 0; rounds < 1000; rounds++) {
        const item = yield* P.option(null, boxed(p))
        if (item === null) break
        sofar = pair(sofar, item[0])
      }
      return sofar
    }),
  many1: (p) =>
    P.gen(function* () {
      const first = yield* p
      return [first, ...(yield* P.many(p))]
    }),
}

/** With `isSpaced`, a token takes the spaces after it, so that few tokens make a long input. */
export function parserOf(root, isDoStyle = false, isSpaced = false) {
  const self = P.lazy(() => parser)
  const token = (p) => (isSpaced ? p.thenSkip(P.regex(/ */)) : p)
  const forms = {
    ...P,
    munch: (chars) => P.takeWhile((char) => chars.includes(char)),
    eof: () => P.eof.as('$'),
    bump: () => P.getState().thenSkip(P.modifyState((n) => n + 1)),
    self: () => self,
    string: (text) => token(P.string(text)),
    oneOf: (chars) => token(P.oneOf(chars)),
    skipThen: (p, q) => p.skipThen(q),
    thenSkip: (p, q) => p.thenSkip(q),
    branch: (p, even, odd) => p.chain((x) => (isEven(x) ? even : odd)),
    filter: (p) => P.filter(p, isEven, 'odd'),
    choice: (...ps) => P.choice(...ps.map((p, index) => p.map((x) => [index, x]))),
    option: (p) => P.option('-', p),
    notFollowedBy: (p) => P.notFollowedBy(p).as('!'),
    fold: (p) => P.foldMany(p, '0', pair),
    greedy: (p) => P.greedy(P.many(P.lazy(() => p))),
    leftRecursive(base, suffix) {
      const rule = P.rule('left', () => P.choice(P.seq(rule, suffix), base))
      return rule
    },
    ranked: (p, q, r) => P.choice(P.avoid(p), q, P.prefer(r)),
    upTo: (p) => P.repeat(0, 2, p),
    greedySepEndBy: (p, separator) =>
      P.greedy(
        P.sepEndBy(
          P.lazy(() => p),
          separator,
        ),
      ),
    twice: (p) => P.count(2, p),
    label: (p) => p.label('thing'),
    rule: (p) => P.rule('named', () => p),
    context: (p) => P.context('part', p),
    ...(isDoStyle && IN_DO_STYLE),
  }
  const build = ([kind, ...args]) => forms[kind](...args.map((arg) => (Array.isArray(arg) ? build(arg) : arg)))
  const parser = build(root)
  return parser
}

const node = (kind, ...parts) => fc.tuple(fc.constant(kind), ...parts)

const solidLeaf = fc.oneof(
  node('string', fc.constantFrom('a', 'b', 'c', 'd', 'ab', 'ba')),
  node('oneOf', fc.constantFrom('ab', 'cd', 'bc')),
)

/** `monotone` leaves out whatever looks ahead or is biased. `isOpen` allows recursion. */
function grammarOf(depth, monotone, isOpen, isLeftRecursive = false) {
  const leaf = fc.oneof(
    { weight: 10, arbitrary: solidLeaf },
    node('munch', fc.constantFrom('a', 'bc')),
    node('succeed', fc.constant('e')),
    fc.constantFrom(['fail', 'no'], ['eof'], ['bump']),
    ...(isOpen ? [{ weight: 2, arbitrary: node('skipThen', solidLeaf, fc.constant(['option', ['self']])) }] : []),
  )
  if (depth === 0) return leaf
  const any = grammarOf(depth - 1, monotone, isOpen, isLeftRecursive)
  const solid = fc.oneof(solidLeaf, node('seq', solidLeaf, any), node('thenSkip', any, solidLeaf))
  const among = (kinds, ...parts) => fc.tuple(fc.constantFrom(...kinds), ...parts)
  return fc.oneof(
    { weight: 2, arbitrary: leaf },
    { weight: 4, arbitrary: among(['seq', 'seq', 'skipThen', 'thenSkip'], any, any) },
    { weight: 2, arbitrary: node('choice', any, any) },
    node('choice', any, any, any),
    node('branch', any, any, any),
    { weight: 3, arbitrary: among(['option', 'filter', 'capture', 'twice', ...WRAPPERS], any) },
    { weight: 2, arbitrary: among(['many', 'many1', 'skipMany', 'fold'], solid) },
    among(['sepBy', 'sepEndBy'], solid, solidLeaf),
    ...(monotone
      ? []
      : [
          among(['firstOf', 'reject'], any, any),
          among(['lookAhead', 'notFollowedBy', 'longest'], any),
          fc.oneof(node('greedy', solid), node('manyTill', solid, any)),
          node('depthFirst', grammarOf(depth - 1, true, false)),
          ...(isLeftRecursive ? [{ weight: 3, arbitrary: node('leftRecursive', any, solid) }] : []),
        ]),
  )
}

export const grammars = grammarOf(3, false, true, true)
/** A left-recursive rule decides how often it repeats before all else, so its order is not that of the reference. */
export const orderedGrammars = grammarOf(3, false, true)
export const monotoneGrammars = grammarOf(3, true, true)
export const smallGrammars = grammarOf(2, false, false)

/** Grammars that give up many branches depth-first, with all that the reference has no meaning for. */
export const backtrackingGrammars = fc.letrec((tie) => {
  const any = tie('any')
  const attempted = node('attempt', node('seq', any, any))
  const solid = fc.oneof(solidLeaf, node('seq', solidLeaf, any), node('attempt', node('thenSkip', any, solidLeaf)))
  return {
    any: fc.oneof(
      { maxDepth: 3, depthSize: 'max' },
      { weight: 3, arbitrary: grammarOf(1, false, true) },
      { weight: 2, arbitrary: node('choice', attempted, any) },
      { weight: 2, arbitrary: node('seq', any, any) },
      node('choice', any, any),
      node('firstOf', attempted, any),
      node('ranked', any, any, any),
      node('reject', any, any),
      node('branch', any, any, any),
      fc.tuple(fc.constantFrom('many', 'greedy', 'fold'), solid),
      fc.tuple(fc.constantFrom('sepBy', 'sepEndBy', 'greedySepEndBy', 'manyTill'), solid, any),
      fc.tuple(fc.constantFrom('option', 'filter', 'lookAhead', 'notFollowedBy', 'upTo', 'longest'), any),
      fc.tuple(fc.constantFrom('cut', 'memo', 'depthFirst', 'parallel', 'rule'), any),
    ),
  }
}).any

export const inputs = fc.array(fc.string({ unit: fc.constantFrom('a', 'a', 'b', 'b', 'c', 'd'), maxLength: 5 }), {
  minLength: 6,
  maxLength: 6,
})
