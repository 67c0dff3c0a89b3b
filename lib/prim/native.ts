import { newLeaf, newNode, nodeOf, parserOf } from '../core/graph/build.js'
import type { Hook, Native } from '../core/graph/node.js'
import type { AnyParser, Parser } from '../core/graph/parser.js'
import { enterAround } from '../core/machine/delegating.js'
import { matchNative } from '../core/machine/leaves.js'
import type { Run } from '../core/machine/run.js'

/** A leaf that works on the registers. For the library's own use; `primitive` is the public form. */
export const native = <A, S, I>(leaf: Native): Parser<A, S, I> => parserOf(newLeaf('native', matchNative, leaf))

/** `parser` with `hook` around it. For the library's own use. */
export const around = <A, S, I>(parser: AnyParser, hook: Hook): Parser<A, S, I> =>
  parserOf(newNode('around', enterAround, nodeOf(parser), hook))

/** The table that `owner` keeps for the length of one parse. */
export function tableOf<K, V>(run: Run, owner: unknown): Map<K, V> {
  const tables = (run.tables ??= new Map())
  let table = tables.get(owner) as Map<K, V> | undefined
  if (table === undefined) tables.set(owner, (table = new Map()))
  return table
}
