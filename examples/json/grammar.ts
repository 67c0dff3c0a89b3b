// Strict JSON from combinators. Its values equal those of JSON.parse.

import * as P from 'fourfold'
import { constant, type Json, number, objectOf, string, token, whitespace } from './tokens.js'

const symbol = (char: string): P.Parser<string> => token(P.char(char))

const value: P.Parser<Json> = P.rule('value', () => token(P.choice(string, number, object, array, constant)))

const member = P.seq(token(string).thenSkip(symbol(':')), value)

const object = P.rule('object', () => P.between(symbol('{'), P.char('}'), P.sepBy(member, symbol(','))).map(objectOf))

const array = P.rule('array', () => P.between(symbol('['), P.char(']'), P.sepBy(value, symbol(','))))

const json: P.Parser<Json> = whitespace.skipThen(value)

export default json
