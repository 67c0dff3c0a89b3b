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
    ...(name !== undefined && { source: name }),
  }
}

export function failureOf(pending: PendingError, source: Source, name: string | undefined): Failure<never> {
  const error = describeError(pending, source, name)
  return { ok: false, error, errors: [error] }
}

const withNotes = (run: Run, result: Result<unknown>): Result<unknown> => run.state.notes?.addTo(result, run) ?? result

const failedWith = (run: Run, error: PendingError): Result<unknown> =>
  withNotes(run, failureOf(error, run.source, run.options.source))

/** `origin` is what to add to the run's offsets to get those of the whole input. */
export const resultOf = (run: Run, outcome: Outcome, origin = 0): Result<unknown> =>
  outcome === FAIL
    ? failedWith(run, movedTo(run.errorOffset(), run.error))
    : withNotes(run, { ok: true, value: outcome, end: origin + run.offset, state: run.state.user })

/** The result of a run that threw. Anything but a signal of the engines is thrown on unchanged. */
export function resultOfThrow(run: Run, thrown: unknown): Failure<never> {
  if (isAbort(thrown)) return failedWith(run, thrown.error) as Failure<never>
  throw isEmptyLoop(thrown) ? thrown.toError() : thrown
}
