// How the grammar builds its tree. As in graphql-js, an absent part is `undefined` and an absent list is empty.

import * as P from 'fourfold'
import { symbol, word } from './tokens.js'

/** A parser for each field of `Fields`. */
export type Parts<Fields> = { readonly [Key in keyof Fields]: P.Parser<Fields[Key]> }

/** Reads `parts` in order, into a node of this `kind`. */
export const node = <Kind extends string, Fields>(
  kind: Kind,
  parts: Parts<Fields>,
): P.Parser<{ kind: Kind } & Fields> =>
  P.struct({ kind: P.succeed(kind), ...parts }) as P.Parser<{ kind: Kind } & Fields>

export const absent = P.succeed(undefined)

/** A fresh list each time, so that whoever edits one node does not edit them all. */
export const none = absent.map((): never[] => [])

/** One or more `item`s in brackets. */
export const listIn = <A>(open: string, close: string, item: P.Parser<A>): P.Parser<A[]> =>
  P.between(symbol(open), symbol(close), P.many1(item))

export const optionalListIn = <A>(open: string, close: string, item: P.Parser<A>): P.Parser<A[]> =>
  listIn(open, close, item).or(none)

export interface Name {
  kind: 'Name'
  value: string
}

export const name: P.Parser<Name> = node('Name', { value: word })

/** A name that is none of `reserved`. `role` says in an error what it was to name. */
export const nameExcept = (reserved: readonly string[], role: string): P.Parser<Name> =>
  P.filter(
    name,
    ({ value }) => !reserved.includes(value),
    ({ value }) => `${role} cannot be called "${value}"`,
  )
