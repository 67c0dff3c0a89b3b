import { makeNode } from '../../core/build.js'
import type { Run } from '../../core/run.js'
import { sameState, type State } from '../../core/state.js'
import type { ChartFigures } from '../figures.js'
import { FINAL, type Reading, REOPENED, Tree } from '../forest/tree.js'
import { containsItself } from '../forest/cycles.js'
import type { Evaluator } from '../forest/evaluate.js'
import { compact, mayShrink } from '../forest/passing.js'
import { UNKNOWN } from '../plan/guard.js'
import { type Slot, Unit } from '../plan/plan.js'
import type { Planner } from '../plan/planner.js'
import type { Budget } from './budget.js'
import { Call, Item, type Match } from './entries.js'
import { type Cause, Failures } from './failures.js'
import { Heap } from './heap.js'
import type { Probes } from './probes.js'
import { release, World } from './world.js'

/** What the charts of one run share. */
export interface Session {
  readonly run: Run
  readonly planner: Planner
  readonly budget: Budget
  readonly evaluator: Evaluator
  readonly figures: ChartFigures
  readonly probes: Probes
  /** The outermost chart, and the look-aheads that it waits for. Only the last one runs. */
  readonly charts: Chart[]
  readonly usesGuards: boolean
  /** No tree that ends further on has a second reading. */
  packedUpTo: number
}

/** An alternative whose token ends at `key`, and which sleeps until the others have got there. */
export interface Sleeper {
  readonly key: number
  readonly item: Item
  readonly right: unknown
  readonly state: State
}

/** Work that waits until nothing else is left at the offset, so that it sees every reading. */
export interface Chore {
  readonly key: number
  perform(): void
}

/** The unit of the calls that stand for no parser. */
export const BARE: Unit = /* @__PURE__ */ new Unit(/* @__PURE__ */ makeNode('succeed', null, undefined), false)

/** Which results a chart is after. */
export type Goal = 'longest' | 'all' | 'any'

/** One breadth-first run. It holds the current offset only; the past lives on in the entries that are still waited on. */
export class Chart {
  /** The next UTF-16 unit or byte. */
  code = UNKNOWN
  ready: Item | null = null
  readonly sleepers = new Heap<Sleeper>()
  /** The furthest offset at which a sleeper wakes. */
  reach = -1
  readonly chores = new Heap<Chore>()
  /** The ranked calls that hold results back. */
  contested: Call[] = []
  readonly root: Call
  readonly failures: Failures
  matches: Match[] = []
  /** The slot that the matches are results of. */
  acceptedBy: Slot | null = null
  /** How many completions are on the JavaScript stack. */
  nesting = 0
  /** Called when it has finished. */
  onFinish: (() => void) | null = null
  /** The trees of this offset that are to be compacted when it is left. */
  private readonly made: Tree[] = []
  private readonly entered: Call[] = []
  private world: World | null = null
  private worlds: Map<unknown, World> | null = null

  constructor(
    readonly session: Session,
    readonly goal: Goal,
    public offset: number,
    depth: number,
  ) {
    this.root = new Call(BARE, -1, depth, depth)
    this.failures = new Failures(this.root)
    this.moveTo(offset)
  }

  moveTo(offset: number): void {
    const { run, budget, figures, usesGuards } = this.session
    this.leave()
    this.offset = offset
    this.code = usesGuards ? codeAt(run, offset) : UNKNOWN
    this.world = this.worlds = null
    budget.moveTo(offset)
    figures.offsets++
  }

  /** Lets go of the current offset. */
  leave(): void {
    for (let tree; (tree = this.made.pop());) compact(tree)
    for (let call; (call = this.entered.pop());) release(call)
  }

  enter(call: Call, world: World): void {
    world.add(call)
    this.entered.push(call)
  }

  /** Notes a failure at the current offset, unless some alternative is already sure to get further. */
  fail(call: Call, cause: Cause, state: State): void {
    if (this.reach <= this.offset) this.failures.note(this.offset, call, cause, state)
  }

  push(item: Item): void {
    item.next = this.ready
    this.ready = item
  }

  /** Whether `slot` can match what comes next. If not, that is noted as a failure. */
  admits(slot: Slot, call: Call, state: State): boolean {
    if (slot.guard === null || slot.guard.admits(this.code)) return true
    this.fail(call, slot, state)
    return false
  }

  start(slot: Slot, call: Call, tree: Tree | null, state: State): void {
    if (this.admits(slot, call, state)) this.push(new Item(slot, call, tree, state))
  }

  worldOf(state: State): World {
    const { world: last } = this
    if (last === null) return (this.world = new World(state, undefined))
    if (sameState(last.state, state)) return last
    const worlds = (this.worlds ??= new Map([[last.state.user, last]]))
    const first = worlds.get(state.user)
    for (let world = first; world !== undefined; world = world.other)
      if (sameState(world.state, state)) return (this.world = world)
    this.session.budget.charge(WORLD_COST)
    worlds.set(state.user, (this.world = new World(state, first)))
    return this.world
  }

  /** A tree that nothing else can be packed into. */
  newTree(
    call: Call,
    unit: Unit | null,
    slot: Slot,
    left: Tree | null,
    right: unknown,
    sibling: Tree | null = null,
  ): Tree {
    this.session.budget.charge(1)
    this.session.figures.nodes++
    const tree = new Tree(slot, left, right, unit, call.start, this.offset)
    tree.sibling = sibling
    if (!slot.passesOn && (sibling !== null || mayShrink(tree))) this.made.push(tree)
    return tree
  }

  /**
   * Records that `call` has got past `slot`, or has a result if `unit` is given. Gives the tree if it is new. If
   * another alternative got there first, this one is packed into that one's tree and ends here.
   */
  arrive(
    call: Call,
    unit: Unit | null,
    slot: Slot,
    left: Tree | null,
    right: unknown,
    state: State,
    rounds: number,
  ): Tree | null {
    const isFirst = call.fresh === null || call.fresh.end !== this.offset
    const crowd = isFirst || sameState(call.freshState!, state) ? null : (this.worldOf(state).trees ??= new Map())
    const latest: Tree | null = isFirst ? null : crowd === null ? call.fresh : (crowd.get(call) ?? null)
    let twin = latest
    while (twin !== null && (twin.unit !== unit || (unit === null && (twin.slot !== slot || twin.rounds !== rounds))))
      twin = twin.sibling
    if (twin !== null && this.merges(twin, { slot, left, right })) return null
    const tree = this.newTree(call, unit, slot, left, right, latest)
    tree.rounds = rounds
    if (twin !== null) tree.flags = REOPENED
    if (crowd !== null) crowd.set(call, tree)
    else {
      call.fresh = tree
      call.freshState = state
    }
    return tree
  }

  /** A twin whose value has been asked for takes no more readings, so a late one has to go on by itself. */
  private merges(twin: Tree, reading: Reading): boolean {
    const { unit, flags } = twin
    const mayBeCycle = (flags & (FINAL | REOPENED)) !== 0 && unit !== null && unit.recurs
    if (mayBeCycle && containsItself(reading, unit, twin.start, twin.end)) return true
    if ((flags & FINAL) !== 0) return false
    this.session.budget.charge(1)
    this.session.figures.packed++
    this.session.packedUpTo = Math.max(this.session.packedUpTo, twin.end)
    twin.pack(reading.slot, reading.left, reading.right)
    return true
  }
}

const WORLD_COST = 4

function codeAt(run: Run, offset: number): number {
  if (run.kind === 'tokens') return UNKNOWN
  // A chunk that has not come yet is not waited for.
  const isFed = run.feed !== null
  const input = isFed ? run.source.slice(offset, offset + 1) : run.input
  const at = isFed ? 0 : offset
  if (at >= input.length) return UNKNOWN
  return typeof input === 'string' ? input.charCodeAt(at) : (input[at] as number)
}
