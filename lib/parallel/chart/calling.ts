// Entering a unit: Earley's prediction.

import { GrammarError } from '../../core/grammar-error.js'
import { tooDeep } from '../../core/nesting.js'
import { SILENT } from '../../core/problem.js'
import type { State } from '../../core/state.js'
import { expand } from '../plan/expand.js'
import { isBare, type Unit } from '../plan/plan.js'
import { advance } from './advancing.js'
import { beginBlock } from './blocks.js'
import type { Chart } from './chart.js'
import { Call, Item } from './entries.js'
import { beginLoop } from './looping.js'

/** Rules that are aliases of one another could pass a call round for ever. */
const MAX_PASSES = 64

/** What it costs to plan a production that a callback has built, in the units of the limit on alternatives. */
const PLAN_COST = 8

/** Makes `item` wait on the call of `called` at this offset, and starts that call if it is the first to ask. */
export function callUnit(chart: Chart, item: Item, called: Unit): void {
  const { planner, budget } = chart.session
  const { call: caller, state } = item
  let unit = called
  let { depth } = caller
  for (let passes = 0; ; passes++) {
    if (!unit.isExpanded) {
      expand(planner, unit)
      if (unit.node.transient) budget.charge(PLAN_COST * (1 + unit.starts.length))
    }
    if (unit.nests) depth++
    const { passTo, skipped } = planner.dispatch(unit, chart.code)
    if (passTo === null || passes === MAX_PASSES) break
    if (skipped.length > 0) chart.fail(caller, skipped, state)
    unit = passTo
  }
  const world = chart.worldOf(state)
  const known = world.callOf(unit)
  if (known !== undefined) return wait(chart, item, known)
  const isTail = item.slot.sequel === 'complete'
  const passesOn = isTail && item.slot.kept && isBare(item.slot)
  const call = new Call(unit, chart.offset, depth, passesOn ? caller.tailDepth : caller.depth)
  if (isTail && caller.unit.isPlain && caller.unit.recursions.length === 0) call.tailCalls = caller.tailCalls + 1
  chart.enter(call, world)
  wait(chart, item, call)
  begin(chart, call, state)
}

function wait(chart: Chart, item: Item, call: Call): void {
  chart.session.budget.charge(1)
  item.next = call.waiters
  call.waiters = item
  // A copy, since what these lead to may add a result, and that one is given to every waiter anyway.
  if (call.empties !== null) for (const { right, state } of [...call.empties]) advance(chart, item, right, state)
}

function begin(chart: Chart, call: Call, state: State): void {
  const { run, planner, budget, figures } = chart.session
  const { unit } = call
  if (call.depth > run.maxDepth) throw nestingError(call, run.maxDepth)
  budget.charge(1)
  figures.calls++
  unit.tracer?.entered(run, call.start)
  if (unit.loop !== null) return beginLoop(chart, call, unit.loop, state)
  if (unit.node.kind === 'gen') return beginBlock(chart, call, state)
  const { viable, skipped } = planner.dispatch(unit, chart.code)
  if (skipped.length > 0) chart.fail(call, skipped, state)
  else if (viable.length === 0) chart.fail(call, SILENT, state)
  for (let at = viable.length - 1; at >= 0; at--) chart.push(new Item(viable[at]!, call, null, state))
}

/** No grammar opens this many different rules at one offset unless it is building them as it goes. */
const ENDLESS = 10_000

function nestingError(call: Call, maxDepth: number): unknown {
  let outer = call
  for (let steps = 0; steps < ENDLESS; steps++) {
    const caller = outer.waiters?.call
    if (caller?.start !== call.start) return tooDeep(maxDepth, call.start)
    outer = caller
  }
  return new GrammarError(
    'Left recursion that builds a new parser, or changes the state, on every call: such calls cannot be shared. ' +
      'Define the parser once, with rule(), and consume input before changing the state.',
  )
}
