import { GrammarError } from '../core/errors/grammar-error.js'
import { errorOf, HERE, inContext } from '../core/errors/pending-error.js'
import { checkedFunction, checkedText, newLeaf, parserOf } from '../core/graph/build.js'
import type { Fault, Hook, Objector } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { matchFail } from '../core/machine/leaves.js'
import { FAIL, type Run } from '../core/machine/run.js'
import { checkedCount } from './arguments.js'
import { around, native } from './native.js'
import { addNote } from './notes.js'

/**
 * Fails without consuming, and says that `found` is what was unexpected.
 *
 * @example
 * const result = P.parse(P.unexpected('keyword'), 'if')
 * !result.ok && result.error.unexpected // => 'keyword'
 */
export const unexpected = (found: string): Parser<never, unknown, unknown> =>
  parserOf(newLeaf('fail', matchFail, errorOf({ expected: [], unexpected: checkedText(found, 'unexpected') })))

function noting(
  name: string,
  kind: 'reported' | 'warning',
  message: string,
  data: unknown,
): Parser<undefined, unknown, unknown> {
  const details = { expected: [], message: checkedText(message, name), data }
  return native({
    name,
    consumes: 'never',
    // It cannot fail, but an engine may leave out a step that cannot, on the way to a failure that should list the note.
    fails: 'empty',
    writesState: true,
    step: (run) => addNote(run, { kind, error: errorOf(details, run.offset) }),
  })
}

/**
 * Notes an error here and goes on, consuming nothing. The parse then ends as a failure, with its value in `partial`.
 * The error is forgotten if the parse goes back on this branch.
 *
 * @example
 * const octet = P.natural.chain((n) => (n < 256 ? P.succeed(n) : P.report(`${n} is too large`).as(n)))
 * const result = P.parse(P.sepBy(octet, P.char('.')), '300.1.400')
 * !result.ok && result.errors.map((error) => error.offset) // => [3, 9]
 * !result.ok && result.partial // => [300, 1, 400]
 */
export const report = (message: string, data?: unknown): Parser<undefined, unknown, unknown> =>
  noting('report', 'reported', message, data)

/**
 * Notes a warning here and goes on, consuming nothing. The result, failed or not, lists it in `warnings`.
 * The warning is forgotten if the parse goes back on this branch.
 *
 * @example
 * const unequal = P.string('!=').or(P.warn('write != for <>').skipThen(P.string('<>')))
 * const result = P.parse(unequal, '<>')
 * result.ok && result.warnings?.map((warning) => warning.messages) // => [['write != for <>']]
 */
export const warn = (message: string, data?: unknown): Parser<undefined, unknown, unknown> =>
  noting('warn', 'warning', message, data)

/** The run's offset for a fault in a value that was read from `start` up to where the run stands. */
export function faultOffset(run: Run, { offset }: Fault, start: number): number {
  if (offset === undefined) return start
  return Math.max(0, Math.min(checkedCount(offset, 'The offset of an objection') - run.source.shift, run.offset))
}

/** `parser`, failing at its start with whatever `objection` has against its value. For the library's own use. */
export function check<A, S, I>(parser: Parser<A, S, I>, objection: (value: A) => Fault | undefined): Parser<A, S, I> {
  const hook: Hook = {
    role: 'check',
    objection: objection as Objector,
    skippable: true,
    leave(run, mark, outcome) {
      const details = outcome === FAIL ? undefined : objection(outcome as A)
      if (details === undefined) return outcome
      const at = faultOffset(run, details, mark.offset)
      const { expected, message, unexpected, data } = details
      run.error = errorOf({ expected, message, unexpected, data, valueEnd: run.offset }, at === run.offset ? HERE : at)
      run.errorAt = run.offset
      return FAIL
    },
  }
  return around(parser, hook)
}

/**
 * Why `filter` turned a value down: a message, alone or with `data` of your own for the error and the `offset` that
 * it should point at, which may be anywhere in the input that has been read.
 */
export type Objection =
  string | { readonly message: string; readonly data?: unknown; readonly offset?: number | undefined }

/**
 * Turns down the values of `parser` that fail `test`. The error points at the start of the value, and the failure
 * has consumed whatever `parser` did.
 *
 * @example
 * const octet = P.filter(P.regex(/\d+/).map(Number), (n) => n < 256, (n) => `${n} is too large`)
 * const result = P.parse(octet, '300')
 * !result.ok && [result.error.offset, result.error.messages] // => [0, ['300 is too large']]
 */
export function filter<A, B extends A, S, I>(
  parser: Parser<A, S, I>,
  test: (value: A) => value is B,
  objection: Objection | ((value: A) => Objection),
): Parser<B, S, I>
export function filter<A, S, I>(
  parser: Parser<A, S, I>,
  test: (value: A) => boolean,
  objection: Objection | ((value: A) => Objection),
): Parser<A, S, I>
export function filter<A, S, I>(
  parser: Parser<A, S, I>,
  test: (value: A) => boolean,
  objection: Objection | ((value: A) => Objection),
): Parser<A, S, I> {
  checkedFunction(test, 'filter')
  if (objection === undefined) throw new GrammarError('filter takes a message for a value that fails the test.')
  return check(parser, (value) => {
    if (test(value)) return undefined
    const reason = typeof objection === 'function' ? objection(value) : objection
    return typeof reason === 'string' ? { expected: [], message: reason } : { ...reason, expected: [] }
  })
}

const CUT: Hook = {
  role: 'cut',
  skippable: false,
  cuts: true,
  leave(run, _mark, outcome) {
    if (outcome === FAIL) run.cut = true
    return outcome
  },
}

/**
 * Makes a failure of `parser` final: no `attempt` undoes it and no other alternative is tried. Only `recover`
 * gets past it.
 *
 * @example
 * const declaration = P.string('let ').skipThen(P.cut(P.letter))
 * P.parse(P.firstOf(declaration, P.string('let 1')), 'let 1').ok // => false
 */
export const cut = <A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> => around(parser, CUT)

/**
 * Says of every error inside `parser`, past its first character, that it lies "in the `name` that starts at …".
 *
 * @example
 * const result = P.parse(P.context('pair', P.seq(P.digit, P.digit)), '1x')
 * !result.ok && result.error.context // => [{ name: 'pair', offset: 0, line: 1, column: 1 }]
 */
export function context<A, S, I>(name: string, parser: Parser<A, S, I>): Parser<A, S, I> {
  const hook: Hook = {
    role: 'context',
    name: checkedText(name, 'context'),
    skippable: true,
    leave(run, { offset: start, state: { notes: since } }, outcome) {
      if (run.state.notes !== since) addNote(run, { kind: 'context', context: { name, start }, since })
      if (outcome === FAIL && (run.errorAt !== start || run.errorOffset() > start))
        run.error = inContext(run.error, { name, start })
      return outcome
    },
  }
  return around(parser, hook)
}
