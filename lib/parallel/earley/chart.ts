import type { SharedParsers } from '../../core/graph/ambient.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { Run } from '../../core/machine/run.js'
import { sameState, type State } from '../../core/machine/state.js'
import type { ChartFigures } from '../figures.js'
import { containsItself } from '../forest/cycles.js'
import type { Evaluator } from '../forest/evaluate.js'
import { FINAL, ForestNode, type Reading, REOPENED } from '../forest/forest-node.js'
import { compact, mayShrink } from '../forest/passing.js'
import { ANYTHING, END } from '../grammar/follow-set.js'
import { codeAt, UNKNOWN } from '../grammar/guard.js'
import { Nonterminal, type Slot } from '../grammar/plan.js'
import type { Planner } from '../grammar/planner.js'
import { Aside } from './aside.js'
import type { Budget } from './budget.js'
import { advance, complete } from './complete.js'
import { EarleySet, release } from './earley-set.js'
import { GssNode, Item, type Match } from './entries.js'
import { type Cause, Failures } from './failures.js'
import { Heap } from './heap.js'
import type { Lookaheads } from './lookahead.js'

/** What the charts of one run share. */
export interface Session {
  readonly run: Run
  readonly planner: Planner
  readonly builtParsers: SharedParsers | null
  readonly budget: Budget
  readonly evaluator: Evaluator
  readonly figures: ChartFigures
  readonly lookaheads: Lookaheads
  /** The outermost chart, and the look-aheads that it waits for. Only the last one runs. */
  readonly charts: Chart[]
  readonly usesGuards: boolean
  readonly usesFollow: boolean
  /** Whether a lone alternative may skip the queues. */
  readonly runsAlone: boolean
  /** No tree that ends further on has a second reading. */
  packedUpTo: number
  /** The count of forest nodes at which it is next worth building the values behind a lone alternative. */
  settlesAt: number
}

/** An alternative whose token ends at `key`, and which waits until the others have got there. */
export interface ScannedItem {
  readonly key: number
  readonly item: Item
  readonly right: unknown
  readonly state: State
}

/** Work that waits until nothing else is left at the offset, so that it sees every reading. */
export interface DeferredAction {
  readonly key: number
  perform(): void
}

/** The nonterminal of the calls that stand for no parser. */
export const BARE: Nonterminal = /* @__PURE__ */ new Nonterminal(
  /* @__PURE__ */ makeNode('succeed', null, undefined),
  false,
)

/** Which results a chart is after. */
export type Goal = 'longest' | 'all' | 'any'

/** One breadth-first run. It holds the current offset only; the past lives on in the entries that are still waited on. */
export class Chart {
  /** The next UTF-16 unit or byte. */
  code = UNKNOWN
  ready: Item | null = null
  readonly scanned = new Heap<ScannedItem>()
  /** The furthest offset at which a scanned item ends. */
  reach = -1
  readonly deferred = new Heap<DeferredAction>()
  /** The ranked calls that hold results back. */
  awaitingRank: GssNode[] = []
  readonly aside: Aside = new Aside()
  /** Whether a result that nothing can follow is set aside at this offset. */
  setsAside = false
  /** The work that had been done when results were taken up again at this offset, or -1. */
  takenUpAt = -1
  readonly root: GssNode
  readonly failures: Failures
  matches: Match[] = []
  /** The slot that the matches are results of. */
  acceptedBy: Slot | null = null
  /** How many completions are on the JavaScript stack. */
  nesting = 0
  /** Called when it has finished. */
  onFinish: (() => void) | null = null
  /** The trees of this offset that are to be compacted when it is left. */
  private readonly made: ForestNode[] = []
  private readonly entered: GssNode[] = []
  /** Once it has gone back to an offset: the calls whose `latest` trees are from this visit. */
  private revisited: Set<GssNode> | null = null
  private set: EarleySet | null = null
  private sets: Map<unknown, EarleySet> | null = null

  constructor(
    readonly session: Session,
    readonly goal: Goal,
    public offset: number,
    depth: number,
  ) {
    this.root = new GssNode(BARE, -1, depth, depth)
    this.root.follow = goal === 'longest' ? END : ANYTHING
    this.failures = new Failures(this.root)
    this.moveTo(offset)
  }

  moveTo(offset: number): void {
    const { run, budget, figures, usesGuards, usesFollow } = this.session
    this.leave()
    this.revisited = offset < this.offset ? new Set() : null
    this.offset = offset
    this.code = usesGuards ? codeAt(run, offset) : UNKNOWN
    this.setsAside = usesFollow && (this.code !== UNKNOWN || (!run.stream?.feed && offset < run.input.length))
    this.set = this.sets = null
    budget.moveTo(offset)
    figures.offsets++
  }

  /** Lets go of the current offset. */
  leave(): void {
    for (let tree; (tree = this.made.pop());) compact(tree)
    for (let call; (call = this.entered.pop());) release(call)
  }

  enter(call: GssNode, set: EarleySet): void {
    set.add(call)
    this.entered.push(call)
  }

  /** Notes a failure at the current offset, unless some alternative is already sure to get further. */
  fail(call: GssNode, cause: Cause, state: State): void {
    if (this.reach <= this.offset) this.failures.note(this.offset, call, cause, state)
  }

  /** Whether the item that is running is the only one alive, and may run on without the queues. */
  isIdle(): boolean {
    const isEmpty = this.ready === null && this.scanned.isEmpty() && this.deferred.isEmpty()
    return isEmpty && this.takenUpAt < 0 && !this.aside.isFull() && this.session.runsAlone
  }

  push(item: Item): void {
    item.next = this.ready
    this.ready = item
  }

  /** Whether `slot` can match what comes next. If not, that is noted as a failure. */
  admits(slot: Slot, call: GssNode, state: State): boolean {
    if (slot.guard === null || slot.guard.admits(this.code)) return true
    this.fail(call, slot, state)
    return false
  }

  start(slot: Slot, call: GssNode, tree: ForestNode | null, state: State): void {
    if (this.admits(slot, call, state)) this.push(new Item(slot, call, tree, state))
  }

  /** For `blocks.ts`, which completion calls in turn. */
  complete(call: GssNode, slot: Slot, left: ForestNode | null, right: unknown, state: State): void {
    complete(this, call, slot, left, right, state)
  }

  /** Advances a copy of `item` that stands at `slot`. */
  advanceAs(slot: Slot, { call, tree }: Item, right: unknown, state: State): void {
    advance(this, new Item(slot, call, tree, state), right, state)
  }

  setOf(state: State, call: GssNode): EarleySet {
    const { set: last } = this
    if (last === null) return (this.set = new EarleySet(state, undefined))
    if (sameState(last.state, state)) return last
    const sets = (this.sets ??= new Map([[last.state.user, last]]))
    const first = sets.get(state.user)
    for (let set = first; set !== undefined; set = set.other) if (sameState(set.state, state)) return (this.set = set)
    this.session.budget.charge(SET_COST, call, 'state')
    sets.set(state.user, (this.set = new EarleySet(state, first)))
    return this.set
  }

  /** A tree that nothing else can be packed into. */
  newForestNode(
    call: GssNode,
    nonterminal: Nonterminal | null,
    slot: Slot,
    left: ForestNode | null,
    right: unknown,
    sibling: ForestNode | null = null,
  ): ForestNode {
    this.session.budget.charge(1, call)
    this.session.figures.nodes++
    const tree = new ForestNode(slot, left, right, nonterminal, call.start, this.offset)
    tree.sibling = sibling
    if (!slot.passesOn && (sibling !== null || mayShrink(tree))) this.made.push(tree)
    return tree
  }

  /**
   * Records that `call` has got past `slot`, or has a result if `nonterminal` is given. Gives the tree if it is new. If
   * another alternative got there first, this one is packed into that one's tree and ends here.
   */
  arrive(
    call: GssNode,
    nonterminal: Nonterminal | null,
    slot: Slot,
    left: ForestNode | null,
    right: unknown,
    state: State,
    rounds: number,
  ): ForestNode | null {
    const isFirst = call.latest === null || call.latest.end !== this.offset || this.revisited?.has(call) === false
    this.revisited?.add(call)
    const treesInState =
      isFirst || sameState(call.latestState!, state) ? null : (this.setOf(state, call).trees ??= new Map())
    const latest: ForestNode | null = isFirst
      ? null
      : treesInState === null
        ? call.latest
        : (treesInState.get(call) ?? null)
    let existing = latest
    while (
      existing !== null &&
      (existing.nonterminal !== nonterminal ||
        (nonterminal === null && (existing.slot !== slot || existing.rounds !== rounds)))
    )
      existing = existing.sibling
    if (existing !== null && this.tryPacking(call, existing, { slot, left, right })) return null
    const tree = this.newForestNode(call, nonterminal, slot, left, right, latest)
    tree.rounds = rounds
    if (existing !== null) tree.flags = REOPENED
    if (treesInState !== null) treesInState.set(call, tree)
    else {
      call.latest = tree
      call.latestState = state
    }
    return tree
  }

  /** A tree whose value has been asked for takes no more readings, so a late one has to go on by itself. */
  private tryPacking(call: GssNode, existing: ForestNode, reading: Reading): boolean {
    const { nonterminal, flags } = existing
    const mayBeCycle = (flags & (FINAL | REOPENED)) !== 0 && nonterminal !== null && nonterminal.recurs
    if (mayBeCycle && containsItself(reading, nonterminal, existing.start, existing.end)) return true
    if ((flags & FINAL) !== 0) return false
    this.session.budget.charge(1, call)
    this.session.figures.packed++
    this.session.packedUpTo = Math.max(this.session.packedUpTo, existing.end)
    existing.pack(reading.slot, reading.left, reading.right)
    return true
  }
}

const SET_COST = 4
