// Entering a nonterminal: Earley's prediction.

import { GrammarError } from '../../core/errors/grammar-error.js'
import { SILENT } from '../../core/errors/pending-error.js'
import { tooDeep } from '../../core/machine/nesting.js'
import type { State } from '../../core/machine/state.js'
import { type Dispatch, isBare, type Nonterminal } from '../grammar/plan.js'
import { dispatchOf, routeOf } from '../grammar/routes.js'
import { beginBlock } from './blocks.js'
import type { Chart } from './chart.js'
import { advance } from './complete.js'
import { GssNode, Item } from './entries.js'
import { beginLoop } from './looping.js'
import { joinPrecedenceChain } from './precedence-chains.js'

/**
 * Makes `item` wait on the call of `called` at this offset, and starts that call if it is the first to ask.
 * Gives the item to run next, if it has one: most calls have a single item, and the chart's queue is slow to write to.
 */
export function predict(chart: Chart, item: Item, called: Nonterminal): Item | undefined {
  const { planner, budget } = chart.session
  const { call: caller, state } = item
  const own = dispatchOf(planner, called, chart.code, budget)
  const route = own.passes ? routeOf(planner, called, chart.code, budget) : null
  if (route !== null && route.skipped.length > 0) chart.fail(caller, route.skipped, state)
  const nonterminal = route === null ? called : route.bottom
  const precedenceChain = route === null ? null : route.precedenceChain
  const set = chart.setOf(state, caller)
  const known =
    precedenceChain === null
      ? set.callOf(nonterminal)
      : joinPrecedenceChain(chart, set, item, precedenceChain, nonterminal)
  if (known !== undefined) return void wait(chart, item, known)
  const isTail = item.slot.sequel === 'complete'
  const passesOn = isTail && item.slot.kept && isBare(item.slot)
  const depth = caller.depth + (route !== null ? route.addedDepth : called.nests ? 1 : 0)
  const call = new GssNode(nonterminal, chart.offset, depth, passesOn ? caller.tailDepth : caller.depth)
  if (isTail && precedenceChain === null && caller.nonterminal.leoMaySkip) call.tailCalls = caller.tailCalls + 1
  chart.enter(call, set)
  wait(chart, item, call)
  return begin(chart, call, route === null ? own : route.dispatch, state)
}

function wait(chart: Chart, item: Item, call: GssNode): void {
  chart.session.budget.charge(1, call)
  item.next = call.waiters
  call.waiters = item
  // A copy, since what these lead to may add a result, and that one is given to every waiter anyway.
  if (call.empties !== null) for (const { right, state } of [...call.empties]) advance(chart, item, right, state)
}

function begin(chart: Chart, call: GssNode, { viable, skipped }: Dispatch, state: State): Item | undefined {
  const { run, budget, figures } = chart.session
  const { nonterminal } = call
  if (call.depth > run.maxDepth) throw nestingError(call, run.maxDepth)
  budget.charge(1, call)
  figures.calls++
  nonterminal.tracer?.entered(run, call.start)
  if (nonterminal.loop !== null) return void beginLoop(chart, call, nonterminal.loop, state)
  if (nonterminal.needsGenerator) return void beginBlock(chart, call, state)
  if (skipped.length > 0) chart.fail(call, skipped, state)
  else if (viable.length === 0) chart.fail(call, SILENT, state)
  for (let at = viable.length - 1; at > 0; at--) chart.push(new Item(viable[at]!, call, null, state))
  return viable.length === 0 ? undefined : new Item(viable[0]!, call, null, state)
}

/** No grammar opens this many different rules at one offset unless it is building them as it goes. */
const ENDLESS = 10_000

function nestingError(call: GssNode, maxDepth: number): unknown {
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
