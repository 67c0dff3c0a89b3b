// `parallel` wants the longest match, and among equals the first. No match is longer than one that reaches the end of the
// input, so a run that tries the alternatives in order and gets there has found it, and needs no chart.

import { movedTo, type PendingError, SILENT } from '../../core/errors/pending-error.js'
import { withAmbient } from '../../core/graph/ambient.js'
import type { Hook, Node } from '../../core/graph/node.js'
import { FAIL, type Run } from '../../core/machine/run.js'
import type { State } from '../../core/machine/state.js'
import { Stream } from '../../core/machine/stream.js'
import { builtParsersOf } from '../grammar/built-parsers.js'
import { hasEffect } from '../grammar/knowledge.js'
import type { Tuning } from '../grammar/plan.js'
import { SHORT_INPUT } from '../grammar/tokens.js'
import { Search } from './backtracking.js'
import { isLeftRecursive } from './forks.js'
import { PATIENCE, Watch } from './watch.js'
import { runWatched, substitute } from './watched-grammar.js'

/** A parse of all the rest of the input. */
export interface WholeParse {
  readonly value: unknown
  readonly state: State
}

/** What the shortcuts have found out. */
export interface Findings {
  readonly winner?: WholeParse | undefined
  /** Why the depth-first run did not get to the end. It has an offset of its own. */
  readonly error?: PendingError | undefined
  /** The search, if it has been left for the case that the chart meets its limit. */
  readonly searchLater?: (() => WholeParse | undefined) | undefined
}

/** Generating code pays after this many short inputs. */
const RUNS_BEFORE_CODE = 32

/** After this much input. */
const LATE_FAILURE = 10_000

const isMemoTable = ([owner]: readonly [unknown, unknown]): boolean => (owner as Partial<Hook> | null)?.role === 'memo'

/** A `parallel` inside a shortcut takes none, or each level of nesting would triple the work. */
const inShortcut = /* @__PURE__ */ new WeakSet<Run>()

/** Runs `work`, and puts back all that it has changed in `run`. Whatever it throws, the chart will throw too if it matters. */
function isolated<T>(run: Run, root: Node, work: () => T): T | undefined {
  const { offset, state, error, errorAt, speculating, headroom, depth, input, source, codeUnits } = run
  const { recovery, stream, observer, tables } = run
  // An effect cannot be taken back, so reaching one ends the try.
  if (stream !== null) run.stream = new Stream('optimistic')
  // What `memo` has kept of the watched grammar does not hold of the plain one, nor the other way round.
  run.tables = tables && new Map([...tables].filter((entry) => !isMemoTable(entry)))
  inShortcut.add(run)
  try {
    return withAmbient(true, null, work, builtParsersOf(root, run))
  } catch {
    Object.assign(run, { input, source, codeUnits: run.input === input ? run.codeUnits : codeUnits, tables: null })
    return undefined
  } finally {
    inShortcut.delete(run)
    const made = [...(run.tables ?? [])].filter((entry) => !isMemoTable(entry))
    Object.assign(run, { offset, state, error, errorAt, speculating, headroom, depth, recovery, stream, observer })
    run.cut = false
    run.tables = made.length === 0 ? tables : new Map([...(tables ?? []), ...made])
  }
}

/** A parse that has noted an error would lose to any that has not. */
const wholeParseOf = ({ offset, input, state }: Run, value: unknown, before: State): WholeParse | undefined =>
  value !== FAIL && offset === input.length && (!state.notes?.hasError || before.notes?.hasError)
    ? { value, state }
    : undefined

/** The shortcuts of one `parallel`. */
export class Shortcuts {
  private isOfUse: boolean | undefined
  private runs = 0
  /** A `parallel` that has stopped short once is likely a small part of its grammar, and is run many more times. */
  private readonly stoppedShortIn = new WeakSet<Run>()

  constructor(
    private readonly node: Node,
    private readonly tuning: Tuning,
  ) {}

  tryAt(run: Run, depth: number): Findings {
    const { node, tuning } = this
    const hasEnd = !run.stream?.feed && !run.stream?.open && run.offset < run.input.length
    if (!hasEnd || !(tuning.depthFirst || tuning.backtracking)) return {}
    if (inShortcut.has(run) || this.stoppedShortIn.has(run)) return {}
    this.isOfUse ??= node.transient || !(isLeftRecursive(node) || hasEffect(node))
    if (!this.isOfUse) return {}
    const findings = (tuning.depthFirst && isolated(run, node, () => this.depthFirst(run, depth))) || {}
    if (findings.winner !== undefined) return findings
    // Input that has failed depth-first is most often wrong, and then no search ends.
    const patience = findings.error === undefined ? PATIENCE : 1
    const search = (): WholeParse | undefined =>
      tuning.backtracking ? isolated(run, node, () => this.search(run, depth, patience)) : undefined
    // A grammar that needs the search fails early without it. A late failure would only be found again.
    const hasFailedLate = findings.error !== undefined && findings.error.offset - run.offset > LATE_FAILURE
    const winner = hasFailedLate ? undefined : search()
    if (winner === undefined) this.stoppedShortIn.add(run)
    return { ...findings, winner, searchLater: hasFailedLate ? search : undefined }
  }

  private depthFirst(run: Run, depth: number): Findings {
    const { node } = this
    const { offset: start, state } = run
    const isWorthCode = !node.transient && (run.input.length - start >= SHORT_INPUT || ++this.runs > RUNS_BEFORE_CODE)
    const watch = (run.observer = new Watch(run, depth, substitute, builtParsersOf(node, run)))
    run.errorAt = -1
    const value = runWatched(node, run, depth, isWorthCode)
    const parse = wholeParseOf(run, value, state)
    if (parse !== undefined) return watch.isInDoubt ? {} : { winner: parse }
    const hasError = value === FAIL || run.errorAt === run.offset
    return { error: hasError ? movedTo(run.errorOffset(), run.error) : movedTo(run.offset, SILENT) }
  }

  private search(run: Run, depth: number, patience: number): WholeParse | undefined {
    const { state } = run
    return wholeParseOf(run, new Search(run, patience).first(this.node, depth, run.input.length), state)
  }
}
