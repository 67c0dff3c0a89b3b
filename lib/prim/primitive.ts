import { GrammarError } from '../core/errors/grammar-error.js'
import { errorOf, HERE, type PendingError } from '../core/errors/pending-error.js'
import { checkedFunction } from '../core/graph/build.js'
import type { InputKind } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { FAIL, type Outcome, type Run } from '../core/machine/run.js'
import { withSlot } from '../core/machine/state.js'
import { checkedOptions } from '../core/options.js'
import { native } from './native.js'

/** Where a primitive stands. In a stream, `input` is a window on the whole, and `offset` counts within it. */
export interface PrimitiveState<S = unknown, I = string> {
  readonly input: I
  readonly offset: number
  readonly user: S
}

/** What a primitive says about a failure, or about what it could still have taken. */
export interface PrimitiveError {
  /** Where the fault is, if it is further on than the primitive stands. */
  readonly offset?: number | undefined
  readonly expected?: readonly string[] | undefined
  readonly unexpected?: string | undefined
  readonly message?: string | undefined
  readonly data?: unknown
}

declare const reply: unique symbol

/** What a continuation gives, and what the primitive must return. */
export interface Reply {
  readonly [reply]: true
}

/** A success continuation. `next` has the new offset and user state; each stays as it is when left out. */
export type OkContinuation<A, S> = (
  value: A,
  next?: { readonly offset?: number | undefined; readonly user?: S },
  error?: PrimitiveError,
) => Reply

/** A failure continuation. */
export type ErrorContinuation = (error?: PrimitiveError) => Reply

/** What a primitive tells the library about itself. */
export interface PrimitiveOptions {
  /** The kind of input that it reads. The default is `text`. */
  readonly reads?: 'text' | 'bytes' | 'tokens' | undefined
  /**
   * How far it looks beyond the offset where it ends or reports its failure. In a stream it waits for that much
   * more input. Without this it waits for the whole stream.
   */
  readonly reach?: number | undefined
}

interface Answer {
  readonly consumed: boolean
  readonly value: Outcome
  readonly next: { readonly offset?: number | undefined; readonly user?: unknown }
  readonly error: PrimitiveError | undefined
}

const answering =
  (consumed: boolean): OkContinuation<unknown, unknown> =>
  (value, next = {}, error) =>
    ({ consumed, value, next, error }) satisfies Answer as unknown as Reply

const cok = /* @__PURE__ */ answering(true)
const eok = /* @__PURE__ */ answering(false)
const cerr: ErrorContinuation = (error = {}) => cok(FAIL, {}, error)
const eerr: ErrorContinuation = (error = {}) => eok(FAIL, {}, error)

function checkedEnd(run: Run, answer: Answer | undefined): number {
  if (answer?.consumed === undefined)
    throw new GrammarError('A primitive must return the result of cok, cerr, eok or eerr.')
  const end = answer.next.offset ?? run.offset
  const isRight = answer.consumed
    ? Number.isInteger(end) && end > run.offset && end <= run.input.length
    : end === run.offset
  if (isRight || answer.value === FAIL) return end
  throw new GrammarError(
    `A primitive at offset ${run.offset} called ${answer.consumed ? 'cok' : 'eok'} with offset ${end}. ` +
      'Call cok with a later offset within the input, or eok with the same one.',
  )
}

function apply(run: Run, answer: Answer, reach: number): Outcome {
  const end = checkedEnd(run, answer)
  const { consumed, value, next, error } = answer
  const faultAt = Math.max(end, Math.min(error?.offset ?? end, run.input.length))
  if (faultAt + reach > run.input.length) run.atEnd()
  if ('user' in next) run.state = withSlot(run.state, 'user', next.user)
  run.offset = end
  if (error === undefined) return value
  // A failure counts as consuming by being pending somewhere else than where it began.
  const pendingAt = consumed && value === FAIL ? end + 1 : end
  const pending: PendingError = errorOf(
    { ...error, expected: error.expected ?? [] },
    pendingAt === end && faultAt === end ? HERE : faultAt,
  )
  run.note(pendingAt, pending)
  return value
}

/**
 * A parser written against Parsec's four continuations: consumed-ok, consumed-error, empty-ok and empty-error.
 * `step` must return what one of them gives, and be pure. It runs on every engine.
 *
 * @example
 * const restOfLine = P.primitive<string>(({ input, offset }, cok, _cerr, _eok, eerr) => {
 *   const end = input.indexOf('\n', offset)
 *   return end < 0 ? eerr({ expected: ['a line'] }) : cok(input.slice(offset, end), { offset: end + 1 })
 * })
 * P.parseOrThrow(P.many(restOfLine), 'a\nb\n') // => ['a', 'b']
 */
export function primitive<A, S = unknown, I = string>(
  step: (
    state: PrimitiveState<S, I>,
    cok: OkContinuation<A, S>,
    cerr: ErrorContinuation,
    eok: OkContinuation<A, S>,
    eerr: ErrorContinuation,
  ) => Reply,
  options: PrimitiveOptions = {},
): Parser<A, S, I> {
  const { reads = 'text', reach = Infinity } = checkedOptions(options)
  checkedFunction(step, 'primitive')
  return native({
    name: 'primitive',
    reads: reads satisfies InputKind,
    consumes: 'maybe',
    fails: 'anyhow',
    writesState: true,
    step(run) {
      if (reach === Infinity) run.atEnd()
      run.stateUses++
      const state = { input: run.input as I, offset: run.offset, user: run.state.user as S }
      return apply(run, step(state, cok, cerr, eok, eerr) as unknown as Answer, reach)
    },
  })
}
