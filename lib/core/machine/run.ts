import { GrammarError } from '../errors/grammar-error.js'
import { HERE, merge, type PendingError, SILENT } from '../errors/pending-error.js'
import type { Input, Result } from '../errors/result.js'
import type { InputKind, Leaf, Node, RegexNode } from '../graph/node.js'
import { kindOf, type Source } from '../input/source.js'
import type { ParseOptions } from '../options.js'
import { NEEDS_INPUT, WANTS_TEXT } from './signals.js'
import { initialState, type State } from './state.js'

/** The outcome of a node that failed. The registers say why, and whether it consumed input. */
export const FAIL: unique symbol = /* @__PURE__ */ Symbol.for('fourfold.fail')
/** From a hook or an engine: run the child as usual. */
export const PROCEED: unique symbol = /* @__PURE__ */ Symbol.for('fourfold.proceed')
/** The outcome is that of `run.next`, which the receiver must run. */
export const TAIL: unique symbol = /* @__PURE__ */ Symbol.for('fourfold.tail')

/** A node's value, or `FAIL`, or, where the function says so, `PROCEED`, `TAIL` or a `Pause`. */
export type Outcome = unknown

/** A symbol, because it is looked for in parsed values, and input can hold any string. */
const PAUSED: unique symbol = /* @__PURE__ */ Symbol.for('fourfold.pause')

/** A parse that is waiting for an effect or for input. Only a run whose mode is `async` makes one. */
export class Pause {
  readonly fourfoldSignal: symbol = PAUSED

  constructor(
    readonly ready: PromiseLike<unknown>,
    /** Call it once, with the value of `ready`. */
    readonly resume: (settled: unknown) => Outcome,
  ) {}
}

export const isPause = (outcome: Outcome): outcome is Pause => (outcome as Pause | null)?.fourfoldSignal === PAUSED

/** The registers as they were when a node began. */
export interface Mark {
  readonly offset: number
  readonly state: State
  readonly error: PendingError
  readonly errorAt: number
  /** For the node's own use. */
  held: unknown
}

/** Set on a run whose `input` may be only the beginning. */
export interface OpenEnd {
  /** Where the match at `offset` ends, or -1. It throws `NEEDS_INPUT` if further text could change that. */
  regexEnd(node: RegexNode, input: string, offset: number): number
}

/** Matches leaves against input that arrives in chunks and that `run.input` therefore does not hold. */
export interface Feed {
  /** As `matchLeaf`, but it gives a `Pause` when the answer needs another chunk. */
  match(leaf: Leaf, run: Run): Outcome
}

/** The errors that count as real even inside an `attempt`: those `at` the given offsets, and all `from` one on. */
export interface RecoveryPoints {
  readonly at: readonly number[]
  readonly from: number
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
  /** Where `recover` acts while speculating: nowhere, unless an earlier run has shown the input to be invalid. */
  recovery: 'cautious' | RecoveryPoints = 'cautious'
  /** Set once `recover` has let a failure pass. Gives the `recovery` of a further run, if one is worth it. */
  retryWith: ((result: Result<unknown>) => RecoveryPoints | null) | null = null
  /** Goes up whenever state is read or written, which tells `memo` whether an entry depends on it. */
  stateUses = 0
  /** Goes up whenever an effect starts. */
  effects = 0
  next: Node | null = null
  /** `async` can pause. `optimistic` cannot, but has an `async` run to fall back on, and throws `NEEDS_INPUT` to get it. */
  mode: 'sync' | 'async' | 'optimistic' = 'sync'
  open: OpenEnd | null = null
  feed: Feed | null = null
  /** For compiled code: a copy of the text, `NO_CODE_UNITS` if that would not pay, or `null` until it has decided. */
  codeUnits: Uint16Array | null = null
  /** Frees the memory of `codeUnits` for a later parse. To be called once, when every run that has them is over. */
  release: (() => void) | null = null
  /** Tables that live for one parse, by their owner. */
  tables: Map<unknown, unknown> | null = null
  /** Calls left until the core bounces off its trampoline. */
  fuel = 0
  headroom: number = STACK_HEADROOM
  /** The nesting depth inside the do-block that compiled code is running. */
  depth = 0
  readonly maxDepth: number
  readonly kind: InputKind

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
    if (this.open !== null) throw NEEDS_INPUT
    return -1
  }

  /** Called by a leaf that reads `kind`, before it looks at `input`. */
  expectInput(kind: InputKind): void {
    if (kind === this.kind) return
    if (kind === 'text' && this.kind === 'bytes') throw WANTS_TEXT
    throw new GrammarError(`A parser of ${kind} was run on ${this.kind}. A grammar reads one kind of input throughout.`)
  }
}
