import { ParserTable } from '../compile/do-blocks/sharing.js'
import { generatingLinkers } from '../compile/just-in-time.js'
import { enabledPasses } from '../compile/options.js'
import { compiledNode } from '../compile/runtime/engine.js'
import type { Linkers } from '../compile/runtime/linker.js'
import { movedTo, type PendingError } from '../core/errors/pending-error.js'
import { resultOf, resultOfThrow } from '../core/errors/report.js'
import type { Result } from '../core/errors/result.js'
import { execute, startRun, toTheEnd } from '../core/execute.js'
import { nodeOf } from '../core/graph/build.js'
import type { Node } from '../core/graph/node.js'
import type { Source } from '../core/input/source.js'
import { runOnCore } from '../core/machine/machine.js'
import { FAIL, NO_CODE_UNITS, type Outcome, type Run } from '../core/machine/run.js'
import { isAbort } from '../core/machine/signals.js'
import { initialState } from '../core/machine/state.js'
import { checkedOptions } from '../core/options.js'
import { openBlock } from '../prim/layout.js'
import { Match } from './matches/match.js'
import { Recorder } from './matches/recorder.js'
import { settled, substitute, substitution } from './matches/substitute.js'
import { Table } from './matches/table.js'
import { budgetOf, type EditorOptions } from './options.js'

/** One parse of one text. */
export interface Reading {
  readonly text: string
  /** Holds the outermost matches, and ends where the parse did. */
  readonly root: Match
  /** The matches that it made or reused. */
  readonly own: Table
  /** Its own matches, and those of earlier parses for the text that it did not reach. */
  readonly table: Table
  /** The value, or `FAIL`. */
  readonly outcome: Outcome
  /** Those that were noted, and then the failure. Each has an offset of its own. */
  readonly errors: readonly PendingError[]
  /** The last of `errors`, if it ended the parse. */
  readonly failure: PendingError | null
  /** Whether the text is past a limit, such as `maxDepth`. */
  readonly isAborted: boolean
  /** Whether a part of the grammar ran under `parallel`. */
  readonly isBreadthFirst: boolean
  /** Roughly how many times more than usual it takes to parse up to the failure again. It does not depend on reuse. */
  readonly cost: number
  result(): Result<unknown>
}

/** The state now holds the stack of matches, so it must be saved everywhere and no part of a choice may be replayed. */
const WITHOUT = ['context', 'factoring'] as const

let linkers: Linkers | undefined

const compiled = /* @__PURE__ */ new WeakMap<Node, Node>()

function compiledOf(node: Node): Node {
  linkers ??= generatingLinkers(enabledPasses({ without: WITHOUT }), undefined, substitution)
  if (!compiled.has(node))
    compiled.set(node, toTheEnd(settled(compiledNode(node, linkers, true, { newTable: () => new ParserTable() }))))
  return compiled.get(node)!
}

/** V8 copies a slice that is shorter than this, and makes a longer one a view. */
const MIN_VIEW = 13

/** A view keeps its whole text alive, so a value that outlives many edits would hold on to a text of its own. */
const copying = (source: Source): Source =>
  Object.assign(Object.create(Object.getPrototypeOf(source) as object) as Source, source, {
    slice(start: number, end: number): string {
      const text = source.slice(start, end) as string
      return text.length < MIN_VIEW ? text : ` ${text}`.slice(1)
    },
  })

/** In characters. A shorter match is as quick to make again as to keep, so only a tree needs it. */
const MIN_WORTH_REUSE = 40

/** A parser with its options, ready to read any number of texts. */
export class Grammar {
  readonly budget: number
  private readonly node: Node
  private readonly minLength: number
  /** States are compared by identity, so all the runs share their blocks of layout. */
  private readonly blocks = new Map<unknown, unknown>()

  constructor(
    parser: unknown,
    readonly options: EditorOptions = {},
    wantsTree = true,
  ) {
    this.minLength = wantsTree ? 0 : MIN_WORTH_REUSE
    this.node = nodeOf(parser)
    this.budget = budgetOf(checkedOptions(options))
  }

  /** With `probe` it runs on the core, and that function picks what stands in for each node. */
  read(text: string, table: Table = new Table(), probe?: (node: Node) => Node): Reading {
    const { options } = this
    const run = startRun(text, options)
    if (!table.isEmpty) {
      run.source = copying(run.source)
      run.codeUnits = NO_CODE_UNITS
    }
    const recorder = (run.observer = new Recorder(
      table,
      run.source,
      probe ?? substitute,
      this.minLength,
      options.maxDepth,
    ))
    run.tables = new Map([[openBlock, this.blocks]])
    let outcome: Outcome = FAIL
    let abort: PendingError | null = null
    try {
      outcome = runOnCore(probe ? toTheEnd(this.node) : compiledOf(this.node), run)
    } catch (thrown) {
      if (!isAbort(thrown)) resultOfThrow(run, thrown)
      else abort = thrown.error
    }
    run.textCopy?.release()
    run.observer = null
    const failure = abort ?? (outcome === FAIL ? movedTo(run.errorOffset(), run.error) : null)
    const errors = [...(run.state.notes?.list().errors ?? []), ...(failure === null ? [] : [failure])]
    const end = failure === null ? text.length : Math.max(failure.offset, Math.min(run.errorAt, text.length))
    const children = recorder.between(initialState(undefined), run.state)
    const root = Match.holding(null, 0, end, children)
    const roots = failure === null || recorder.furthest === null ? [root] : [root, recorder.furthest]
    const own = Table.of(roots, text.length)
    return {
      text,
      root,
      own,
      table: own.followedBy(table, failure === null ? Infinity : end),
      outcome,
      errors,
      failure,
      isAborted: abort !== null,
      isBreadthFirst: recorder.unobserved > 0,
      cost: 1 + Math.floor(recorder.depthOfFailure / 50 + recorder.unobserved / 500 + text.length / 500_000),
      result: () => this.resultOf(run, outcome, abort !== null),
    }
  }

  /** Recovery inside an `attempt` may take further runs, and a limit is met sooner here, since no tail call is made. */
  private resultOf(run: Run, outcome: Outcome, isAborted: boolean): Result<unknown> {
    const isFinal = !isAborted && !(run.recovery?.hasLetPass && outcome === FAIL)
    return isFinal ? resultOf(run, outcome) : execute(toTheEnd(this.node), run.input, this.options)
  }
}
