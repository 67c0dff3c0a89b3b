// TOML 1.0. The grammar reads pairs and sections as they stand, and `assemble` makes tables of them.

import * as P from 'fourfold'
import { dateTime } from './dates.js'
import { number } from './numbers.js'
import { singleLineString, string } from './strings.js'
import { assemble, Conflict } from './tables.js'
import type { Table, Value } from './values.js'
import { blank, end, endOfLine, symbol, token } from './whitespace.js'

const withoutConflict = (assembled: P.Parser<Table | Conflict>): P.Parser<Table> =>
  P.filter(
    assembled,
    (table): table is Table => !(table instanceof Conflict),
    (conflict) => conflict as Conflict,
  )

const simpleKey = token(P.choice(P.regex(/[\w-]+/), singleLineString)).label('key')

const key = P.struct({ offset: P.offset, path: P.sepBy1(simpleKey, symbol('.')) })

const boolean = P.choice(P.string('true').as(true), P.string('false').as(false))

const value: P.Parser<Value> = P.rule('value', () =>
  P.choice(string, boolean, array, inlineTable, dateTime, number).label('value'),
)

const pair = P.struct({ key: key.thenSkip(symbol('=')), value: token(value) })

const array = P.rule('array', () => {
  const elements = P.sepEndBy(value.thenSkip(blank), P.char(',').thenSkip(blank))
  return P.context('array', P.between(P.char('[').thenSkip(blank), P.char(']'), elements))
})

const inlineTable = P.rule('inline table', () =>
  withoutConflict(P.between(symbol('{'), P.char('}'), P.sepBy(pair, symbol(','))).map(assemble)),
)

const pairs = P.endBy(pair, endOfLine)

const header = P.choice(
  P.between(symbol('[['), symbol(']]'), P.struct({ key, repeated: P.succeed(true) })),
  P.between(symbol('['), symbol(']'), P.struct({ key, repeated: P.succeed(false) })),
).label('table header')

const sections = P.many(P.struct({ header: header.thenSkip(endOfLine), pairs }))

const toml: P.Parser<Table> = withoutConflict(
  P.between(blank, end, P.seq(pairs, sections)).map(([pairs, sections]) => assemble(pairs, sections)),
)

export default toml
