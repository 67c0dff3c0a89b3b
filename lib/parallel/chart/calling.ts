// Entering a unit: Earley's prediction.

import { GrammarError } from '../../core/grammar-error.js'
import { tooDeep } from '../../core/nesting.js'
import { SILENT } from '../../core/problem.js'
import type { State } from '../../core/state.js'
import { type Dispatch, isBare, type Unit } from '../plan/plan.js'
import { dispatchOf, routeOf } from '../plan/routes.js'
import { advance } from './advancing.js'
import { beginBlock } from './blocks.js'
import type { Chart } from './chart.js'
import { Call, Item } from './entries.js'
import { joinLadder } from './ladders.js'
import { beginLoop } from './looping.js'

/**
 * Makes `item` wait on the call of `called` at this offset, and starts that call if it is the first to ask.
 * Gives the item to run next, if it has one: most calls have a single item, and the chart's queue is slow to write to.
 */
export function callUnit(chart: Chart, item: Item, called: Unit): Item | undefined {
  const { planner, budget } = chart.session
  const { call: caller, state } = item
  const own = dispatchOf(planner, called, chart.code, budget)
  const route = own.passes ? routeOf(planner, called, chart.code, budget) : null
  if (route !== null && route.skipped.length > 0) chart.fail(caller, route.skipped, state)
  const unit = route === null ? called : route.foot
  const ladder = route === null ? null : route.ladder
  const world = chart.worldOf(state)
  const known = ladder === null ? world.callOf(unit) : joinLadder(chart, world, item, ladder, unit)
  if (known !== undefined) return void wait(chart, item, known)
  const isTail = item.slot.sequel === 'complete'
  const passesOn = isTail && item.slot.kept && isBare(item.slot)
  const depth = caller.depth + (route !== null ? route.levels : called.nests ? 1 : 0)
  const call = new Call(unit, chart.offset, depth, passesOn ? caller.tailDepth : caller.depth)
  if (isTail && ladder === null && caller.unit.onlyAnnounces) call.tailCalls = caller.tailCalls + 1
  chart.enter(call, world)
  wait(chart, item, call)
  return begin(chart, call, route === null ? own : route.dispatch, state)
}

function wait(chart: Chart, item: Item, call: Call): void {
  chart.session.budget.charge(1)
  item.next = call.waiters
  call.waiters = item
  // A copy, since what these lead to may add a result, and that one is given to every waiter anyway.
  if (call.empties !== null) for (const { right, state } of [...call.empties]) advance(chart, item, right, state)
}

function begin(chart: Chart, call: Call, { viable, skipped }: Dispatch, state: State): Item | undefined {
  const { run, budget, figures } = chart.session
  const { unit } = call
  if (call.depth > run.maxDepth) throw nestingError(call, run.maxDepth)
  budget.charge(1)
  figures.calls++
  unit.tracer?.entered(run, call.start)
  if (unit.loop !== null) return void beginLoop(chart, call, unit.loop, state)
  if (unit.node.kind === 'gen') return void beginBlock(chart, call, state)
  if (skipped.length > 0) chart.fail(call, skipped, state)
  else if (viable.length === 0) chart.fail(call, SILENT, state)
  for (let at = viable.length - 1; at > 0; at--) chart.push(new Item(viable[at]!, call, null, state))
  return viable.length === 0 ? undefined : new Item(viable[0]!, call, null, state)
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
