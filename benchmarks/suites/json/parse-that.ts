import { dispatch, Parser, ParserState, regex, string } from '@mkbabb/parse-that'
import { NUMBER, objectOf, STRING, unquote } from './tokens.js'

// The library's own `trim` also skips form feeds and vertical tabs, and its `regex` is slower than this loop.
const token = <A>(inner: Parser<A>): Parser<A> =>
  new Parser<A>((state) => {
    inner.parser(state)
    if (!state.isError) skipWhitespace(state)
    return state
  })

function skipWhitespace(state: ParserState<unknown>): void {
  const { src } = state
  let { offset } = state
  for (; offset < src.length; offset++) {
    const code = src.charCodeAt(offset)
    if (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09) break
  }
  state.offset = offset
}

const symbol = (char: string): Parser<string> => token(string(char))
const text = regex(STRING).map(unquote)
const number = regex(NUMBER).map(Number)
const inner: Parser<unknown> = Parser.lazy(() => value)
const member = token(text).skip(symbol(':')).then(inner)

const value: Parser<unknown> = token(
  dispatch<unknown>({
    '{': member.sepBy(symbol(',')).wrap(symbol('{'), string('}')).map(objectOf),
    '[': inner.sepBy(symbol(',')).wrap(symbol('['), string(']')),
    '"': text,
    '-': number,
    '0-9': number,
    t: string('true').map(() => true),
    f: string('false').map(() => false),
    n: string('null').map(() => null),
  } as Record<string, Parser<unknown>>),
)

// `parse` prints a failure and carries on, so the parser is called as `parse` would call it.
export default (source: string): unknown => {
  const state = new ParserState<unknown>(source)
  value.reset()
  skipWhitespace(state)
  value.parser(state)
  if (state.isError || state.offset < source.length) throw new SyntaxError(`Bad JSON at offset ${state.offset}`)
  return state.value
}
