// The nodes whose code is elsewhere: in another function, or in the core.

import type { Node } from '../../core/graph/node.js'
import { peek, unitTest } from './conditions.js'
import { guardOf, skippedBy } from './passes/guards.js'
import type { Demand, Writer } from './writer.js'

/** The stack between generated code and a node that is known only at run time, in the units of `Run.headroom`. */
export const DISPATCH_COST = 1

export const finishingTail = (w: Writer, outcome: string): string =>
  `if (${outcome} === ${w.env.helper('TAIL')}) ${outcome} = ${w.env.helper('finishTail')}(linker, r, ${w.depth(DISPATCH_COST)}, h)`

/** Takes over the outcome of `expression`, which leaves its end in `r.offset`. */
export function receive(w: Writer, expression: string, demand: Demand, may: { tail: boolean; fail: boolean }): string {
  const { helper } = w.env
  const outcome = w.bind('v', expression, may.tail && !demand.isTail ? 'let' : 'const')
  if (may.tail)
    w.line(demand.isTail ? `if (${outcome} === ${helper('TAIL')}) return ${outcome}` : finishingTail(w, outcome))
  if (may.fail) w.line(`if (${outcome} === ${helper('FAIL')}) ${w.jump(demand.fail)}`)
  w.line('i = r.offset')
  w.ahead = null
  w.errorWrites++
  return outcome
}

export function emitCall(w: Writer, node: Node, demand: Demand): string {
  const skipped = skippedBy(node, w.env)
  if (skipped === null) return callOf(w, node, demand)
  const { first, depth } = guardOf(skipped, w.env)!
  w.depth(depth)
  w.when(unitTest(w, first, peek(w)), () => callOf(w, node, demand))
  w.ahead = null
  return 'undefined'
}

function callOf(w: Writer, node: Node, demand: Demand): string {
  const { tail, failEmpty, failConsumed } = w.env.factsOf(node)
  const call = `${w.env.callee(node, demand.wanted)}(r, i, ${w.depth()}, h)`
  return receive(w, call, demand, { tail, fail: failEmpty || failConsumed })
}

export function emitOnCore(w: Writer, node: Node, demand: Demand): string {
  const call = `${w.env.helper('onCore')}(${w.env.value(node, 'node')}, r, i, ${w.depth()}, h)`
  return receive(w, call, demand, { tail: true, fail: true })
}
