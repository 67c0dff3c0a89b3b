// Most operands meet no operator of most precedences. So a caller waits at the bottom of a precedence chain, and a level gets its
// chart entry only once one of its operators may follow, or a second caller wants it.

import type { Nonterminal } from '../grammar/plan.js'
import type { PrecedenceChain } from '../grammar/precedence-chain.js'
import type { Chart } from './chart.js'
import type { EarleySet } from './earley-set.js'
import { GssNode, Item } from './entries.js'

/** Puts a call of the level at `index` between `waiter` and its `callee`. `waiter` becomes the first item of that call. */
export function enterLevel(chart: Chart, callee: GssNode, waiter: Item, index: number): GssNode {
  const { budget, figures } = chart.session
  const precedenceChain = waiter.precedenceChain!
  const { nonterminal, start } = precedenceChain.levels[index]!
  budget.charge(2, callee)
  figures.calls++
  let { depth } = waiter.call
  for (let at = 0; at <= index; at++) depth += precedenceChain.levels[at]!.addedDepth
  const call = new GssNode(nonterminal, callee.start, depth, callee.tailDepth)
  const upper = (call.waiters = new Item(waiter.slot, waiter.call, waiter.tree, waiter.state))
  upper.block = waiter.block
  upper.precedenceChain = precedenceChain.above(index)
  waiter.slot = start
  waiter.call = call
  waiter.tree = waiter.block = null
  waiter.precedenceChain = precedenceChain.below(index)
  return call
}

/**
 * Gives the highest call on the way down `precedenceChain` to `bottom` that another caller has made, if there is one, and leaves
 * `item` with the levels above that. No level is then on two precedence chains, so its results are still shared.
 */
export function joinPrecedenceChain(
  chart: Chart,
  set: EarleySet,
  item: Item,
  precedenceChain: PrecedenceChain,
  bottom: Nonterminal,
): GssNode | undefined {
  const { levels } = precedenceChain
  let mine = 0
  let call: GssNode | undefined
  while (mine < levels.length && (call = set.callOf(levels[mine]!.nonterminal)) === undefined) mine++
  call ??= set.callOf(bottom)
  for (let waiter = call?.waiters ?? null; waiter !== null && mine > 0; waiter = waiter.next) {
    if (waiter.precedenceChain === null) continue
    const others = waiter.precedenceChain.levels
    let theirs = others.length
    for (; mine > 0 && theirs > 0 && levels[mine - 1]!.nonterminal === others[theirs - 1]!.nonterminal; theirs--) mine--
    if (theirs === others.length) continue
    chart.enter((call = enterLevel(chart, call!, waiter, theirs)), set)
    break
  }
  item.precedenceChain = precedenceChain.above(mine)
  return call
}
