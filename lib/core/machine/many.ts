// Parsec's `manyAccum`, with bounds and separators. A round is the link, if one is due, and then the item.
// `afterItem` has the four continuations that Parsec's `walk` gives the item:
//
//   cok   gotItem      collect the value, and go round again
//   cerr  passOn.cerr  the whole fails
//   eok   gotItem      a mistake in the grammar, since the loop would never end (Parsec's `manyErr`)
//   eerr  stopOrFail   the whole succeeds with what it has collected

import type { RepeatNode, Repetition } from '../graph/node.js'
import { type Continuations, finish, onSuccess, passOn, type Step } from './continuations.js'
import type { Frame } from './frame.js'
import { enter } from './machine.js'
import { enclosingRule } from './nesting.js'
import { FAIL, type Run } from './run.js'
import { EmptyLoop } from './signals.js'

type Loop = Frame<RepeatNode>

/** Whether it is a mistake for the round after `count` items to consume nothing: every later round would too. */
export const mustAdvance = ({ min, max, link }: Repetition, count: number): boolean =>
  max === Infinity && count >= min && (count > 0 || link === null || link.role === 'until')

function enterItem(run: Run, loop: Loop): Step {
  loop.on = afterItem
  return enter(run, loop.node.inner, loop)
}

function nextRound(run: Run, loop: Loop): Step {
  const { min, max, link } = loop.node.data
  if (loop.index >= max) return finish(run, loop, loop.held)
  loop.roundStart = loop.stopAt = run.offset
  loop.state = run.state
  if (link === null || loop.index < (link.role === 'until' ? min : 1)) return enterItem(run, loop)
  loop.on = link.role === 'until' ? afterUntil : afterSeparator
  return enter(run, link.node, loop)
}

function stopOrFail(run: Run, loop: Loop): Step {
  const { min, link } = loop.node.data
  if (loop.index < min || link?.role === 'until' || run.offset !== loop.stopAt) return finish(run, loop, FAIL)
  run.state = loop.state
  return finish(run, loop, loop.held)
}

function gotItem(run: Run, loop: Loop, value: unknown): Step {
  const { data } = loop.node
  if (run.offset === loop.roundStart && mustAdvance(data, loop.index)) throw new EmptyLoop(enclosingRule(loop))
  const { collect } = data
  if (collect === 'list') (loop.held as unknown[]).push(value)
  else if (collect !== 'nothing') loop.held = (0, collect.step)(loop.held, value)
  loop.index++
  return nextRound(run, loop)
}

function gotSeparator(run: Run, loop: Loop): Step {
  if (loop.node.data.link!.role === 'trailing') {
    loop.stopAt = run.offset
    loop.state = run.state
  }
  return enterItem(run, loop)
}

const ended = (run: Run, loop: Loop): Step => finish(run, loop, loop.held)

const afterItem: Continuations<RepeatNode> = { cok: gotItem, cerr: passOn.cerr, eok: gotItem, eerr: stopOrFail }

const afterSeparator: Continuations<RepeatNode> = {
  cok: gotSeparator,
  cerr: passOn.cerr,
  eok: gotSeparator,
  eerr: stopOrFail,
}

const afterUntil: Continuations<RepeatNode> = {
  cok: ended,
  cerr: passOn.cerr,
  eok: ended,
  eerr(run, loop) {
    run.state = loop.state
    return enterItem(run, loop)
  },
}

const afterSeed: Continuations<RepeatNode> = /* @__PURE__ */ onSuccess((run, loop, seed) => {
  loop.held = seed
  return nextRound(run, loop)
})

export function enterRepeat(run: Run, node: RepeatNode, k: Frame): Step {
  const loop = k.push(run, afterSeed, node)
  const { collect } = node.data
  if (typeof collect === 'object') return enter(run, collect.seed, loop)
  if (collect === 'list') loop.held = []
  return nextRound(run, loop)
}
