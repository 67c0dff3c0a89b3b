// To and from `Task` and `TaskEither`.

import type { Task } from 'fp-ts/lib/Task.js'
import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import { checkedParser } from '../combinators/arguments.js'
import type { ParseError, Result } from '../core/errors/result.js'
import { checkedFunction } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import type { InputFor, OptionsFor } from '../core/options.js'
import { lift } from '../prim/lift.js'
import type { AsyncOptions } from '../stream/options.js'
import { parseAsync } from '../stream/parse-async.js'
import { eitherOf, rightOf } from './bridges.js'

/**
 * Pauses the parse for `task` and gives its value, as `lift` does. It consumes nothing.
 *
 * @example
 * import * as E from 'fp-ts/lib/Either.js'
 * import * as T from 'fp-ts/lib/Task.js'
 * await F.toTaskEither(F.fromTask(T.of(1)))('')() // => E.right(1)
 */
export const fromTask = <A>(task: Task<A>): Parser<A, unknown, unknown> => lift(task)

/**
 * Pauses the parse for `task`, and then gives its `Right` or fails with its `Left` as `fromEither` does.
 *
 * @example
 * import * as TE from 'fp-ts/lib/TaskEither.js'
 * const result = await P.parseAsync(F.fromTaskEither(TE.left('offline')), '')
 * !result.ok && result.error.messages // => ['offline']
 */
export const fromTaskEither = <A>(task: TaskEither<unknown, A>): Parser<A, unknown, unknown> =>
  rightOf(lift(task), 'fromTaskEither')

/**
 * As `chainEitherK`, for a validation that has to wait.
 *
 * @example
 * import * as TE from 'fp-ts/lib/TaskEither.js'
 * const user = P.digit.pipe(F.chainTaskEitherK((id) => (id === '7' ? TE.right('root') : TE.left('no such user'))))
 * const result = await P.parseAsync(user, '8')
 * !result.ok && [result.error.offset, result.error.messages] // => [0, ['no such user']]
 */
export const chainTaskEitherK =
  <A, B>(validate: (value: A) => TaskEither<unknown, B>) =>
  <S, I>(parser: Parser<A, S, I>): Parser<B, S, I> => {
    checkedFunction(validate, 'chainTaskEitherK')
    return rightOf(
      checkedParser(parser).chain((value) => lift(validate(value))),
      'chainTaskEitherK',
    )
  }

/**
 * A function from the input to a task that runs `parser` as `parseAsync` does, and gives the whole result.
 * The task rejects only where `parseAsync` would: on an exception from a callback, a `GrammarError` or an abort.
 *
 * @example
 * await F.toTask(P.digit)('7')() // => { ok: true, value: '7', end: 1, state: undefined }
 */
export const toTask =
  <A, S, I>(parser: Parser<A, S, I>) =>
  (input: InputFor<I>, ...options: OptionsFor<S, AsyncOptions<S, I>>): Task<Result<A, S>> =>
  () =>
    parseAsync(parser, input, ...options)

/**
 * As `toTask`, giving the first error or the value.
 *
 * @example
 * import * as E from 'fp-ts/lib/Either.js'
 * await F.toTaskEither(P.digit)('7')() // => E.right('7')
 */
export const toTaskEither =
  <A, S, I>(parser: Parser<A, S, I>) =>
  (input: InputFor<I>, ...options: OptionsFor<S, AsyncOptions<S, I>>): TaskEither<ParseError, A> =>
  () =>
    parseAsync(parser, input, ...options).then(eitherOf)
