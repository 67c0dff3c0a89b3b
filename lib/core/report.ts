// From the registers at the end of a run to the result that the user gets.

import { type Context, inContext, movedTo, type Problem, summarise } from './problem.js'
import type { Failure, ParseError, Result } from './result.js'
import { FAIL, type Outcome, type Run } from './run.js'
import { isAbort, isEmptyLoop } from './signals.js'
import type { Source } from './source.js'
import type { Recovered } from './state.js'

/** Without a limit, an error at every level of deep nesting would take quadratic memory. */
const MAX_CONTEXTS = 32

/** `problem` must have an offset of its own. `name` is the `source` option. */
export function describeProblem(problem: Problem, source: Source, name: string | undefined): ParseError {
  const { expected, unexpected, messages, contexts, data } = summarise(problem)
  return {
    ...source.locate(problem.offset),
    expected,
    unexpected: unexpected ?? source.found(problem.offset),
    messages,
    context: contexts
      .slice(0, MAX_CONTEXTS)
      .map((context) => ({ name: context.name, ...source.locate(context.start) })),
    data,
    excerpt: source.excerpt(problem.offset),
    ...(name === undefined ? {} : { source: name }),
  }
}

/** Oldest first, each inside the contexts that were open when it happened. */
export function recoveredProblems(newest: Recovered | null): Problem[] {
  const problems: Problem[] = []
  const open: { readonly context: Context; readonly since: Recovered | null }[] = []
  for (let entry = newest; entry !== null; entry = entry.earlier) {
    while (open.at(-1)?.since === entry) open.pop()
    if ('context' in entry) open.push(entry)
    else
      problems.push(
        open.slice(-MAX_CONTEXTS).reduceRight((problem, { context }) => inContext(problem, context), entry.problem),
      )
  }
  return problems.reverse()
}

/** The failure of a run: what it recovered from, then `last`. */
function failureOf(run: Run, ...last: Problem[]): Failure<never> {
  const problems = [...recoveredProblems(run.state.recovered), ...last]
  const errors = problems.map((problem) => describeProblem(problem, run.source, run.options.source))
  return { ok: false, error: errors[0]!, errors }
}

/** `origin` is what to add to the run's offsets to get those of the whole input. */
export function resultOf(run: Run, outcome: Outcome, origin = 0): Result<unknown> {
  if (outcome === FAIL) return failureOf(run, movedTo(run.problemOffset(), run.problem))
  if (run.state.recovered !== null) return { ...failureOf(run), partial: outcome }
  return { ok: true, value: outcome, end: origin + run.offset, state: run.state.user }
}

/** The result of a run that threw. Anything but a signal of the engines is thrown on unchanged. */
export function resultOfThrow(run: Run, thrown: unknown): Failure<never> {
  if (isAbort(thrown)) return failureOf(run, thrown.problem)
  throw isEmptyLoop(thrown) ? thrown.toError() : thrown
}
