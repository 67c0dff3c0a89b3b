// The parsers that need a value to go on: do-blocks, `chain` and filters.

import { GrammarError } from '../../core/errors/grammar-error.js'
import { errorOf } from '../../core/errors/pending-error.js'
import { nodeOf } from '../../core/graph/build.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { ChainNode, GenNode } from '../../core/graph/node.js'
import { FROM_CHAIN, FROM_YIELD } from '../../core/machine/bind.js'
import type { State } from '../../core/machine/state.js'
import { type ForestNode, isAmbiguous } from '../forest/forest-node.js'
import { Parses } from '../forest/parses.js'
import { freeze, seal } from '../forest/seal.js'
import { kindOfValue } from '../grammar/next-sites.js'
import { KEEP, NO_TRANSFORMS, Slot } from '../grammar/plan.js'
import { leafToken } from '../grammar/tokens.js'
import type { Chart } from './chart.js'
import { enclosingRule, type GssNode, Item } from './entries.js'
import { Objection } from './failures.js'
import { setsAside } from './following.js'
import { BlockRun, SuspendedBlock } from './suspended-block.js'

const NOTHING = /* @__PURE__ */ makeNode('succeed', null, undefined)

/** The last step of a do-block or a filter. Its result is the finished value. */
const RETURN: Slot = /* @__PURE__ */ new Slot(
  NOTHING,
  /* @__PURE__ */ leafToken(NOTHING),
  'complete',
  KEEP,
  NO_TRANSFORMS,
  true,
)

// In the units of the limit on alternatives: by their memory, and by their time.
const RESUME_COST = 4
const REPLAY_STEP_COST = 1 / 4
const COPIED_ITEM_COST = 1 / 16

/** Resumes `item` once for each parse of what it waited for. */
export function force(chart: Chart, item: Item, right: unknown, state: State): void {
  if (!item.slot.holdsTree) return resume(chart, item, right, state)
  const tree = right as ForestNode
  // What starts later lies inside, and may still add a reading to this tree.
  chart.deferred.push({ key: -2 * tree.start, perform: () => forceTree(chart, item, tree, state) })
}

function forceTree(chart: Chart, item: Item, tree: ForestNode, state: State): void {
  const { budget, packedUpTo } = chart.session
  if (packedUpTo < tree.start) freeze(tree)
  else seal(tree, budget)
  if (!isAmbiguous(tree)) return resume(chart, item, tree, state)
  const parses = new Parses(tree)
  const count = parses.count()
  budget.charge(Number(count), item.call, 'unpacking')
  const meter = { charge: (work: number) => budget.charge(work, item.call, 'unpacking') }
  for (let index = 0n; index < count; index++) resume(chart, item, parses.at(index, meter), state)
}

function resume(chart: Chart, item: Item, right: unknown, state: State): void {
  const { run, planner, budget, evaluator } = chart.session
  const { slot, call, block } = item
  const { node, filter } = call.nonterminal
  budget.charge(RESUME_COST, call, 'resuming')
  const value = evaluator.valueAfter(slot, right)
  // Each alternative that waits for a later offset may hold a copy as long as this one.
  const copied = evaluator.takeCopied()
  budget.spend(copied)
  budget.check(copied * chart.scanned.size() * COPIED_ITEM_COST, call, 'resuming')
  if (slot.branch !== null) return chart.advanceAs(slot.branch.outcomes[kindOfValue(value)]!, item, right, state)
  if (block !== null && chart.setsAside && setsAside(chart, item, block.followAfter(value), right, state)) return
  // A token holds no decision that could tell two parses apart, so a filter keeps no step for it.
  const step = filter !== null && !slot.holdsTree ? null : chart.newForestNode(call, null, slot, item.tree, right)
  if (step !== null) step.value = value
  if (block !== null) {
    // A result that was set aside leaves the generator to one that reads on.
    const spare = chart.takenUpAt < 0 || chart.scanned.isEmpty() ? block.run : null
    if (spare !== null) block.run = null
    return runBlock(chart, call, spare ?? replay(chart, call, item.tree), step, state)
  }
  if (filter === null) {
    const next = nodeOf((0, (node as ChainNode).data)(value), FROM_CHAIN)
    if (call.start < chart.offset) call.depth = call.tailDepth
    return chart.start(planner.loneSlot(next, 'complete'), call, step, state)
  }
  const fault = filter(value)
  if (fault === undefined) return chart.complete(call, RETURN, step, value, state)
  const at = fault.offset === undefined ? call.start : fault.offset - run.source.shift
  call.endAt(chart.offset)
  chart.fail(call, new Objection(errorOf(fault, clamp(at, 0, chart.offset))), state)
}

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high))

const newBlock = ({ session: { planner } }: Chart, call: GssNode): BlockRun =>
  new BlockRun(call.nonterminal.node as GenNode, planner.tuning.follow && planner.tuning.staging)

export function beginBlock(chart: Chart, call: GssNode, state: State): void {
  runBlock(chart, call, newBlock(chart, call), null, state)
}

/** Hands `block` the value of its latest step. */
function runBlock(chart: Chart, call: GssNode, block: BlockRun, steps: ForestNode | null, state: State): void {
  const { done, value } = block.next(steps)
  if (done) return chart.complete(call, RETURN, steps, value, state)
  const slot = chart.session.planner.loneSlot(nodeOf(value, FROM_YIELD), 'force')
  if (!chart.admits(slot, call, state)) return
  const item = new Item(slot, call, steps, state)
  item.block = new SuspendedBlock(block)
  chart.push(item)
}

/** A generator cannot be forked, so a second one is taken through the same steps. */
function replay(chart: Chart, call: GssNode, steps: ForestNode | null): BlockRun {
  const taken: (ForestNode | null)[] = []
  for (let step = steps; step !== null; step = step.left) taken.push(step)
  taken.push(null)
  chart.session.figures.replayed += taken.length
  chart.session.budget.charge(Math.floor(taken.length * REPLAY_STEP_COST), call, 'resuming')
  const block = newBlock(chart, call)
  while (taken.length > 0) if (block.next(taken.pop()!).done) throw impureBlock(enclosingRule(call))
  return block
}

const impureBlock = (rule: string | undefined): GrammarError =>
  new GrammarError(
    `A do-block${rule === undefined ? '' : ` in rule ${JSON.stringify(rule)}`} ended early when it was replayed ` +
      'with the same values. Under parallel a do-block must be pure: keep what changes in the user state.',
  )
