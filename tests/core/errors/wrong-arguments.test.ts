// Takes a right call of every export, and spoils one argument, or one part of an argument, at a time.

import * as P from 'fourfold'
import * as E from 'fourfold/editor'
import * as F from 'fourfold/fp-ts'
import * as plugin from 'fourfold/plugin'
import { link } from 'fourfold/runtime'
import * as T from 'fourfold/tools'

const a = P.char('a')
const yes = () => true
const same = (value) => value
const toParser = () => a
const right = { _tag: 'Right', right: 1 }
const some = { _tag: 'Some', value: 1 }
const combine = a.as(same)
const words = { start: P.letter, part: P.letter, reserved: ['b'], ignoreCase: true }
const member = { precedence: 1, define: toParser }
const open = P.openRule('r', () => [member])
const running = { state: 0, source: 'f', start: { line: 1, column: 1 }, maxDepth: 99, keepBom: true, encoding: 'utf-8' }
const streaming = { ...running, signal: new AbortController().signal, maxLength: 99 }
const chart = { maxAlternatives: 99, without: ['fusion'] }
const sampling = { samples: ['a'], state: 0 }
const tokens = { position: () => ({ line: 1, column: 1 }), end: () => ({ line: 1, column: 2 }), describe: String }
const bytes = Uint8Array.of(97, 97)

/** Each row has names, and then the arguments of a call. A curried function has a further list for each call. */
const MAIN = [
  ['many many1 skipMany skipMany1 optional attempt capture hidden lookAhead notFollowedBy cut memo', [a]],
  ['aligned indented lineFold signed depthFirst greedy prefer avoid scoped', [a]],
  ['seq choice firstOf whiteSpace manyTill many1Till skipManyTill within reject', [a, a]],
  ['sepBy sepBy1 endBy endBy1 sepEndBy sepEndBy1', [a, a]],
  ['char string stringIgnoreCase oneOf noneOf unexpected lineComment bytes', ['a']],
  ['range longestString', ['a', 'b']],
  ['fail report warn', ['message', 0]],
  ['succeed setState byte takeBytes naturalInBase', [2]],
  ['satisfy takeWhile1 satisfyByte token', [yes, 'label']],
  ['takeWhile takeBytesWhile modifyState lift', [yes]],
  ['getState anyToken', []],
  ['chainl1 chainr1', [a, combine]],
  ['chainl chainr', [a, combine, 0]],
  ['infixLeft infixRight infixNone prefix postfix', [a, same]],
  ['expression', [a, [[P.infixLeft(a, same)]]]],
  ['option withState count', [1, a]],
  ['repeat', [1, 2, a]],
  ['foldMany', [a, 0, same]],
  ['between', [a, a, a]],
  ['struct', [{ a }]],
  ['permutation', [{ required: { a }, optional: { b: P.digit }, separator: a }]],
  ['recover', [a.skipThen(P.digit), { until: a, brackets: [[a, a]], opaque: a, fallback: 0 }]],
  ['orMissing', [a, 0]],
  ['spanned', [a, { tight: true }]],
  ['floatWith', [{ leadingPoint: true, trailingPoint: true }]],
  ['stringLiteral', [{ quote: 'a', escapes: { n: '\n' }, multiline: true }]],
  ['blockComment', ['a', 'b', { nested: true }]],
  ['lexeme', [P.spaces], [a]],
  ['symbol', [P.spaces], ['a']],
  ['identifier', [words]],
  ['keyword', ['a', words]],
  ['operator', ['a', ['a', 'ab']]],
  ['context', ['name', a]],
  ['filter', [a, () => false, { message: 'no', data: 0, offset: 0 }]],
  ['regex', [/a/]],
  ['lazy', [toParser]],
  ['rule', ['name', toParser]],
  ['gen', [function* () {}]],
  ['primitive', [(_state, _cok, _cerr, eok) => eok(1), { reads: 'text', reach: 1 }]],
  ['lengthPrefixed', [P.uint8]],
  ['openRule', ['name', () => [member]]],
  ['level', [open, 1]],
  ['extend', [open, member]],
  ['tokenGroup', [{ literals: ['a'], patterns: { digit: P.digit }, skip: P.spaces }]],
  ['compile', [a, { without: ['inlining'] }]],
  ['generateModule', [a, sampling]],
  ['parallel longest', [a, { ...chart, ambiguity: 'pick' }]],
  ['parse parsePrefix parseOrThrow findAll', [a, 'b', running]],
  ['parse parsePrefix parseOrThrow findAll', [a, bytes, running]],
  ['parse findAll', [P.spanned(P.anyToken()), [1, 2], { tokens }]],
  ['parseAll', [a, 'b', { ...running, ...chart }]],
  ['parseAsync', [a, 'b', streaming]],
  ['parseStream parseEach', [a, ['a', 'b'], streaming]],
  ['parseStream parseEach', [a, [bytes], streaming]],
  ['replaceAll', [a, 'ab', String, running]],
  ['formatError', [P.parse(a, 'b').error, { color: true, width: 40 }]],
]

const FP_TS = [
  ['of', [1]],
  ['zero', []],
  ['optional asUnit', [a]],
  ['map filter partition', [yes], [a]],
  ['as bindTo', ['name'], [a]],
  ['as', [a, 1]],
  ['ap apFirst apSecond flap', [a], [combine]],
  ['chain flatMap chainFirst tap alt orElse', [toParser], [a]],
  ['flatMap tap orElse', [a, toParser]],
  ['flatten', [a.as(a)]],
  ['bind let', ['name', toParser], [F.Do]],
  ['apS', ['name', a], [F.Do]],
  ['chainRec', [0, () => a.as(right)]],
  ['sequenceArray', [[a]]],
  ['traverseArray', [toParser], [[1]]],
  ['compact', [a.as(some)]],
  ['separate', [a.as(right)]],
  ['filterMap', [() => some], [a]],
  ['partitionMap chainEitherK', [() => right], [a]],
  ['chainOptionK', [String], [() => some], [a]],
  ['chainTaskEitherK', [() => async () => right], [a]],
  ['fromEither', [right]],
  ['fromOption', [String], [{ _tag: 'None' }]],
  ['fromPredicate', [() => false, String], [1]],
  ['fromTask fromTaskEither', [async () => right]],
  ['toEither toOption', [a], ['b', running]],
  ['toTask toTaskEither', [a], ['b', running], []],
  ['getSemigroup getMonoid', [{ concat: same, empty: '' }]],
]

const TOOLS = [
  ['lint', [a, sampling]],
  ['diagram', [a, { ...sampling, title: 'title' }]],
  ['trace profile', [a, 'b', running]],
  ['generate', [a, { seed: 1, size: 1 }]],
  ['formatTrace', [[]]],
]

const EDITOR = [
  ['repair syntaxTree createDocument', [a, 'b', { ...running, budget: 9 }]],
  ['complete', [a, 'b', 0, { ...running, budget: 9 }]],
]

const PLUGIN = [
  ['transform', ["import 'fourfold'", 'grammar.js']],
  ['vite rollup esbuild webpack', []],
]

const WRONG = [undefined, null, -1, 'text', {}, [], [null], () => undefined, a]

/** An error and an entry of a table are made by the library, so they are spoiled only as a whole. */
const hasParts = (value) => Array.isArray(value) || (value?.constructor === Object && !value.excerpt && !value.apply)

/** Copies of `whole` with one part replaced, each with the path of that part. */
function* spoiled(whole, path) {
  for (const [key, part] of Object.entries(whole)) {
    const replaced = (value) => Object.assign(Array.isArray(whole) ? [...whole] : { ...whole }, { [key]: value })
    for (const [index, wrong] of WRONG.entries()) yield [`${path}.${key} = WRONG[${index}]`, replaced(wrong)]
    if (hasParts(part)) for (const [where, value] of spoiled(part, `${path}.${key}`)) yield [where, replaced(value)]
  }
}

/** Some arguments are first touched when the parser runs, or when the result is read. */
async function use(made) {
  if (made?.thenSkip) for (const input of ['aaa', 'b']) await P.parseAsync(made, input, { maxDepth: 99 })
  else if (made?.left?.thenSkip) await use(made.left)
  else if (made?.[Symbol.asyncIterator]) for await (const result of made) await use(result)
  else if (made?.next) Array.from(made)
  else if (made?.ok === false) P.formatError(made.error)
}

/** A value out of its range is a `RangeError` that names it, and a rejected input a `SyntaxError`. */
const isClear = (error) =>
  error instanceof P.GrammarError ||
  error instanceof SyntaxError ||
  (error.name === 'RangeError' && /must be|There is no|encoding is not supported/.test(error.message))

async function obscureErrorsOf(fn, calls) {
  const found = new Map()
  for (const [index, args] of calls.entries())
    for (const [where, wrong] of spoiled(args, `call ${index}`))
      try {
        await use(await calls.with(index, wrong).reduce((next, given) => next(...given), fn))
      } catch (error) {
        if (!isClear(error)) found.set(where.split(' = ')[0], `${where}: ${error}`)
      }
  return [...found.values()]
}

describe.each([
  ['fourfold', P, MAIN],
  ['fourfold/fp-ts', F, FP_TS],
  ['fourfold/tools', T, TOOLS],
  ['fourfold/editor', E, EDITOR],
  ['fourfold/plugin', plugin, PLUGIN],
])('%s', (_entry, exports, table) => {
  const rows = table.flatMap(([names, ...calls]) => names.split(' ').map((name) => [name, calls]))

  test('the table has every function', () => {
    const functions = Object.keys(exports).filter((name) => /^[a-z]/.test(name) && typeof exports[name] === 'function')
    expect(new Set(rows.map(([name]) => name))).toEqual(new Set(functions))
  })

  for (const [name, calls] of rows)
    test(`${name} takes a wrong argument or refuses it clearly`, async () => {
      expect(await obscureErrorsOf(exports[name], calls)).toEqual([])
    })
})

test.each(['map', 'chain', 'or', 'label', 'thenSkip', 'skipThen', 'pipe'])('so does the method %s', async (name) => {
  expect(await obscureErrorsOf((argument) => a[name](argument), [[a]])).toEqual([])
})

test('so does link', async () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {})
  expect(await obscureErrorsOf(link, [[{}, a]])).toEqual([])
  warn.mockRestore()
})
