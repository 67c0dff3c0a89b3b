import type { Input, Result } from './errors/result.js'
import { syntaxErrorOf } from './errors/syntax-error.js'
import { execute, toTheEnd } from './execute.js'
import { nodeOf } from './graph/build.js'
import type { Parser } from './graph/parser.js'
import { NO_CODE_UNITS } from './machine/run.js'
import type { InputFor, OptionsFor, ParseOptions } from './options.js'

/**
 * Runs `parser`, which must reach the end of the input. Bad input gives a failure and never throws.
 *
 * @example
 * P.parse(P.digit, '7') // => { ok: true, value: '7', end: 1, state: undefined }
 */
export function parse<A, S, I>(
  parser: Parser<A, S, I>,
  input: NoInfer<InputFor<I>>,
  ...options: NoInfer<OptionsFor<S, ParseOptions<S, I>>>
): Result<A, S>
export function parse(parser: unknown, input: Input, options?: ParseOptions): Result<unknown> {
  return execute(toTheEnd(nodeOf(parser)), input, options)
}

/**
 * Runs `parser`, which may stop early. The result's `end` says where.
 *
 * @example
 * P.parsePrefix(P.digit, '7up') // => { ok: true, value: '7', end: 1, state: undefined }
 */
export function parsePrefix<A, S, I>(
  parser: Parser<A, S, I>,
  input: NoInfer<InputFor<I>>,
  ...options: NoInfer<OptionsFor<S, ParseOptions<S, I>>>
): Result<A, S>
export function parsePrefix(parser: unknown, input: Input, options?: ParseOptions): Result<unknown> {
  // A copy of the whole text would make it quadratic to take one prefix after another.
  return execute(nodeOf(parser), input, options, NO_CODE_UNITS)
}

/**
 * As `parse`, but gives the value itself, or throws a `ParseSyntaxError`.
 *
 * @example
 * P.parseOrThrow(P.digit, '7') // => '7'
 */
export function parseOrThrow<A, S, I>(
  parser: Parser<A, S, I>,
  input: NoInfer<InputFor<I>>,
  ...options: NoInfer<OptionsFor<S, ParseOptions<S, I>>>
): A
export function parseOrThrow(parser: unknown, input: Input, options?: ParseOptions): unknown {
  const result = execute(toTheEnd(nodeOf(parser)), input, options)
  if (result.ok) return result.value
  throw syntaxErrorOf(result)
}
