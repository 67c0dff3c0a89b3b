import type { Fold, Node, RepeatNode } from '../../core/graph/node.js'
import { isInfixFold } from '../rewrite/callbacks.js'
import { NO_VALUE } from './leaves.js'
import { maySucceedEmpty } from './passes/consumption.js'
import { mayWriteState } from './passes/context.js'
import { guardOf } from './passes/guards.js'
import { wants } from './passes/recognisers.js'
import { listBuilder } from './passes/short-lists.js'
import { type OnSuccess, tryNode } from './trying.js'
import type { Demand, Writer } from './writer.js'

/** Runs `node` and then `onValue`, or `onEmptyFailure`, which must jump away. That finds the state as `node` left it. */
function orElse(
  w: Writer,
  node: Node,
  demand: Demand,
  onValue: (value: string) => void,
  onEmptyFailure: () => void,
): void {
  const done = w.exit('matched')
  const onSuccess: OnSuccess = (value) => {
    onValue(value)
    w.line(w.join(done))
  }
  const lines = w.apart(
    () => tryNode(w, node, guardOf(node, w.env), true, demand, onSuccess, false) && onEmptyFailure(),
  )
  w.labelled(done, lines)
  w.ahead = done.ahead
}

function foldStep(w: Writer, fold: Fold, accumulator: string, item: string): string {
  const round = isInfixFold(fold, w.env) ? w.tuples.get(item) : undefined
  const step = w.env.value(fold.step, 'step')
  if (round === undefined) return `${step}(${accumulator}, ${item})`
  const [combine, right] = round
  // The step says what is wrong with an operator that gives no function.
  return `(typeof ${combine} === 'function' ? ${combine}(${accumulator}, ${right}) : ${step}(${accumulator}, [${combine}]))`
}

/**
 * One loop whose body is the item and then the separator, so that neither is written twice.
 * See `lib/core/machine/many.ts` for the meaning.
 */
export function emitRepeat(w: Writer, node: RepeatNode, demand: Demand): string {
  const { inner, data } = node
  const { min, max, link, collect } = data
  const { env } = w
  const part = (needed: boolean): Demand => ({ ...demand, wanted: wants(needed, env), isTail: false })
  const isFold = typeof collect === 'object'
  const isList = collect === 'list' && demand.wanted
  const result = isFold ? w.bind('v', w.node(collect.seed, part(true)), 'let') : NO_VALUE
  if (max === 0) return isList ? w.bind('v', '[]') : result
  const list = isList ? listBuilder(w) : null

  const role = link?.role
  const hasSeparator = role === 'separator' || role === 'trailing'
  const mayLoopEmpty =
    max === Infinity && maySucceedEmpty(inner, env) && (!hasSeparator || maySucceedEmpty(link!.node, env))
  const counts = isList || min > 0 || max < Infinity || (mayLoopEmpty && hasSeparator)
  const count = counts ? w.bind('count', '0', 'let') : ''
  // A separator that consumed input must be followed by an item, unless it may trail.
  const roundStart = mayLoopEmpty || role === 'separator' ? w.bind('round', 'i', 'let') : ''
  // Only a loop that stops goes back to this. One that fails keeps what its last part has noted.
  const writesState =
    role !== 'until' && (mayWriteState(inner, env) || (hasSeparator && mayWriteState(link!.node, env)))
  const state = writesState ? w.bind('state', 'r.state', 'let') : null
  const saveState = (): void => w.assign(state, 'r.state')
  const loop = w.exit('loop')
  const failIf = (condition: string): void => w.failIf(condition, () => w.expecting([]), demand.fail)
  const stop = (): void => {
    if (min > 0) failIf(`${count} < ${min}`)
    if (state !== null) w.line(`r.state = ${state}`)
    w.line(w.join(loop))
  }

  const onItem = (item: string): void => {
    if (mayLoopEmpty) {
      const due = Math.max(min, hasSeparator ? 1 : 0)
      const isStuck = `i === ${roundStart}${due > 0 ? ` && ${count} >= ${due}` : ''}`
      w.line(`if (${isStuck}) throw new ${env.helper('EmptyLoop')}(undefined)`)
    }
    list?.add(item, count)
    if (isFold) w.line(`${result} = ${foldStep(w, collect, result, item)}`)
  }
  const onNoItem = (): void => {
    if (role === 'separator') failIf(`i !== ${roundStart}`)
    stop()
  }

  w.ahead = null
  w.block(`${loop.label}: for (;;)`, () => {
    if (role === 'until') {
      w.when(min > 0 ? `${count} >= ${min}` : 'true', () =>
        tryNode(w, link!.node, guardOf(link!.node, env), true, part(false), () => w.line(w.join(loop))),
      )
      if (min > 0) w.ahead = null
      onItem(w.node(inner, part(isFold || isList)))
    } else {
      orElse(w, inner, part(isFold || isList), onItem, onNoItem)
    }
    if (counts) w.line(max < Infinity ? `if (++${count} >= ${max}) ${w.join(loop)}` : `${count}++`)
    if (roundStart !== '') w.line(`${roundStart} = i`)
    saveState()
    if (hasSeparator) orElse(w, link!.node, part(false), role === 'trailing' ? saveState : () => {}, stop)
  })
  w.ahead = loop.ahead
  return list?.finish(count) ?? result
}
