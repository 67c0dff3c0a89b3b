import * as P from 'fourfold'
import { typeOf } from './type-of.js'

const number = P.digit.map(Number)

// Each `yield*` has its parser's type, through loops, branches and helper generators.
function* twice<A>(parser: P.Parser<A>) {
  return [yield* parser, yield* parser]
}
const block = P.gen(function* () {
  const size = yield* number
  const name = yield* P.letter
  typeOf(size).is<number>()
  typeOf(name).is<string>()
  typeOf(yield* P.char(',')).is<','>()
  typeOf(yield* twice(number)).is<number[]>()
  while (yield* P.optional(P.char('+'))) if (size > 1) return yield* P.fail('too many')
  return { size, name }
})
typeOf(block).is<P.Parser<{ size: number; name: string }>>()

P.gen(function* () {
  // @ts-expect-error: a string is not a number
  const size: number = yield* P.letter
  return size
})
// @ts-expect-error: only parsers can be yielded
P.gen(function* () {
  yield* [1]
})

typeOf(P.seq(number, P.letter, P.char('x'))).is<P.Parser<[number, string, 'x']>>()
typeOf(P.seq(...[number, number])).is<P.Parser<[number, number]>>()
typeOf(P.struct({ size: number, name: P.letter })).is<P.Parser<{ size: number; name: string }>>()
typeOf(P.choice(number, P.letter)).is<P.Parser<number | string>>()
typeOf(P.choice(P.string('on'), P.string('off'), P.fail('neither'))).is<P.Parser<'on' | 'off'>>()
typeOf(P.choice(...['a', 'b'].map(P.string))).is<P.Parser<string>>()
typeOf(P.firstOf(number, P.succeed(null))).is<P.Parser<number | null>>()
typeOf(P.between(P.char('('), P.char(')'), number)).is<P.Parser<number>>()
typeOf(P.optional(number)).is<P.Parser<number | undefined>>()
typeOf(P.option(0, number)).is<P.Parser<number>>()
typeOf(P.sepBy(number, P.char(','))).is<P.Parser<number[]>>()
typeOf(P.foldMany(number, '', (text, n) => text + n.toFixed())).is<P.Parser<string>>()
typeOf(P.capture(number)).is<P.Parser<string>>()
typeOf(P.compile(block)).is<typeof block>()

typeOf(number.chain((n) => P.count(n, P.letter))).is<P.Parser<string[]>>()
typeOf(number.or(P.letter)).is<P.Parser<number | string>>()
typeOf(number.thenSkip(P.eof)).is<P.Parser<number>>()
typeOf(number.skipThen(P.position)).is<P.Parser<P.Position>>()
typeOf(number.pipe(P.many, P.optional)).is<P.Parser<number[] | undefined>>()

// A branch that fails or reads nothing does not spoil the type of the other.
typeOf(number.chain((n) => (n > 1 ? P.succeed(n) : P.fail('small')))).is<P.Parser<number>>()
typeOf(number.chain((n) => (n > 1 ? number : P.succeed(n)))).is<P.Parser<number>>()

type Tree = number | Tree[]
const tree: P.Parser<Tree> = P.rule('tree', () => P.choice(number, P.between(P.char('['), P.char(']'), P.many(tree))))
typeOf(P.parseOrThrow(tree, '')).is<Tree>()
typeOf(P.parseOrThrow(tree, '')).is<P.ValueOf<typeof tree>>()

const result = P.parse(number, '1')
// @ts-expect-error: a failure has no value
typeOf(result.value)
if (result.ok) typeOf(result.value).is<number>()
else typeOf(result.error).is<P.ParseError>()

// @ts-expect-error: a parser must not look like a promise
number.then(String)
