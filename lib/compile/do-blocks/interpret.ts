// Nodes that a do-block builds afresh on each run, and that have no code. The core could not call the code of the
// long-lived nodes inside them, so they run here, on the JavaScript stack.

import { SILENT } from '../../core/errors/pending-error.js'
import { bodyOf, nodeOf } from '../../core/graph/build.js'
import type { AroundNode, ChoiceNode, LabelNode, Leaf, Node, RepeatNode, SeqNode } from '../../core/graph/node.js'
import { blockOf } from '../../core/graph/staged.js'
import { recordOf } from '../../core/graph/values.js'
import { FROM_CHAIN } from '../../core/machine/bind.js'
import { matchLeaf } from '../../core/machine/leaves.js'
import { mustAdvance } from '../../core/machine/many.js'
import { closeHook, enterHook, markOf, rejoinLabelled, restore, rewindFailure } from '../../core/machine/marks.js'
import { FAIL, type Outcome, PROCEED, type Run, TAIL } from '../../core/machine/run.js'
import { blame, EmptyLoop } from '../../core/machine/signals.js'
import type { Linker } from '../runtime/linker.js'
import { onCore } from '../runtime/on-core.js'
import { afterYield, BLOCK_COST } from './eager.js'
import { call, complete, finishTail } from './calls.js'
import { firstStep, generatorOf } from './generators.js'
import type { StagedBlock } from './staged-block.js'

type Step<N> = (linker: Linker, node: N, run: Run, depth: number, headroom: number) => Outcome

const NODE_COST = 2

const sequence: Step<SeqNode> = (linker, { data: { items, keep } }, run, depth, headroom) => {
  const values: unknown[] | null = typeof keep === 'number' ? null : new Array(items.length)
  let kept: unknown
  for (let index = 0; index < items.length; index++) {
    if (index === keep && index === items.length - 1) return call(linker, items[index]!, run, depth, headroom)
    const value = complete(linker, items[index]!, run, depth, headroom)
    if (value === FAIL) return FAIL
    if (values !== null) values[index] = value
    else if (index === keep) kept = value
  }
  return typeof keep === 'number' ? kept : keep === null ? values : recordOf(keep, values!)
}

const choice: Step<ChoiceNode> = (linker, { data: { alternatives } }, run, depth, headroom) => {
  const { offset, state } = run
  for (const alternative of alternatives) {
    const outcome = call(linker, alternative, run, depth, headroom)
    if (outcome !== FAIL || run.failedConsuming(offset)) return outcome
    run.offset = offset
    run.state = state
  }
  return run.fail(SILENT)
}

const repeat: Step<RepeatNode> = (linker, { inner, data }, run, depth, headroom) => {
  const { min, max, link, collect } = data
  let result: unknown = collect === 'list' ? [] : undefined
  if (typeof collect === 'object') result = complete(linker, collect.seed, run, depth, headroom)
  const isUntil = link?.role === 'until'
  for (let count = 0; count < max && result !== FAIL; count++) {
    const roundStart = run.offset
    let { offset: stopAt, state } = run
    let value: Outcome
    if (link !== null && count >= (isUntil ? min : 1)) {
      value = complete(linker, link.node, run, depth, headroom)
      if (value !== FAIL && isUntil) break
      if (value !== FAIL && link.role === 'trailing') ({ offset: stopAt, state } = run)
      if (value === FAIL && isUntil && !run.failedConsuming(roundStart)) {
        run.offset = roundStart
        run.state = state
        value = undefined
      }
    }
    if (value !== FAIL) value = complete(linker, inner, run, depth, headroom)
    if (value === FAIL) {
      if (count < min || isUntil || run.failedConsuming(stopAt)) return FAIL
      run.offset = stopAt
      run.state = state
      break
    }
    if (run.offset === roundStart && mustAdvance(data, count)) throw new EmptyLoop(undefined)
    if (collect === 'list') (result as unknown[]).push(value)
    else if (collect !== 'nothing') result = (0, collect.step)(result, value)
  }
  return result
}

const speculate: Step<Node> = (linker, node, run, depth, headroom) => {
  const { speculating } = run
  run.speculating = true
  const outcome = complete(linker, node, run, depth, headroom)
  run.speculating = speculating
  return outcome
}

const label: Step<LabelNode> = (linker, { inner, data: name }, run, depth, headroom) => {
  const { offset, error, errorAt } = run
  run.errorAt = -1
  const outcome = (name === null ? complete : call)(linker, inner, run, depth, headroom)
  if (outcome !== FAIL && name === null) run.errorAt = -1
  if ((outcome === FAIL ? run.errorAt : run.offset) === offset) rejoinLabelled(run, name, offset, error, errorAt)
  return outcome
}

const around: Step<AroundNode> = (linker, { inner, data: hook }, run, depth, headroom) => {
  const mark = markOf(run)
  let outcome = enterHook(run, hook, mark)
  if (outcome === PROCEED) outcome = complete(linker, inner, run, depth, headroom)
  if (outcome === FAIL && run.errorAt === mark.offset) run.offset = mark.offset
  outcome = hook.leave(run, mark, outcome)
  if (outcome === TAIL) outcome = finishTail(linker, run, depth, headroom)
  closeHook(run, mark, outcome)
  return outcome
}

/** As `call`, for a transient node. */
export const interpret: Step<Node> = (linker, node, run, depth, given) => {
  const start = run.offset
  if (given < NODE_COST + BLOCK_COST) return onCore(node, run, start, depth, given)
  const headroom = given - NODE_COST
  switch (node.kind) {
    case 'seq':
      return sequence(linker, node, run, depth, headroom)
    case 'choice':
      return choice(linker, node, run, depth, headroom)
    case 'repeat':
      return repeat(linker, node, run, depth, headroom)
    case 'map': {
      const value = complete(linker, node.inner, run, depth, headroom)
      return value === FAIL ? FAIL : (0, node.data)(value)
    }
    case 'gen': {
      const staged = blockOf(node) as StagedBlock | undefined
      if (staged !== undefined) return call(linker, staged.throughGeneric(), run, depth, headroom)
      run.depth = depth + 1
      run.headroom = headroom - BLOCK_COST
      const block = generatorOf(node.data)
      const step = firstStep(node.data, block)
      return step.done ? step.value : afterYield(block, step.value)
    }
    case 'chain': {
      const value = complete(linker, node.inner, run, depth, headroom)
      if (value === FAIL) return FAIL
      const next = nodeOf((0, node.data)(value), FROM_CHAIN)
      return run.offset === start ? call(linker, next, run, depth, headroom) : run.handOver(next)
    }
    case 'rule': {
      const body = bodyOf(node)
      try {
        return call(linker, body, run, depth + 1, headroom)
      } catch (thrown) {
        throw blame(thrown, node.data.name)
      }
    }
    case 'label':
      return label(linker, node, run, depth, headroom)
    case 'capture':
      return complete(linker, node.inner, run, depth, headroom) === FAIL ? FAIL : run.source.slice(start, run.offset)
    case 'attempt': {
      const { state, error, errorAt } = run
      const outcome = speculate(linker, node.inner, run, depth, headroom)
      if (outcome !== FAIL || run.cut) return outcome
      if (run.errorAt !== start) rewindFailure(run, start, error, errorAt)
      run.state = state
      return FAIL
    }
    case 'lookAhead': {
      const mark = markOf(run)
      const outcome = complete(linker, node.inner, run, depth, headroom)
      if (outcome !== FAIL) restore(run, mark)
      return outcome
    }
    case 'notFollowedBy': {
      const mark = markOf(run)
      const outcome = speculate(linker, node.inner, run, depth, headroom)
      if (run.cut) return FAIL
      restore(run, mark)
      return outcome === FAIL ? undefined : run.fail(SILENT)
    }
    case 'around':
      return around(linker, node, run, depth, headroom)
    case 'engine':
      if (node.data.name === 'parallel') return onCore(node, run, start, depth, headroom)
      return call(linker, node.inner, run, depth, headroom)
    default:
      return matchLeaf(node satisfies Leaf, run)
  }
}
