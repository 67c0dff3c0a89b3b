import { fullerOf } from '../core/execute.js'
import { GrammarError } from '../core/grammar-error.js'
import { keepJournal } from '../core/journal.js'
import { matchLeaf } from '../core/leaves.js'
import type { Leaf, Node } from '../core/node.js'
import { problemOf } from '../core/problem.js'
import { describeProblem } from '../core/report.js'
import type { Failure, Result } from '../core/result.js'
import { type Feed, NO_UNITS, type Outcome, Run } from '../core/run.js'
import { WANTS_TEXT } from '../core/signals.js'
import { initialState, type State } from '../core/state.js'
import { feedOf } from './feed.js'
import type { StreamOptions } from './options.js'
import { type Reader, UNDECODABLE } from './reader.js'
import { OPEN_END } from './regex/partial.js'
import { LOOKBACK } from './tape.js'
import type { Waiter } from './waiter.js'

/** How long a failure waits for each chunk that only its excerpt needs. */
const PROMPT_MILLISECONDS = 20

/** Less than this is cheap to parse again for each chunk. */
const LONG = 4096
/** About what the core parses in a millisecond. */
const UNITS_PER_MILLISECOND = 20_000

const TOO_LONG: unique symbol = /* @__PURE__ */ Symbol('too long')
/** The tape has been changed for one of another kind, so the parse must begin again. */
const CONVERTED: unique symbol = /* @__PURE__ */ Symbol('converted')

export function checkedMaxLength(maxLength: number): number {
  if (typeof maxLength === 'number' && maxLength >= 0) return maxLength
  throw new RangeError(`maxLength must be a number, 0 or more, but is ${String(maxLength)}.`)
}

/** How far the parsing of a stream has come, and the steps that `parseStream` and `parseEach` take it on with. */
export class Progress {
  /** Where on the tape the present result begins. */
  offset = 0
  state: State
  /** Whether the last run met a `lift`. */
  hadEffects = false
  /** No result has been given yet, so the kind of the tape may still change. */
  private isFirst = true
  private lastRun: Run | null = null
  private readonly effects: unknown[] = []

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
    return this.reader.tape.length - this.offset
  }

  /** A run from the start of the present result, on all that has arrived. */
  openRun(mode: Run['mode']): Run {
    const { tape } = this.reader
    const run = new Run(tape.content(), tape.source, this.offset, this.options)
    const { lastRun } = this
    // The items in one chunk share one copy of it.
    if (lastRun?.input === run.input && lastRun.feed === null) {
      run.units = lastRun.units
      run.release = lastRun.release
    } else lastRun?.release?.()
    this.lastRun = run
    run.mode = mode
    run.state = this.state
    if (!tape.ended) run.open = OPEN_END
    return run
  }

  /** Moves on to where `run` has succeeded. */
  advance(run: Run): void {
    this.offset = run.offset
    this.state = run.state
    this.hadEffects = run.effects > 0
    this.isFirst = false
  }

  /** Lets go of the input of earlier results, once that is most of the tape and so pays for the work. */
  forget(): void {
    const { tape } = this.reader
    if (this.offset > 2 * LOOKBACK && this.offset > this.held) this.offset -= tape.drop(this.offset - LOOKBACK)
  }

  /**
   * Waits for input past `extent`, which the present result cannot do without. If the last `rereading` units will
   * then be parsed again, it tries to get as many more, but for no longer than the core would take over them.
   */
  async readPast(extent: number, rereading = 0): Promise<void> {
    const { reader, maxLength } = this
    if (extent - reader.tape.origin - this.offset > maxLength) throw TOO_LONG
    await reader.readPast(extent)
    const isEnough = (): boolean => reader.extent >= extent + rereading || this.held > maxLength
    if (rereading >= LONG) await reader.readBriefly(rereading / UNITS_PER_MILLISECOND, isEnough)
  }

  /**
   * Gives what `work` gives, or the failure that stops it. `work` starts once the tape is not blank, and again if
   * the grammar turns out to read another kind of input.
   */
  async guarded<R>(work: () => Promise<R>): Promise<R | Failure<never>> {
    const { reader, waiter } = this
    try {
      for (;;) {
        try {
          if (this.isFirst) {
            await waiter.until(reader.readPast(0))
            this.offset = reader.tape.start
          }
          return await work()
        } catch (thrown) {
          if (thrown === WANTS_TEXT) this.decodeTape()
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
  async parse(node: Node, recovery: Run['recovery'] = 'cautious'): Promise<Result<unknown>> {
    const { reader } = this
    const run = this.openRun('async')
    run.recovery = recovery
    if (this.isFirst) keepJournal(run, this.effects)
    if (reader.kind === null) run.feed = this.emptyFeed()
    else if (!reader.tape.ended) run.feed = feedOf(reader.tape, (rereading) => this.readPast(reader.extent, rereading))
    // A feed keeps changing the run's input, which a copy would not follow.
    if (run.feed !== null) run.units = NO_UNITS
    return this.conclude(node, run, await this.waiter.finish(node, run, reader.tape.origin))
  }

  /** The result of a run that is over. `report` builds it from what the tape holds when it is called. */
  async conclude(node: Node, run: Run, report: () => Result<unknown>): Promise<Result<unknown>> {
    const { tape } = this.reader
    run.source = tape.source
    const draft = report()
    if (draft.ok) {
      if (run.offset - this.offset > this.maxLength) throw TOO_LONG
      this.advance(run)
      return draft
    }
    const furthest = draft.errors.reduce((most, { offset }) => Math.max(most, offset), 0) - tape.origin
    if (('partial' in draft ? run.offset : furthest) - this.offset > this.maxLength) throw TOO_LONG
    const bolder = run.bolder?.(draft)
    const fuller = bolder ? fullerOf(draft, await this.parse(node, bolder)) : draft
    if (fuller !== draft) return fuller
    // What was found there is part of the error, where the rest of the line only illustrates it.
    await this.waiter.until(this.reader.readPast(tape.origin + furthest))
    await this.readPromptly(() => tape.surrounds(furthest))
    run.source = tape.source
    return report()
  }

  private async readPromptly(isEnough: () => boolean): Promise<void> {
    const { reader } = this
    for (let seen = -1; !isEnough() && reader.pulls > seen;) {
      const before = (seen = reader.pulls)
      await this.waiter.until(reader.readBriefly(PROMPT_MILLISECONDS, () => reader.pulls > before))
    }
  }

  private async tooLong(): Promise<Failure<never>> {
    const { tape } = this.reader
    await this.readPromptly(() => tape.surrounds(this.offset))
    const units = tape.kind === 'text' ? 'characters' : tape.kind
    const message = `what starts here is longer than ${this.maxLength} ${units} (the maxLength option)`
    const error = describeProblem(problemOf({ expected: [], message }, this.offset), tape.source, this.options.source)
    return { ok: false, error, errors: [error] }
  }

  private async undecodable(): Promise<Failure<never>> {
    const decoder = this.reader.decoder!
    await this.readPromptly(() => decoder.isDescribed())
    return decoder.failure(this.options.source)
  }

  private decodeTape(): void {
    if (this.isFirst) return this.reader.convert('text')
    throw new GrammarError('A parser of text was run after one of bytes. A grammar reads one kind of input throughout.')
  }

  /** A source without a single chunk is empty input of whatever kind the grammar reads. */
  private emptyFeed(): Feed {
    return {
      match: (leaf: Leaf, run: Run): Outcome => {
        const reads = leaf.kind === 'item' || leaf.kind === 'native' ? leaf.data.reads : undefined
        if (reads === undefined || reads === 'text') return matchLeaf(leaf, run)
        this.reader.convert(reads)
        throw CONVERTED
      },
    }
  }
}
