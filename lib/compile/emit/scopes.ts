// The nodes that read, rewind or hide the pending error. Each is a scope of hints, and catches every failure inside it.

import { HintScope } from './passes/hints.js'
import type { Lines } from './syntax.js'
import type { Demand, Writer } from './writer.js'

export interface Scope {
  /** Writes the inside. Its `demand` fails to the end of the scope. */
  body(demand: Demand): string
  /** What happens to the hints that are pending when the inside succeeds or fails. */
  readonly keepsHints: { readonly onSuccess: boolean; readonly onFailure: boolean }
  /** Writes what must come before the inside, which has been written by then. */
  before?(inside: { readonly mayFail: boolean; readonly writesError: boolean }): void
  onSuccess?(value: string): void
  /** Unless it jumps away, the code goes on as after `onSuccess`. */
  onFailure(): void
  /** Both of those return, so nothing follows the scope. */
  readonly endsFunction?: boolean
}

export const KEEP_ALL: Scope['keepsHints'] = { onSuccess: true, onFailure: true }

/** Gives the variable that holds the value of the inside, if that is wanted. */
export function scoped(w: Writer, demand: Pick<Demand, 'wanted' | 'isTail'>, scope: Scope): string {
  const [failed, done] = [w.exit('failed'), w.exit('done')]
  const inner: Demand = { ...demand, fail: failed, abandon: failed }
  const outerHints = w.hints
  const writesBefore = w.errorWrites
  const hints = (w.hints = new HintScope())
  const flush = (which: 'live' | 'all', offset: string): Lines =>
    hints.distinct(which).map(({ variable, error }) => `if (${variable} === ${offset}) ${w.note(error, offset)}`)

  let value = ''
  const body = w.apart(() => {
    value = scope.body(inner)
    if (scope.keepsHints.onSuccess) w.append(flush('live', 'i'))
  })
  w.hints = outerHints
  scope.before?.({ mayFail: failed.isUsed, writesError: w.errorWrites !== writesBefore })
  for (const { variable } of hints.distinct('all')) w.line(`let ${variable} = -1`)
  if (!failed.isUsed) {
    w.append(body)
    scope.onSuccess?.(value)
    return value
  }
  const result = scope.endsFunction ? null : w.result(inner)
  const lines = w.apart(() => {
    const succeeding = w.apart(() => {
      w.assign(result, value)
      scope.onSuccess?.(value)
      if (!scope.endsFunction) w.line(w.jump(done))
    })
    w.labelled(failed, body.concat(succeeding))
    if (scope.keepsHints.onFailure) w.append(flush('all', 'r.errorAt'))
    scope.onFailure()
  })
  w.labelled(done, lines)
  return result ?? 'undefined'
}
