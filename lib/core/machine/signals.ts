// What an engine throws to leave a parse at once. Only the running functions catch these; no user sees one.

import { GrammarError } from '../errors/grammar-error.js'
import { errorOf, type PendingError } from '../errors/pending-error.js'

/** A failure that no alternative and no recovery catches: the input is past a limit. */
export class Abort {
  readonly fourfoldSignal = 'abort'
  readonly error: PendingError

  constructor(message: string, offset: number) {
    this.error = errorOf({ expected: [], message }, offset)
  }
}

/** A repetition whose item matched nothing. The nearest named rule fills in `rule` as the signal passes it. */
export class EmptyLoop {
  readonly fourfoldSignal = 'emptyLoop'

  constructor(public rule: string | undefined) {}

  toError(): GrammarError {
    const where = this.rule === undefined ? '' : ` in rule ${JSON.stringify(this.rule)}`
    return new GrammarError(
      `A repetition${where} matched an item without consuming input, so it would never end. ` +
        'Make the item consume something: drop an optional() around it, or use many1 or takeWhile1 inside it.',
    )
  }
}

// By a tag, not `instanceof`: a program can load the ESM and the CommonJS build together.
export const isAbort = (thrown: unknown): thrown is Abort => (thrown as Abort | null)?.fourfoldSignal === 'abort'
export const isEmptyLoop = (thrown: unknown): thrown is EmptyLoop =>
  (thrown as EmptyLoop | null)?.fourfoldSignal === 'emptyLoop'

/** Gives `thrown` back, to be thrown on from inside the rule named `rule`. */
export function blame(thrown: unknown, rule: string | undefined): unknown {
  if (isEmptyLoop(thrown)) thrown.rule ??= rule
  return thrown
}

/** The answer depends on input that has not arrived, or on an effect that this run cannot wait for. */
export const NEEDS_INPUT: unique symbol = /* @__PURE__ */ Symbol.for('fourfold.starved')

/** A text parser met bytes, so they must be decoded and the parse begun again. */
export const WANTS_TEXT: unique symbol = /* @__PURE__ */ Symbol.for('fourfold.wantsText')
