// The JSON grammar again, with its structure in do-blocks.

import * as P from 'fourfold'
import { constant, type Json, number, objectOf, string, token, whitespace } from './tokens.js'

const symbol = (char: string): P.Parser<string> => token(P.char(char))
const openBrace = symbol('{')
const closeBrace = P.char('}')
const openBracket = symbol('[')
const closeBracket = P.char(']')
const colon = symbol(':')
const comma = symbol(',')
const key = token(string)

const value: P.Parser<Json> = P.rule('value', () => token(P.choice(string, number, constant, array, object)))

const member = P.gen(function* () {
  const name = yield* key
  yield* colon
  return [name, yield* value] as const
})

const members = P.sepBy(member, comma)

const object = P.gen(function* () {
  yield* openBrace
  const entries = yield* members
  yield* closeBrace
  return objectOf(entries)
})

const elements = P.sepBy(value, comma)

const array = P.gen(function* () {
  yield* openBracket
  const values = yield* elements
  yield* closeBracket
  return values
})

const json: P.Parser<Json> = P.gen(function* () {
  yield* whitespace
  return yield* value
})

export default json
