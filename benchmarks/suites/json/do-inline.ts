// Do-style as people first write it: punctuation, choices and lists are built inside the bodies, afresh on every run.

import * as P from 'fourfold'
import { constant, type Json, number, objectOf, string, token, whitespace } from '../../../examples/json/tokens.js'

const symbol = (char: string): P.Parser<string> => token(P.char(char))

const value: P.Parser<Json> = P.gen(function* () {
  return yield* token(P.choice(string, number, constant, object, array))
})

const member = P.gen(function* () {
  const name = yield* token(string)
  yield* symbol(':')
  return [name, yield* value] as const
})

const object = P.gen(function* () {
  yield* symbol('{')
  const entries = yield* P.sepBy(member, symbol(','))
  yield* P.char('}')
  return objectOf(entries)
})

const array = P.gen(function* () {
  yield* symbol('[')
  const values = yield* P.sepBy(value, symbol(','))
  yield* P.char(']')
  return values
})

const json: P.Parser<Json> = P.gen(function* () {
  yield* whitespace
  return yield* value
})

export default json
