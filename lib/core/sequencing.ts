// The continuations of the nodes that run one child after another.

import { nodeOf } from './build.js'
import { cok, type Continuations, cerr, eok, finish, Frame, onSuccess, passOn, type Step } from './frame.js'
import { enter, TAIL_EXIT } from './machine.js'
import type { CaptureNode, ChainNode, GenNode, MapNode, SeqNode } from './node.js'
import type { Run } from './run.js'
import { recordOf } from './values.js'

export function nextItem(run: Run, frame: Frame<SeqNode>): Step {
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

export const afterItem: Continuations<SeqNode> = /* @__PURE__ */ onSuccess((run, frame, value) => {
  const { keep } = frame.node.data
  if (typeof keep !== 'number') (frame.held as unknown[]).push(value)
  else if (keep === frame.index) frame.held = value
  frame.index++
  return nextItem(run, frame)
})

export const afterMapped: Continuations<MapNode> = {
  cok: (run, { parent, node: { data: transform } }, value) => cok(run, parent, transform(value)),
  cerr: passOn.cerr,
  eok: (run, { parent, node: { data: transform } }, value) => eok(run, parent, transform(value)),
  eerr: passOn.eerr,
}

export const afterCaptured: Continuations<CaptureNode> = /* @__PURE__ */ onSuccess((run, frame) =>
  finish(run, frame, run.source.slice(frame.offset, run.offset)),
)

/** Input has been consumed, so whatever the child does counts as consuming. */
const consumed: Continuations = {
  cok: passOn.cok,
  cerr: passOn.cerr,
  eok: passOn.cok,
  eerr: (run, frame) => cerr(run, frame.parent),
}

export const FROM_CHAIN = 'from the function given to chain'

export const afterChained: Continuations<ChainNode> = {
  cok(run, { parent, node: { data: choose } }, value) {
    const next = nodeOf(choose(value), FROM_CHAIN)
    // Dropping the frames that have nothing left to do is what makes a loop through `chain` run in constant space.
    const k = parent.committed
    if (k.on === TAIL_EXIT) return { outcome: run.handOver(next) }
    return enter(run, next, new Frame(run, consumed, next, k).passingThrough())
  },
  cerr: passOn.cerr,
  eok: (run, { parent, node: { data: choose } }, value) => enter(run, nodeOf(choose(value), FROM_CHAIN), parent),
  eerr: passOn.eerr,
}

export const FROM_YIELD = 'after yield* in a do-block'

export function resumeBlock(run: Run, frame: Frame<GenNode>, value: unknown): Step {
  const step = (frame.held as Iterator<unknown, unknown, unknown>).next(value)
  return step.done ? finish(run, frame, step.value) : enter(run, nodeOf(step.value, FROM_YIELD), frame)
}

export const afterYield: Continuations<GenNode> = /* @__PURE__ */ onSuccess(resumeBlock)
