// The nodes whose children are known before they run: `seq`, `map`, `capture` and `rule`. Each is a special case of bind.

import type { CaptureNode, MapNode, RuleNode, SeqNode, Sequence } from '../graph/node.js'
import { bodyOf } from '../graph/node-of.js'
import { recordOf } from '../graph/values.js'
import { cok, type Continuations, eok, finish, onSuccess, passOn, settle, type Step } from './continuations.js'
import type { Frame } from './frame.js'
import { matchLeaf } from './leaves.js'
import { enter, isImmediate } from './machine.js'
import { deepen } from './nesting.js'
import { FAIL, type Run } from './run.js'

/** What a sequence holds once the item at `index` has given `value`. */
function holding({ items, keep }: Sequence, held: unknown, index: number, value: unknown): unknown {
  if (typeof keep === 'number') return keep === index ? value : held
  const values = (held ?? new Array(items.length)) as unknown[]
  values[index] = value
  return values
}

/** Runs the items from `index` on. There is a `frame` only if an earlier item has needed one. */
function nextItems(
  run: Run,
  node: SeqNode,
  k: Frame,
  frame: Frame<SeqNode> | null,
  index: number,
  held: unknown,
): Step {
  const { items, keep } = node.data
  const start = frame === null ? run.offset : frame.offset
  for (; index < items.length; index++) {
    const item = items[index]!
    if (!isImmediate(run, item)) {
      frame ??= k.push(run, afterItem, node)
      frame.offset = start
      frame.index = index
      frame.held = held
      return enter(run, item, index === keep && index === items.length - 1 ? frame.passingThrough() : frame)
    }
    const value = matchLeaf(item, run)
    if (value === FAIL) return settle(run, k, start, FAIL)
    held = holding(node.data, held, index, value)
  }
  return settle(run, k, start, keep === null || typeof keep === 'number' ? held : recordOf(keep, held as unknown[]))
}

const afterItem: Continuations<SeqNode> = /* @__PURE__ */ onSuccess((run, frame, value) => {
  const { node, index } = frame
  return nextItems(run, node, frame.parent, frame, index + 1, holding(node.data, frame.held, index, value))
})

export function enterSeq(run: Run, node: SeqNode, k: Frame): Step {
  return nextItems(run, node, k, null, 0, node.data.items.length === 0 ? [] : undefined)
}

const afterMapped: Continuations<MapNode> = {
  cok: (run, { parent, node: { data: transform } }, value) => cok(run, parent, transform(value)),
  cerr: passOn.cerr,
  eok: (run, { parent, node: { data: transform } }, value) => eok(run, parent, transform(value)),
  eerr: passOn.eerr,
}

export function enterMap(run: Run, node: MapNode, k: Frame): Step {
  const { inner, data: transform } = node
  if (!isImmediate(run, inner)) return enter(run, inner, k.push(run, afterMapped, node))
  const start = run.offset
  const value = matchLeaf(inner, run)
  return settle(run, k, start, value === FAIL ? FAIL : transform(value))
}

const afterCaptured: Continuations<CaptureNode> = /* @__PURE__ */ onSuccess((run, frame) =>
  finish(run, frame, run.source.slice(frame.offset, run.offset)),
)

export function enterCapture(run: Run, node: CaptureNode, k: Frame): Step {
  return enter(run, node.inner, k.push(run, afterCaptured, node))
}

export function enterRule(run: Run, node: RuleNode, k: Frame): Step {
  return enter(run, bodyOf(node), deepen(run, k.push(run, passOn, node).passingThrough()))
}
