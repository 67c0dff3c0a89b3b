// From the registers at the end of a run to the result that the user gets.

import type { Source } from '../input/source.js'
import { FAIL, type Outcome, type Run } from '../machine/run.js'
import { isAbort, isEmptyLoop } from '../machine/signals.js'
import type { Recovered } from '../machine/state.js'
import { type Context, inContext, movedTo, type PendingError, summarise } from './pending-error.js'
import type { Failure, ParseError, Result } from './result.js'

/** Without a limit, an error at every level of deep nesting would take quadratic memory. */
const MAX_CONTEXTS = 32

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

/** Oldest first, each inside the contexts that were open when it happened. */
export function recoveredErrors(newest: Recovered | null): PendingError[] {
  const pending: PendingError[] = []
  const open: { readonly context: Context; readonly since: Recovered | null }[] = []
  for (let entry = newest; entry !== null; entry = entry.earlier) {
    while (open.at(-1)?.since === entry) open.pop()
    if ('context' in entry) open.push(entry)
    else
      pending.push(
        open.slice(-MAX_CONTEXTS).reduceRight((error, { context }) => inContext(error, context), entry.error),
      )
  }
  return pending.reverse()
}

/** The failure of a run: what it recovered from, then `last`. */
function failureOf(run: Run, ...last: PendingError[]): Failure<never> {
  const pending = [...recoveredErrors(run.state.recovered), ...last]
  const errors = pending.map((error) => describeError(error, run.source, run.options.source))
  return { ok: false, error: errors[0]!, errors }
}

/** `origin` is what to add to the run's offsets to get those of the whole input. */
export function resultOf(run: Run, outcome: Outcome, origin = 0): Result<unknown> {
  if (outcome === FAIL) return failureOf(run, movedTo(run.errorOffset(), run.error))
  if (run.state.recovered !== null) return { ...failureOf(run), partial: outcome }
  return { ok: true, value: outcome, end: origin + run.offset, state: run.state.user }
}

/** The result of a run that threw. Anything but a signal of the engines is thrown on unchanged. */
export function resultOfThrow(run: Run, thrown: unknown): Failure<never> {
  if (isAbort(thrown)) return failureOf(run, thrown.error)
  throw isEmptyLoop(thrown) ? thrown.toError() : thrown
}
