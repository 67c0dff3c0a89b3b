import { GrammarError } from '../errors/grammar-error.js'
import { HERE, merge, type PendingError, SILENT } from '../errors/pending-error.js'
import type { Input, Result } from '../errors/result.js'
import type { InputKind, Node } from '../graph/node.js'
import { kindOf, type Source } from '../input/source.js'
import type { ParseOptions } from '../options.js'
import { NEEDS_INPUT, WANTS_TEXT } from './signals.js'
import { initialState, type State } from './state.js'
import type { Stream } from './stream.js'

/** The outcome of a node that failed. The registers say why, and whether it consumed input. */
export const FAIL: unique symbol = /* @__PURE__ */ Symbol.for('fourfold.fail')
/** From a hook or an engine: run the child as usual. */
export const PROCEED: unique symbol = /* @__PURE__ */ Symbol.for('fourfold.proceed')
/** The outcome is that of `run.next`, which the receiver must run. */
export const TAIL: unique symbol = /* @__PURE__ */ Symbol.for('fourfold.tail')

/** A node's value, or `FAIL`, or, where the function says so, `PROCEED`, `TAIL` or a `Pause`. */
export type Outcome = unknown

/** The registers as they were when a node began. */
export interface Mark {
  readonly offset: number
  readonly state: State
  readonly error: PendingError
  readonly errorAt: number
  /** For the node's own use. */
  held: unknown
}

/** What `recover` knows beyond one run. It makes this when it first lets a failure pass, so most runs have none. */
export interface Recovery {
  /** Whether this run has let a failure pass because it was speculating. */
  readonly hasLetPass: boolean
  /** The recovery for a further run on the same input, if one is worth it. */
  retryAfter(run: Run, result: Result<unknown>): Recovery | null
  /** Which counts: the result before the further run, or that run's own. */
  fullerOf(result: Result<unknown>, further: Result<unknown>): Result<unknown>
}

/** The memory behind `Run.codeUnits`, which compiled code owns. */
export interface TextCopy {
  /** Frees it for a later parse. To be called once, when every run that reads it is over. */
  release(): void
}

/** Follows a depth-first run for the editor services, which must know what each part of the text was read by. */
export interface Observer {
  /** The node to run in place of `node`. Compiled code has asked already, when it was generated. */
  substitute(node: Node): Node
  /** The run has been as far as `offset`, and is going back. */
  reached(offset: number): void
}

export const NO_CODE_UNITS: Uint16Array = /* @__PURE__ */ new Uint16Array()

export const DEFAULT_MAX_DEPTH = 100_000

/** The JavaScript stack that a parse may use, in units of about 300 bytes: a quarter of Node's default. */
export const STACK_HEADROOM = 800

/**
 * The registers of one parse. The core and compiled code share them, so either can hand a node to the other.
 *
 * Parsec passes a pending error along and drops it whenever input is consumed. Here `error` is pending only while
 * `errorAt` equals `offset`, so consuming drops it for free. After a failure `offset` means nothing, and the node
 * has consumed input exactly if `errorAt` differs from where it began, or `cut` is set.
 */
export class Run {
  offset: number
  state: State
  error: PendingError = SILENT
  errorAt = -1
  cut = false
  /** Inside an `attempt` or a `notFollowedBy`, where a failure may be no error at all. */
  speculating = false
  /** Goes up whenever state is read or written, which tells `memo` whether an entry depends on it. */
  stateUses = 0
  /** The node that a `TAIL` hands over to. */
  next: Node | null = null
  /** For compiled code: a copy of the text, `NO_CODE_UNITS` if that would not pay, or `null` until it has decided. */
  codeUnits: Uint16Array | null = null
  /** Calls left until the core bounces off its trampoline. */
  fuel = 0
  headroom: number = STACK_HEADROOM
  /** The nesting depth inside the do-block that compiled code is running. */
  depth = 0
  readonly maxDepth: number
  readonly kind: InputKind

  // The rest are no registers. Each feature keeps its own state behind one field, which is `null` until it is used.
  recovery: Recovery | null = null
  stream: Stream | null = null
  textCopy: TextCopy | null = null
  observer: Observer | null = null
  /** For the combinators: tables that live for one parse, by their owner. */
  tables: Map<unknown, unknown> | null = null

  constructor(
    public input: Input,
    public source: Source,
    offset: number,
    readonly options: ParseOptions,
  ) {
    this.offset = offset
    this.state = initialState(options.state)
    this.kind = kindOf(input)
    this.maxDepth = options.maxDepth ?? DEFAULT_MAX_DEPTH
    if (!(this.maxDepth >= 0)) throw new RangeError(`maxDepth must be a number, 0 or more, but is ${this.maxDepth}.`)
  }

  /** Adds `error` to what is pending at `offset`. */
  note(offset: number, error: PendingError): void {
    this.error = this.errorAt === offset ? merge(this.error, error) : error
    this.errorAt = offset
  }

  /** Fails where the run stands. */
  fail(error: PendingError): typeof FAIL {
    this.note(this.offset, error)
    return FAIL
  }

  /** The offset that the pending error would be reported at. */
  errorOffset(): number {
    return this.error.offset === HERE ? this.errorAt : this.error.offset
  }

  /** Whether the node that began at `start`, and has failed, counts as having consumed input. */
  failedConsuming(start: number): boolean {
    return this.errorAt !== start || this.cut
  }

  handOver(next: Node): typeof TAIL {
    this.next = next
    return TAIL
  }

  /** Called on looking past the end of `input`. Gives -1, which no character or byte equals. */
  atEnd(): number {
    if (this.stream?.open) throw NEEDS_INPUT
    return -1
  }

  /** Called by a leaf that reads `kind`, before it looks at `input`. */
  expectInput(kind: InputKind): void {
    if (kind === this.kind) return
    if (kind === 'text' && this.kind === 'bytes') throw WANTS_TEXT
    throw new GrammarError(`A parser of ${kind} was run on ${this.kind}. A grammar reads one kind of input throughout.`)
  }
}
