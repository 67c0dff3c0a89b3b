import { GrammarError } from '../core/errors/grammar-error.js'
import { errorOf } from '../core/errors/pending-error.js'
import { failureOf } from '../core/errors/report.js'
import type { Failure, Result } from '../core/errors/result.js'
import { inputReadBy } from '../core/graph/kinds.js'
import type { Leaf, Node } from '../core/graph/node.js'
import { matchLeaf } from '../core/machine/leaves.js'
import { NO_CODE_UNITS, type Outcome, type Recovery, Run } from '../core/machine/run.js'
import { WANTS_TEXT } from '../core/machine/signals.js'
import { initialState, type State, withSlot } from '../core/machine/state.js'
import { type Feed, Stream } from '../core/machine/stream.js'
import { OPEN_END } from '../regex/open-end.js'
import { feedOf } from './feed.js'
import { LOOKBACK } from './input-buffer.js'
import type { StreamOptions } from './options.js'
import { type Reader, UNDECODABLE } from './reader.js'
import type { Waiter } from './waiter.js'

/** How long a failure waits for each chunk that only its excerpt needs. */
const PROMPT_MILLISECONDS = 20

/** Less than this is cheap to parse again for each chunk. */
const LONG = 4096
/** About what the core parses in a millisecond. */
const UNITS_PER_MILLISECOND = 20_000

const TOO_LONG: unique symbol = /* @__PURE__ */ Symbol('too long')
/** The buffer has been changed for one of another kind, so the parse must begin again. */
const CONVERTED: unique symbol = /* @__PURE__ */ Symbol('converted')

export function checkedMaxLength(maxLength: number): number {
  if (typeof maxLength === 'number' && maxLength >= 0) return maxLength
  throw new RangeError(`maxLength must be a number, 0 or more, but is ${String(maxLength)}.`)
}

/** How far the parsing of a stream has come, and the steps that `parseStream` and `parseEach` take it on with. */
export class Progress {
  /** Where on the buffer the present result begins. */
  offset = 0
  state: State
  /** Whether the last run met a `lift`. */
  hadEffects = false
  /** No result has been given yet, so the kind of the buffer may still change. */
  private isFirst = true
  private lastRun: Run | null = null
  private readonly effects: unknown[] = []
  /** The runs that got to their end with errors or warnings. */
  private readonly completed = new WeakMap<Result<unknown>, Run>()

  constructor(
    readonly reader: Reader,
    readonly waiter: Waiter,
    private readonly options: StreamOptions,
    readonly maxLength: number,
  ) {
    this.state = initialState(options.state)
  }

  /** How much has arrived for the present result. */
  get held(): number {
    return this.reader.buffer.length - this.offset
  }

  /** A run from the start of the present result, on all that has arrived. */
  openRun(stream: Stream): Run {
    const { buffer } = this.reader
    const run = new Run(buffer.content(), buffer.source, this.offset, this.options)
    const { lastRun } = this
    // The items in one chunk share one copy of it.
    if (lastRun?.input === run.input && lastRun.stream!.feed === null) {
      run.codeUnits = lastRun.codeUnits
      run.textCopy = lastRun.textCopy
    } else lastRun?.textCopy?.release()
    this.lastRun = run
    run.stream = stream
    run.state = this.state
    if (!buffer.ended) stream.open = OPEN_END
    return run
  }

  /** Moves on to where `run` has succeeded. */
  advance(run: Run): void {
    this.offset = run.offset
    this.state = run.state.notes === null ? run.state : withSlot(run.state, 'notes', null)
    this.hadEffects = run.stream!.effects > 0
    this.isFirst = false
  }

  /** Moves on to the end of a result that recovered. It cannot if `failure` did not, or consumed nothing. */
  advancePast(failure: Failure): boolean {
    const run = this.completed.get(failure)
    if (run === undefined || run.offset === this.offset) return false
    this.advance(run)
    return true
  }

  /** Lets go of the input of earlier results, once that is most of the buffer and so pays for the work. */
  forget(): void {
    const { buffer } = this.reader
    if (this.offset > 2 * LOOKBACK && this.offset > this.held) this.offset -= buffer.drop(this.offset - LOOKBACK)
  }

  /**
   * Waits for input past `extent`, which the present result cannot do without. If the last `rereading` units will
   * then be parsed again, it tries to get as many more, but for no longer than the core would take over them.
   */
  async readPast(extent: number, rereading = 0): Promise<void> {
    const { reader, maxLength } = this
    if (extent - reader.buffer.origin - this.offset > maxLength) throw TOO_LONG
    await reader.readPast(extent)
    const isEnough = (): boolean => reader.extent >= extent + rereading || this.held > maxLength
    if (rereading >= LONG) await reader.readBriefly(rereading / UNITS_PER_MILLISECOND, isEnough)
  }

  /**
   * Gives what `work` gives, or the failure that stops it. `work` starts once the buffer is not blank, and again if
   * the grammar turns out to read another kind of input.
   */
  async guarded<R>(work: () => Promise<R>): Promise<R | Failure<never>> {
    const { reader, waiter } = this
    try {
      for (;;) {
        try {
          if (this.isFirst) {
            await waiter.until(reader.readPast(0))
            this.offset = reader.buffer.start
          }
          return await work()
        } catch (thrown) {
          if (thrown === WANTS_TEXT) this.decodeBuffer()
          else if (thrown === TOO_LONG) return await this.tooLong()
          else if (thrown !== CONVERTED) throw thrown
        }
      }
    } catch (thrown) {
      if (thrown !== UNDECODABLE) throw thrown
      return this.undecodable()
    }
  }

  /** Runs `node` once, pausing for chunks and effects. */
  async parse(node: Node, recovery: Recovery | null = null): Promise<Result<unknown>> {
    const { reader } = this
    const stream = new Stream('async', this.isFirst ? this.effects : null)
    const run = this.openRun(stream)
    run.recovery = recovery
    if (reader.kind === null) stream.feed = this.emptyFeed()
    else if (!reader.buffer.ended)
      stream.feed = feedOf(reader.buffer, (rereading) => this.readPast(reader.extent, rereading))
    // A feed keeps changing the run's input, which a copy would not follow.
    if (stream.feed !== null) run.codeUnits = NO_CODE_UNITS
    return this.conclude(node, run, await this.waiter.finish(node, run, reader.buffer.origin))
  }

  /** The result of a run that is over. `report` builds it from what the buffer holds when it is called. */
  async conclude(node: Node, run: Run, report: () => Result<unknown>): Promise<Result<unknown>> {
    const { buffer } = this.reader
    run.source = buffer.source
    const draft = report()
    const noted = [...(draft.ok ? [] : draft.errors), ...(draft.warnings ?? [])]
    const furthest = noted.reduce((most, { offset }) => Math.max(most, offset), 0) - buffer.origin
    const isComplete = draft.ok || 'partial' in draft
    if ((isComplete ? run.offset : furthest) - this.offset > this.maxLength) throw TOO_LONG
    const retryWith = run.recovery?.retryAfter(run, draft)
    const fuller = retryWith ? retryWith.fullerOf(draft, await this.parse(node, retryWith)) : draft
    if (fuller !== draft) return fuller
    if (draft.ok) this.advance(run)
    if (noted.length === 0) return draft
    // What was found at a failure is part of the error. The rest of a line only illustrates, and holds nothing up.
    if (!isComplete) await this.waiter.until(this.reader.readPast(buffer.origin + furthest))
    await this.readPromptly(() => buffer.surrounds(furthest))
    run.source = buffer.source
    const result = report()
    if (isComplete) this.completed.set(result, run)
    return result
  }

  private async readPromptly(isEnough: () => boolean): Promise<void> {
    const { reader } = this
    for (let seen = -1; !isEnough() && reader.pulls > seen;) {
      const before = (seen = reader.pulls)
      await this.waiter.until(reader.readBriefly(PROMPT_MILLISECONDS, () => reader.pulls > before))
    }
  }

  private async tooLong(): Promise<Failure<never>> {
    const { buffer } = this.reader
    await this.readPromptly(() => buffer.surrounds(this.offset))
    const noun = buffer.kind === 'text' ? 'characters' : buffer.kind
    const message = `what starts here is longer than ${this.maxLength} ${noun} (the maxLength option)`
    return failureOf(errorOf({ expected: [], message }, this.offset), buffer.source, this.options.source)
  }

  private async undecodable(): Promise<Failure<never>> {
    const decoder = this.reader.decoder!
    await this.readPromptly(() => decoder.isDescribed())
    return decoder.failure(this.options.source)
  }

  private decodeBuffer(): void {
    if (this.isFirst) return this.reader.convert('text')
    throw new GrammarError('A parser of text was run after one of bytes. A grammar reads one kind of input throughout.')
  }

  /** A source without a single chunk is empty input of whatever kind the grammar reads. */
  private emptyFeed(): Feed {
    return {
      match: (leaf: Leaf, run: Run): Outcome => {
        const reads = inputReadBy(leaf)
        if (reads === undefined || reads === 'text') return matchLeaf(leaf, run)
        this.reader.convert(reads)
        throw CONVERTED
      },
    }
  }
}
