import { nodeOf, parserOf } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import { FROM_CHAIN } from '../core/machine/bind.js'

/**
 * The callback of a `chain` that runs the parser from `next`, and binds its value to `field` or drops it. `finish` does
 * that on the core. The compiler reads the annotation, and writes code that needs no new parser.
 */
export function statement<Scope, B, C, S, I>(
  next: (scope: Scope) => Parser<B, S, I>,
  field: string | null,
  finish: (parser: Parser<B, S, I>, scope: Scope) => Parser<C, S, I>,
): (scope: Scope) => Parser<C, S, I> {
  const callback = (scope: Scope): Parser<C, S, I> => finish(parserOf(nodeOf(next(scope), FROM_CHAIN)), scope)
  // Untyped code can pass a symbol, which generated code could not name.
  if (field === null || typeof field === 'string') callback.statement = { next, field }
  return callback
}
