// From the registers at the end of a run to the result that the user gets.

import type { Source } from '../input/source.js'
import { FAIL, type Outcome, type Run } from '../machine/run.js'
import { isAbort, isEmptyLoop } from '../machine/signals.js'
import { movedTo, type PendingError, summarise } from './pending-error.js'
import type { Failure, ParseError, Result } from './result.js'

/** Without a limit, an error at every level of deep nesting would take quadratic memory. */
export const MAX_CONTEXTS = 32

/** `error` must have an offset of its own. `name` is the `source` option. */
export function describeError(error: PendingError, source: Source, name: string | undefined): ParseError {
  const { expected, unexpected, messages, contexts, data } = summarise(error)
  return {
    ...source.locate(error.offset),
    expected,
    unexpected: unexpected ?? source.found(error.offset),
    messages,
    context: contexts
      .slice(0, MAX_CONTEXTS)
      .map((context) => ({ name: context.name, ...source.locate(context.start) })),
    data,
    excerpt: source.excerpt(error.offset),
    ...(name === undefined ? {} : { source: name }),
  }
}

/** What the run has noted, around `fields`. It is a failure if there is an error among the notes or in `last`. */
function resultWith(run: Run, last: PendingError[], fields?: object): Result<unknown> {
  const describe = (error: PendingError): ParseError => describeError(error, run.source, run.options.source)
  const noted = run.state.notes?.list()
  const errors = [...(noted?.errors ?? []), ...last].map(describe)
  const warnings = noted?.warnings.map((warning) => ({ ...describe(warning), severity: 'warning' }))
  return {
    ...(errors.length > 0 && { ok: false, error: errors[0], errors }),
    ...fields,
    ...(warnings?.[0] && { warnings }),
  } as Result<unknown>
}

/** `origin` is what to add to the run's offsets to get those of the whole input. */
export function resultOf(run: Run, outcome: Outcome, origin = 0): Result<unknown> {
  if (outcome === FAIL) return resultWith(run, [movedTo(run.errorOffset(), run.error)])
  const { notes, user } = run.state
  const success = { ok: true, value: outcome, end: origin + run.offset, state: user } as const
  return notes === null ? success : resultWith(run, [], notes.hasError ? { partial: outcome } : success)
}

/** The result of a run that threw. Anything but a signal of the engines is thrown on unchanged. */
export function resultOfThrow(run: Run, thrown: unknown): Failure<never> {
  if (isAbort(thrown)) return resultWith(run, [thrown.error]) as Failure<never>
  throw isEmptyLoop(thrown) ? thrown.toError() : thrown
}
