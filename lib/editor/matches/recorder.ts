import { HERE, movedTo, type PendingError, summarise } from '../../core/errors/pending-error.js'
import type { Node } from '../../core/graph/node.js'
import type { Source } from '../../core/input/source.js'
import { DEFAULT_MAX_DEPTH, FAIL, type Mark, type Observer, type Outcome, type Run } from '../../core/machine/run.js'
import { sameState, type State, withSlot } from '../../core/machine/state.js'
import { skippedIn } from '../../prim/span-ends.js'
import { type Key, Match } from './match.js'
import type { Table } from './table.js'

/** Past the end of any text, and still a small integer. What has examined this is never reused. */
export const UNBOUNDED = 2 ** 30 - 1

/** A reused match does not count its nesting again, so there is no reuse beyond this fraction of `maxDepth`. */
const DEPTH_MARGIN = 64

const NO_MATCHES: readonly Match[] = []

const withContexts = /* @__PURE__ */ new WeakMap<PendingError, boolean>()

/** A context holds the offset where it began, so an error that has one cannot be moved. */
function hasContext(error: PendingError): boolean {
  if (!withContexts.has(error)) withContexts.set(error, summarise(error).contexts.length > 0)
  return withContexts.get(error)!
}

/** The registers at one end of a match. */
export interface Boundary {
  readonly offset: number
  readonly state: State
  readonly stateUses: number
}

/** Makes the matches of one run, and lets it skip those that the table has. */
export class Recorder implements Observer {
  /** The first and the last offset that the innermost open match has examined. */
  low = 0
  high = 0
  /** The finished matches whose parent is still open. `state.matches` counts them, so going back drops some. */
  readonly stack: Match[] = []
  /** The failed match that got furthest. An `attempt` around it would drop it, and a repair needs it most. */
  furthest: Match | null = null
  /** How many matches were open around `furthest`, which is what running up to it again costs. */
  depthOfFailure = 0
  /** How many characters the chart has read. */
  unobserved = 0
  /** Whether the run has noted skipped white space, which a match that is reused must note too. */
  hasTightSpans = false
  /** The innermost open `List`. */
  list: unknown = null
  /** For each open match: the `low` and `high` of its parent, and `run.stateUses`. */
  private readonly saved: number[] = []
  private readonly maxSaved: number
  /** By their `matches`. Most matches leave the rest of the state alone, and then need no new one. */
  private readonly states: State[] = []

  constructor(
    readonly table: Table,
    /** That of the whole text. Inside `within` a run has another, and nothing that it reads there is reused. */
    private readonly source: Source,
    readonly substitute: (node: Node) => Node,
    /** A shorter match is not kept. */
    private readonly minLength: number,
    maxDepth: number = DEFAULT_MAX_DEPTH,
  ) {
    this.maxSaved = (3 * maxDepth) / DEPTH_MARGIN
  }

  reached(offset: number): void {
    if (offset > this.high) this.high = offset
  }

  examined(low: number, high: number): void {
    if (low < this.low) this.low = low
    if (high > this.high) this.high = high
  }

  /** Takes the place of running `key`, if the table allows. */
  reuse(run: Run, key: Key): Match | null {
    const { offset } = run
    const match =
      this.saved.length < this.maxSaved && run.source === this.source ? this.table.find(key, offset, run.state) : null
    if (match === null) return null
    const { error, states } = match
    const shift = offset - match.base
    if (error !== null && shift !== 0 && hasContext(error)) return null
    run.offset += match.length
    if (error !== null) run.note(run.offset, error.offset === HERE ? error : movedTo(error.offset + shift, error))
    if (match.skipped > 0) {
      this.hasTightSpans = true
      skippedIn(run).set(run.offset, run.offset - match.skipped)
    }
    if (states !== null) {
      const { user, layout, extensions } = states[1]
      run.state = { ...run.state, user, layout, extensions }
      run.stateUses++
    }
    this.examined(offset - match.behind, offset + match.ahead)
    return this.put(run, run.state.matches, match.at(offset))
  }

  open(run: Run): void {
    this.saved.push(this.low, this.high, run.stateUses)
    this.low = this.high = run.offset
    if (this.saved.length > this.maxSaved) this.high = UNBOUNDED
  }

  /** Ends what `open` began at `mark`. Gives `null` for a match that is not worth keeping. */
  close(run: Run, mark: Mark, key: Key | null, outcome: Outcome): Match | null {
    const { saved, low } = this
    const { offset: start, state } = mark
    const end = outcome === FAIL ? Math.max(start, run.errorAt) : run.offset
    const high = Math.max(this.high, end)
    const usesState = saved.pop() !== run.stateUses
    this.high = Math.max(saved.pop()!, high)
    this.low = Math.min(saved.pop()!, low)
    if (outcome === FAIL ? end === start : end - start < this.minLength && key !== null) return null
    const match = new Match(
      key,
      start,
      start,
      end - start,
      start - low,
      high - start,
      this.mayKeep(run, state, run.state) ? outcome : FAIL,
      usesState ? [state, run.state] : null,
      outcome !== FAIL && run.errorAt === end ? run.error : null,
      this.skippedBefore(run, end),
      this.between(state, run.state),
    )
    if (outcome === FAIL) this.noteFailure(match)
    return this.put(run, state.matches, match)
  }

  /** Notes hold offsets, and are the concern of the whole parse, so a match that made one is run again. */
  mayKeep(run: Run, before: State, after: State): boolean {
    return before.notes === after.notes && run.source === this.source
  }

  skippedBefore(run: Run, end: number): number {
    return this.hasTightSpans ? end - (skippedIn(run).get(end) ?? end) : 0
  }

  /** The matches that were finished after one state and up to another. */
  between(from: State, to: State): readonly Match[] {
    return to.matches > from.matches ? this.stack.slice(from.matches, to.matches) : NO_MATCHES
  }

  /** Makes `match` the top of the stack, in place of all from `height` up. */
  put(run: Run, height: number, match: Match): Match {
    this.stack[height] = match
    const known = this.states[height]
    run.state =
      known !== undefined && sameState(known, run.state)
        ? known
        : (this.states[height] = withSlot(run.state, 'matches', height + 1))
    return match
  }

  private noteFailure(match: Match): void {
    const lead = this.furthest === null ? 1 : match.start + match.length - this.furthest.start - this.furthest.length
    if (lead > 0) this.depthOfFailure = this.saved.length / 3
    if (lead >= 0) this.furthest = match
  }
}

/** Only a run that has a recorder meets the nodes that ask. */
export const recorderOf = (run: Run): Recorder => run.observer as Recorder
