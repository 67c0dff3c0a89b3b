// Running a node whose empty failure is not the end: an alternative, or a part of a repetition.

import { intersect, subtract } from '../../core/graph/char-set.js'
import type { Node } from '../../core/graph/node.js'
import { literalTest, peek, unitTest } from './conditions.js'
import { unitAt } from './passes/code-units.js'
import { mayCut, mayFailConsuming } from './passes/consumption.js'
import { mayWriteState } from './passes/context.js'
import type { Guard } from './passes/guards.js'
import { leadingLiteral } from './passes/literals.js'
import type { Demand, Writer } from './writer.js'

/** Writes what follows a success. It must end by jumping away. */
export type OnSuccess = (value: string) => void

/** Gives whether the code can go on, which it does after an empty failure. */
function unguarded(w: Writer, node: Node, demand: Demand, onSuccess: OnSuccess, restoresState: boolean): boolean {
  const failed = w.exit('failed')
  const body = w.apart(() => onSuccess(w.node(node, { ...demand, fail: failed })))
  const start = failed.isUsed && mayFailConsuming(node, w.env) ? w.bind('start', 'i') : null
  const state = restoresState && failed.isUsed && mayWriteState(node, w.env) ? w.bind('state', 'r.state') : null
  w.labelled(failed, body)
  if (start !== null)
    w.line(`if (r.errorAt !== ${start}${mayCut(node, w.env) ? ' || r.cut' : ''}) ${w.jump(demand.abandon)}`)
  if (state !== null) w.line(`r.state = ${state}`)
  w.ahead = null
  return failed.isUsed
}

/**
 * The code goes on after it if the node has failed without consuming, with the offset and the state as they were.
 * Gives whether that can happen. Where the guard turns the node away, `notesMiss` says whether to note what it
 * expected or to leave that to the caller.
 */
export function tryNode(
  w: Writer,
  node: Node,
  guard: Guard | null,
  notesMiss: boolean,
  demand: Demand,
  onSuccess: OnSuccess,
  restoresState = true,
): boolean {
  if (guard === null) return unguarded(w, node, demand, onSuccess, restoresState)
  w.depth(guard.depth)
  const known = peek(w)
  const before = w.ahead!
  const text = leadingLiteral(node, w.env)
  const condition = text === null ? unitTest(w, guard.first, known) : literalTest(w, text)
  let failsInside = false
  w.when(condition, () => {
    w.ahead = { codeUnits: intersect(known, guard.first), text: text ?? before.text }
    failsInside = unguarded(w, node, demand, onSuccess, restoresState)
    if (failsInside) w.line(`c = ${unitAt(w)}`)
  })
  if (notesMiss && condition !== 'true') w.line(`${condition === 'false' ? '' : 'else '}${w.hint(guard.expected)}`)
  w.ahead = failsInside || text !== null ? before : { ...before, codeUnits: subtract(known, guard.first) }
  return failsInside || condition !== 'true'
}
