// The nodes that run one child after another.

import { bodyOf, nodeOf } from './build.js'
import { cok, type Continuations, cerr, eok, finish, Frame, onSuccess, passOn, type Step } from './frame.js'
import { enter, TAKES_TAIL } from './machine.js'
import { deepen, descend } from './nesting.js'
import type { CaptureNode, ChainNode, GenNode, MapNode, RuleNode, SeqNode } from './node.js'
import type { Run } from './run.js'
import { recordOf } from './values.js'

function nextItem(run: Run, frame: Frame<SeqNode>): Step {
  const { items, keep } = frame.node.data
  const { index } = frame
  if (index === items.length)
    return finish(
      run,
      frame,
      keep === null || typeof keep === 'number' ? frame.held : recordOf(keep, frame.held as unknown[]),
    )
  if (index === keep && index === items.length - 1) frame.passingThrough()
  return enter(run, items[index]!, frame)
}

const afterItem: Continuations<SeqNode> = /* @__PURE__ */ onSuccess((run, frame, value) => {
  const { keep } = frame.node.data
  if (typeof keep !== 'number') (frame.held as unknown[]).push(value)
  else if (keep === frame.index) frame.held = value
  frame.index++
  return nextItem(run, frame)
})

export function enterSeq(run: Run, node: SeqNode, k: Frame): Step {
  const frame = new Frame(run, afterItem, node, k)
  if (typeof node.data.keep !== 'number') frame.held = []
  return nextItem(run, frame)
}

const afterMapped: Continuations<MapNode> = {
  cok: (run, { parent, node: { data: transform } }, value) => cok(run, parent, transform(value)),
  cerr: passOn.cerr,
  eok: (run, { parent, node: { data: transform } }, value) => eok(run, parent, transform(value)),
  eerr: passOn.eerr,
}

export function enterMap(run: Run, node: MapNode, k: Frame): Step {
  return enter(run, node.inner, new Frame(run, afterMapped, node, k))
}

const afterCaptured: Continuations<CaptureNode> = /* @__PURE__ */ onSuccess((run, frame) =>
  finish(run, frame, run.source.slice(frame.offset, run.offset)),
)

export function enterCapture(run: Run, node: CaptureNode, k: Frame): Step {
  return enter(run, node.inner, new Frame(run, afterCaptured, node, k))
}

/** Input has been consumed, so whatever the child does counts as consuming. */
const consumed: Continuations = {
  cok: passOn.cok,
  cerr: passOn.cerr,
  eok: passOn.cok,
  eerr: (run, frame) => cerr(run, frame.parent),
}

export const FROM_CHAIN = 'from the function given to chain'

const afterChained: Continuations<ChainNode> = {
  cok(run, { parent, node: { data: choose } }, value) {
    const next = nodeOf(choose(value), FROM_CHAIN)
    // Dropping the frames that have nothing left to do is what makes a loop through `chain` run in constant space.
    const k = parent.committed
    if (k.index === TAKES_TAIL) return { outcome: run.handOver(next) }
    // One level stands for all that were dropped. Without it, recursion through `chain` would meet no limit.
    return enter(run, next, descend(run, new Frame(run, consumed, next, k).passingThrough()))
  },
  cerr: passOn.cerr,
  eok: (run, { parent, node: { data: choose } }, value) => enter(run, nodeOf(choose(value), FROM_CHAIN), parent),
  eerr: passOn.eerr,
}

export function enterChain(run: Run, node: ChainNode, k: Frame): Step {
  return enter(run, node.inner, new Frame(run, afterChained, node, k))
}

export const FROM_YIELD = 'after yield* in a do-block'

function resumeBlock(run: Run, frame: Frame<GenNode>, value: unknown): Step {
  const step = (frame.held as Iterator<unknown, unknown, unknown>).next(value)
  return step.done ? finish(run, frame, step.value) : enter(run, nodeOf(step.value, FROM_YIELD), frame)
}

const afterYield: Continuations<GenNode> = /* @__PURE__ */ onSuccess(resumeBlock)

export function enterGen(run: Run, node: GenNode, k: Frame): Step {
  const frame = deepen(run, new Frame(run, afterYield, node, k))
  frame.held = (0, node.data)()
  return resumeBlock(run, frame, undefined)
}

export function enterRule(run: Run, node: RuleNode, k: Frame): Step {
  return enter(run, bodyOf(node), deepen(run, new Frame(run, passOn, node, k).passingThrough()))
}
