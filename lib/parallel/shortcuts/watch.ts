// Watches a depth-first run, to tell whether its parse is the one that wins breadth-first.
//
// The run tries alternatives in the order in which they win, so its parse is the first of all, unless a branch that it
// gave up had a result after all. That takes a fork inside the branch. Where there may have been one, a backtracking
// search of that branch alone settles it.

import { SILENT } from '../../core/errors/pending-error.js'
import { type SharedParsers, withAmbient } from '../../core/graph/ambient.js'
import type { Hook, HookCode, Node } from '../../core/graph/node.js'
import { FAIL, type Mark, type Observer, type Outcome, PROCEED, type Run } from '../../core/machine/run.js'
import type { Token } from '../grammar/plan.js'
import { Search, UNDECIDED } from './backtracking.js'

/** Searching all of a branch takes a few times the steps of reading it once. */
export const PATIENCE = 8

// Past this much reading again, the run is taken to be exponential, which the chart is not.
const FREE_REREADING = 100_000
const MAX_REREADINGS = 128

export class Watch implements Observer {
  /** Counts the forks that were passed without consuming. */
  forks = 0
  /** A branch that was given up has a result, or may have. */
  isInDoubt = false
  /** Where the separator began that has just matched, until the item after it begins. */
  separator: Mark | null = null
  private readonly start: number
  private furthest: number
  private reread = 0

  constructor(
    private readonly run: Run,
    readonly depth: number,
    readonly substitute: (node: Node) => Node,
    private readonly builtParsers: SharedParsers | null,
  ) {
    this.start = this.furthest = run.offset
  }

  reached(): void {}

  /** The run has read from `start` to `end`, and is going back. */
  goBack(start: number, end: number): void {
    if (end > this.furthest) this.furthest = end
    this.reread += end - start
    if (this.reread > FREE_REREADING + MAX_REREADINGS * (this.furthest - this.start)) throw UNDECIDED
  }

  /** Whether `node` has a result from `mark` to `end`, or to anywhere if that is -1; `null` if that is hard to tell. */
  matches(node: Node, { offset: start, state }: Mark, end: number): boolean | null {
    const { run } = this
    const { offset, state: stateBefore, error, errorAt, cut } = run
    run.offset = start
    run.state = state
    run.observer = null
    run.cut = false
    try {
      const search = (): unknown => new Search(run, PATIENCE).first(node, this.depth, end)
      return withAmbient(true, null, search, this.builtParsers) !== FAIL
    } catch (thrown) {
      if (thrown === UNDECIDED) return null
      throw thrown
    } finally {
      run.offset = offset
      run.state = stateBefore
      run.error = error
      run.errorAt = errorAt
      run.cut = cut
      run.observer = this
    }
  }

  /** The run is giving `branch` up. */
  verify(branch: Node, mark: Mark): void {
    this.isInDoubt ||= this.matches(branch, mark, -1) !== false
  }
}

const watchOf = (run: Run): Watch => run.observer as Watch

/** The hooks of a watched grammar. They mean nothing to any other engine. */
export abstract class WatchHook implements HookCode {
  readonly role: Extract<Hook['role'], 'trace'> = 'trace'
  readonly skippable: boolean = true
  abstract leave(run: Run, mark: Mark, outcome: Outcome): Outcome
}

/** What the node around a branch does with it, as bits. */
export const Use = {
  /** An empty match of it passes a fork. */
  forks: 1,
  /** A failure that has consumed input is given up too. */
  rewinds: 2,
  /** After a match the run goes back to its start. */
  peeks: 4,
  /** What follows its empty match may be given up together with it. */
  separates: 8,
} as const

export class BranchHook extends WatchHook {
  constructor(
    private readonly branch: Node,
    private readonly use: number,
    /** The alternatives that beat it where they match the same span. */
    private readonly rivals: readonly Node[],
  ) {
    super()
  }

  enter(run: Run, mark: Mark): Outcome {
    mark.held = watchOf(run).forks
    return PROCEED
  }

  leave(run: Run, mark: Mark, outcome: Outcome): Outcome {
    const watch = watchOf(run)
    const { use } = this
    const hasForked = watch.forks !== mark.held
    if (outcome === FAIL) {
      const hasConsumed = run.errorAt !== mark.offset
      if (hasConsumed && use & Use.rewinds) watch.goBack(mark.offset, run.errorAt)
      if (hasConsumed ? use & Use.rewinds : hasForked) watch.verify(this.branch, mark)
      watch.forks = mark.held as number
      return FAIL
    }
    const isEmpty = run.offset === mark.offset
    if (use & Use.peeks) watch.goBack(mark.offset, run.offset)
    if (use & Use.peeks || (isEmpty && use & Use.forks)) watch.forks++
    if (isEmpty && hasForked && use & Use.separates) watch.isInDoubt = true
    for (const rival of this.rivals) if (watch.matches(rival, mark, run.offset) !== false) throw UNDECIDED
    return outcome
  }
}

/** Around a separator that may trail and has several results. Another of them may be followed by an item after all. */
export class SeparatorHook extends WatchHook {
  leave(run: Run, mark: Mark, outcome: Outcome): Outcome {
    if (outcome !== FAIL) watchOf(run).separator = { ...mark }
    return outcome
  }
}

/** Around the item after such a separator. `round` is the two in sequence. */
export class SeparatedHook extends WatchHook {
  override readonly skippable: boolean = false

  constructor(private readonly round: Node) {
    super()
  }

  enter(run: Run, mark: Mark): Outcome {
    const watch = watchOf(run)
    mark.held = watch.separator
    watch.separator = null
    return PROCEED
  }

  leave(run: Run, mark: Mark, outcome: Outcome): Outcome {
    const isGivenUp = outcome === FAIL && run.errorAt === mark.offset
    if (isGivenUp && mark.held !== null) watchOf(run).verify(this.round, mark.held as Mark)
    return outcome
  }
}

/** In place of `reject`, which depth-first looks at one match of what it rejects, and not at all of them. */
export class RejectHook extends WatchHook {
  constructor(private readonly rejected: Node) {
    super()
  }

  leave(run: Run, mark: Mark, outcome: Outcome): Outcome {
    const isRejected = outcome !== FAIL && watchOf(run).matches(this.rejected, mark, run.offset)
    if (isRejected === null) throw UNDECIDED
    return isRejected ? run.fail(SILENT) : outcome
  }
}

/** Runs a token or a `longest` in place of its child, unwatched. What happens inside those is no fork. */
export class UnwatchedHook extends WatchHook {
  constructor(
    private readonly token: Token,
    private readonly hasSeveralResults: boolean,
  ) {
    super()
  }

  enter(run: Run, mark: Mark): Outcome {
    if (run.observer === null) return PROCEED
    const watch = watchOf(run)
    run.observer = null
    const outcome = this.token.match(run, watch.depth)
    run.observer = watch
    if (this.hasSeveralResults && outcome !== FAIL && run.offset === mark.offset) watch.forks++
    return outcome
  }

  leave(_run: Run, _mark: Mark, outcome: Outcome): Outcome {
    return outcome
  }
}
