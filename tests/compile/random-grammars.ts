// Random grammars as plain data, so that fast-check can shrink and print them.

import fc from 'fast-check'
import * as P from 'fourfold'
import { seededRuns } from '../support/runs.js'

export const runs = seededRuns(1)

const CHARS = ['a', 'a', 'a', 'b', 'b', 'c', '1', ',', 'é', '😀', '\ud83d', '\ude00']
const REGEXES = [
  /a*/,
  /[ab]+/,
  /a?b/,
  /ab|ac/,
  /(?:ab)*/,
  /(?:a|b)c?/,
  /a+(?!b)/,
  /[^a,]+/,
  /[^a]/u,
  /[^b]*b/u,
  /😀+|é/u,
  /A/i,
  /a{2}/,
  /\bb/,
  /(?<=a)b?/,
  /$/,
]
const PREDICATES = [(char) => char === 'a', (char) => char !== 'b', (char) => char > '~', (char) => char < 'c']
const RULES = 2

const char = fc.constantFrom(...CHARS)
const text = (maxLength, minLength = 0) => fc.array(char, { minLength, maxLength }).map((chars) => chars.join(''))
const index = (list) => fc.nat(list.length - 1)
const node = (kind, ...parts) => fc.tuple(fc.constant(kind), ...parts)
const weighted = (weight, arbitrary) => ({ weight, arbitrary })

/** What `inputsFor` builds from. */
export const pieces = fc.array(fc.oneof(char, char, text(3)), { minLength: 40, maxLength: 40 })

const leaf = fc.oneof(
  weighted(8, node('string', char)),
  weighted(4, node('string', text(3))),
  weighted(3, node('oneOf', text(3, 1))),
  weighted(2, node('noneOf', text(2, 1))),
  weighted(4, node('regex', index(REGEXES))),
  weighted(4, fc.tuple(fc.constantFrom('satisfy', 'takeWhile', 'takeWhile1'), index(PREDICATES))),
  weighted(3, node('rule', fc.nat(RULES - 1))),
  weighted(
    6,
    fc.tuple(
      fc.constantFrom(
        ...['succeed', 'fail', 'eof', 'anyChar', 'getState', 'bump', 'bump', 'position', 'primitive', 'ignoreCase'],
        ...['warn', 'warn', 'report'],
      ),
    ),
  ),
)

const UNARY = [
  ...['attempt', 'attempt', 'attempt', 'lookAhead', 'notFollowedBy', 'label', 'label', 'hidden', 'capture', 'map'],
  ...['map', 'optional', 'optional', 'many', 'many1', 'skipMany', 'skipMany1', 'fold', 'twice', 'upToTwo', 'memo'],
  ...['cut', 'context', 'filter', 'compile', 'as', 'number', 'orMissing'],
]
const BINARY = [
  ...['thenSkip', 'thenSkip', 'skipThen', 'skipThen', 'sepBy', 'sepBy1', 'sepEndBy', 'manyTill', 'many1Till'],
  ...['struct', 'chain', 'gen', 'recover', 'except', 'chainl1', 'within'],
]

const { tree } = fc.letrec((tie) => {
  const several = fc.array(tie('tree'), { minLength: 2, maxLength: 4 })
  return {
    tree: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      weighted(4, leaf),
      weighted(6, fc.tuple(fc.constantFrom(...UNARY), tie('tree'))),
      weighted(4, fc.tuple(fc.constantFrom(...BINARY), tie('tree'), tie('tree'))),
      weighted(5, fc.tuple(fc.constantFrom('seq', 'choice', 'choice', 'firstOf'), several)),
      weighted(1, node('prefixed', tie('tree'), several)),
      weighted(1, node('keywords', fc.array(text(3, 1), { minLength: 3, maxLength: 12 }))),
      weighted(1, node('fresh', tie('tree'))),
    ),
  }
})

/** The start, and the bodies of the rules. */
export const grammars = fc.tuple(tree, fc.array(tree, { minLength: RULES, maxLength: RULES }))

const fewLeaves = fc.constantFrom(['oneOf', 'ab'], ['oneOf', 'ab'], ['string', 'b'], ['rule', 0])
const around = (part) =>
  fc.oneof(
    fc.tuple(fc.constantFrom('many', 'many1', 'skipMany', 'twice', 'upToTwo', 'as', 'label', 'capture'), part),
    fc.tuple(fc.constantFrom('thenSkip', 'skipThen', 'struct', 'sepBy', 'sepEndBy', 'manyTill'), part, part),
    node('choice', fc.tuple(part, part)),
  )
const tried = fc
  .oneof(around(fewLeaves), around(fewLeaves), around(around(fewLeaves)))
  .map((part) => ['optional', ['attempt', ['lookAhead', ['fresh', part]]]])

/** At each offset, do-blocks build and try parsers that are made of the same few parts. */
export const lookAlikes = fc
  .array(tried, { minLength: 16, maxLength: 16 })
  .map((tries) => [['many', ['seq', [...tries, ['anyChar']]]], [['string', 'a']]])

const same = (parser) => parser

const isOdd = (value) => JSON.stringify([value]).length % 2 === 1

const takesOneOrComplains = P.primitive(({ input, offset }, cok, cerr, eok, eerr) => {
  if (input[offset] === 'a') return cok('prim', { offset: offset + 1 }, { expected: ['more'] })
  if (input[offset] === 'b') return cerr({ message: 'no b' })
  return input[offset] === 'c' ? eok('none') : eerr({ expected: ['prim'] })
})

/**
 * `onCallback` hears of each `map`, `chain` and do-block that runs, by its place in the tree.
 * `aroundMap` and `aroundRule` can wrap each `map` and the body of each rule.
 */
export function build([start, bodies], { onCallback = () => {}, aroundMap = same, aroundRule = same } = {}) {
  const rules = bodies.map((body, at) => P.rule(`rule ${at}`, () => aroundRule(make(body, `r${at}`))))

  function make([kind, first, second], id) {
    const p = () => make(first, `${id}.0`)
    const q = () => make(second, `${id}.1`)
    const all = (parts) => parts.map((part, at) => make(part, `${id}.${at + 2}`))
    switch (kind) {
      case 'string':
      case 'oneOf':
      case 'noneOf':
        return P[kind](first)
      case 'regex':
        return P.regex(REGEXES[first])
      case 'satisfy':
      case 'takeWhile':
      case 'takeWhile1':
        return P[kind](PREDICATES[first])
      case 'rule':
        return rules[first]
      case 'succeed':
        return P.succeed(id)
      case 'warn':
      case 'report':
        return P[kind](id)
      case 'within':
        return P.within(p(), q())
      case 'orMissing':
        return P.orMissing(p(), id)
      case 'fail':
        return P.fail(`failed ${id}`)
      case 'eof':
      case 'anyChar':
      case 'position':
        return P[kind]
      case 'getState':
        return P.getState()
      case 'bump':
        return P.modifyState((state) => ({ ...state, count: state.count + 1 }))
      case 'primitive':
        return takesOneOrComplains
      case 'ignoreCase':
        return P.stringIgnoreCase('AB')
      case 'label':
        return p().label(`label ${id}`)
      case 'map':
        return aroundMap(
          p().map((value) => (onCallback(id), { mapped: value })),
          id,
        )
      case 'number':
        return P.capture(p()).thenSkip(P.spaces).map(Number)
      case 'chainl1':
        return P.chainl1(
          p(),
          q().as((left, right) => (onCallback(id), [left, right])),
        )
      case 'as':
        return p().as(id)
      case 'fold':
        return P.foldMany(p(), 'seed', (sum, item) => [sum, item])
      case 'twice':
        return P.count(2, p())
      case 'upToTwo':
        return P.repeat(0, 2, p())
      case 'context':
        return P.context(`context ${id}`, p())
      case 'filter':
        return P.filter(p(), isOdd, 'even')
      case 'thenSkip':
      case 'skipThen':
        return p()[kind](q())
      case 'except':
        return P.notFollowedBy(p()).skipThen(q())
      case 'struct':
        return P.struct({ left: p(), ['__proto__']: q() })
      case 'chain': {
        const next = q()
        return p().chain((value) => (onCallback(id), isOdd(value) ? next : P.succeed(value)))
      }
      case 'gen': {
        const [head, tail] = [p(), q()]
        return P.gen(function* () {
          onCallback(id)
          const value = yield* head
          return isOdd(value) ? [value, yield tail] : value
        })
      }
      case 'fresh':
        return P.gen(function* () {
          return yield* p()
        })
      case 'recover':
        return P.recover(p(), { until: q(), fallback: 'recovered' })
      case 'seq':
      case 'choice':
      case 'firstOf':
        return P[kind](...all(first))
      case 'prefixed': {
        const prefix = p()
        return P.choice(...all(second).map((rest) => P.attempt(P.seq(prefix, rest))), prefix)
      }
      case 'keywords':
        return P.choice(...first.map((word) => P.string(word).as(word)), ...[...'0123456'].map((d) => P.char(d).as(d)))
      default:
        return second === undefined ? P[kind](p()) : P[kind](p(), q())
    }
  }

  return make(start, 's')
}

/** The result of a parse, or the mistake in the grammar that stopped it. */
export function outcomeOf(parser, input, options = {}, parse = P.parsePrefix) {
  try {
    return parse(parser, input, { state: { count: 0, path: [] }, maxDepth: 200, ...options })
  } catch (error) {
    if (error instanceof P.GrammarError) return { mistake: error.message }
    throw error
  }
}

const TOO_SLOW = new Error('This input makes the grammar backtrack exponentially.')

/** Few random texts get past a random grammar's first character, so each text here extends one that got to its end. */
export function inputsFor(grammar, pieces) {
  let steps
  const step = P.succeed(0).map(() => {
    if (++steps > 1000) throw TOO_SLOW
  })
  const parser = build(grammar, { aroundRule: (body) => step.skipThen(body) })
  const inputs = new Set()
  let stem = ''
  for (const [at, piece] of ['', ...pieces].entries()) {
    const input = stem + piece
    try {
      steps = 0
      const result = outcomeOf(parser, input)
      inputs.add(input)
      if ((result.ok ? result.end : result.error?.offset) === input.length) stem = input
    } catch (error) {
      if (error !== TOO_SLOW) throw error
    }
    if (stem.length > 10 || at % 20 === 19) stem = ''
  }
  return [...inputs]
}
