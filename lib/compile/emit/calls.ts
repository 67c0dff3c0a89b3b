// The nodes whose code is elsewhere: in another function, in a do-block, behind a `chain`, or in the core.

import type { ChainNode, GenNode, Node } from '../../core/graph/node.js'
import { BLOCK_COST } from '../do-blocks/blocks.js'
import { maySucceedEmpty } from './passes/consumption.js'
import { KEEP_ALL, scoped } from './scopes.js'
import type { Site, Writer } from './writer.js'

/** The stack between generated code and a node that is known only at run time, in the units of `Run.headroom`. */
const DISPATCH_COST = 1

export const finishingTail = (w: Writer, outcome: string): string =>
  `if (${outcome} === ${w.env.helper('TAIL')}) ${outcome} = ${w.env.helper('finishTail')}(linker, r, ${w.depth(DISPATCH_COST)}, h)`

/** Takes over the outcome of `expression`, which leaves its end in `r.offset`. */
function receive(w: Writer, expression: string, site: Site, may: { tail: boolean; fail: boolean }): string {
  const { helper } = w.env
  const outcome = w.bind('v', expression, may.tail && !site.isTail ? 'let' : 'const')
  if (may.tail)
    w.line(site.isTail ? `if (${outcome} === ${helper('TAIL')}) return ${outcome}` : finishingTail(w, outcome))
  if (may.fail) w.line(`if (${outcome} === ${helper('FAIL')}) ${w.jump(site.fail)}`)
  w.line('i = r.offset')
  w.ahead = null
  w.errorWrites++
  return outcome
}

export function emitCall(w: Writer, node: Node, site: Site): string {
  const { tail, failEmpty, failConsumed } = w.env.factsOf(node)
  const call = `${w.env.callee(node, site.wanted)}(r, i, ${w.depth()}, h)`
  return receive(w, call, site, { tail, fail: failEmpty || failConsumed })
}

export function emitOnCore(w: Writer, node: Node, site: Site): string {
  const call = `${w.env.helper('onCore')}(${w.env.value(node, 'node')}, r, i, ${w.depth()}, h)`
  return receive(w, call, site, { tail: true, fail: true })
}

export function emitBlock(w: Writer, { data: body }: GenNode, site: Site): string {
  w.line(`r.offset = i; r.depth = ${w.depth(BLOCK_COST)} + 1; r.headroom = h`)
  // Started here and not in a helper, so that V8 sees one kind of generator at this place.
  const block = w.bind('block', `${w.env.value(body, 'body')}()`)
  const step = w.bind('step', `${block}.next()`)
  const outcome = `${step}.done ? ${step}.value : ${w.env.helper('afterYield')}(${block}, ${step}.value)`
  return receive(w, outcome, site, { tail: false, fail: true })
}

export function emitChain(w: Writer, { inner, data: choose }: ChainNode, site: Site): string {
  const { helper } = w.env
  const start = maySucceedEmpty(inner, w.env) ? w.bind('start', 'i') : null
  // A scope, since a tail call leaves the function without passing the place where its hints are noted.
  const value = scoped(
    w,
    { wanted: true, isTail: false },
    {
      body: (inside) => w.node(inner, inside),
      keepsHints: KEEP_ALL,
      onFailure: () => w.line(w.jump(site.fail)),
    },
  )
  const next = w.bind('next', `${helper('chained')}(${w.env.value(choose, 'choose')}(${value}))`)
  w.line('r.offset = i')
  if (site.isTail) w.line(`${start === null ? '' : `if (i !== ${start}) `}return r.handOver(${next})`)
  if (site.isTail && start === null) return next
  // As in `finishTail`, what follows consumed input is one level deeper.
  const deeper = site.isTail ? '' : start === null ? ' + 1' : ` + (i === ${start} ? 0 : 1)`
  return receive(w, `${helper('call')}(linker, ${next}, r, ${w.depth(DISPATCH_COST)}${deeper}, h)`, site, {
    tail: true,
    fail: true,
  })
}
