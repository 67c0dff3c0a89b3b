// Flattens nested choices and sequences into the productions of one nonterminal.

import { derivedFrom } from '../../core/graph/ambient.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { Callback, Node } from '../../core/graph/node.js'
import { KEEP, type Mode, NO_TRANSFORMS, type Production, Slot } from './plan.js'
import type { Planner } from './planner.js'
import { isSymmetric, peel, rankOf } from './roles.js'

interface Part {
  readonly node: Node
  readonly kept: boolean
  readonly transforms: readonly Callback[]
}

/** Flattening stops here, so that a sequence that shares its halves does not double at every level. */
const MAX_FLATTENED = 64

/** Splices in the inner sequences that build no value of their own. */
function flattened(planner: Planner, parts: readonly Part[]): Part[] {
  const flat: Part[] = []
  const stack = [...parts].reverse()
  for (let part; (part = stack.pop());) {
    const { node, transforms } = peel(part.node, part.transforms)
    const { kept } = part
    const hasRoom = flat.length + stack.length < MAX_FLATTENED
    const isSpliced = node.kind === 'seq' && node.data.items.length > 0 && (!kept || typeof node.data.keep === 'number')
    if (!isSpliced || !hasRoom || planner.isFused(node)) flat.push({ node, kept, transforms })
    else {
      const { items, keep } = node.data
      stack.push(...items.map((item, at) => ({ node: item, kept: kept && at === keep, transforms })).reverse())
    }
  }
  return flat
}

/** The first of the slots that run `parts` in turn. */
function linked(planner: Planner, production: Production, parts: readonly Part[]): Slot {
  const flat = flattened(planner, parts)
  const guards = planner.guardsOf(flat.map(({ node }) => node))
  return flat.reduceRight<Slot | null>((next, { node, kept, transforms }, index) => {
    const slot = planner.slot(node, next === null ? 'complete' : 'next', production, kept, transforms)
    slot.next = next
    slot.guard = guards[index]!
    slot.merges = index > 0
    return slot
  }, null)!
}

/** `isOwn`: the node is the one that the nonterminal stands for, so it has to be opened. */
function productionOf(
  planner: Planner,
  node: Node,
  transforms: readonly Callback[],
  rank: number,
  isOwn: boolean,
): Slot {
  const part = (item: Node, kept: boolean): Part => ({ node: item, kept, transforms: NO_TRANSFORMS })
  const link = (build: Production['build'], parts: Part[]): Slot => linked(planner, { build, transforms, rank }, parts)
  if (!isOwn && planner.isFused(node)) return link('keep', [part(node, true)])
  if (node.kind === 'capture') return link('capture', [part(node.inner, false)])
  if (node.kind !== 'seq') return link('keep', [part(node, true)])
  const { items, keep } = node.data
  const parts = items.map((item, at) => part(item, typeof keep !== 'number' || keep === at))
  return link(typeof keep === 'number' ? 'keep' : keep, parts.length > 0 ? parts : [part(nothing(node), false)])
}

export const nothing = (origin: Node): Node => derivedFrom(origin, () => makeNode('succeed', null, undefined))

/** The first slot of each alternative of `body`. */
export function productionsOf(planner: Planner, body: Node, own: Node): Slot[] {
  const starts: Slot[] = []
  const opened = new Set<Node>()
  const stack = [{ ...peel(body), rank: 0 }]
  for (let top; (top = stack.pop());) {
    const { node, transforms, rank } = top
    if (isSymmetric(node) && !opened.has(node) && (node === own || !planner.isFused(node))) {
      opened.add(node)
      for (const alternative of [...node.data.alternatives].reverse())
        stack.push({ ...peel(alternative, transforms), rank: rankOf(alternative) || rank })
    } else {
      const start = productionOf(planner, node, transforms, rank, node === own)
      starts.push(start)
      for (let slot: Slot | null = start; slot !== null; slot = slot.next) slot.order = starts.length
    }
  }
  return starts
}

/** Makes `slot`, which runs `node`, wait until all the results of that are known. */
export function withLookahead(planner: Planner, slot: Slot, node: Node, mode: Mode): Slot {
  slot.mode = mode
  slot.guard = null
  slot.lookahead = planner.guarded(new Slot(slot.node, slot.op, 'accept', KEEP, NO_TRANSFORMS, slot.kept), node)
  if (mode === 'forbid' || mode === 'reject') slot.holdsTree = false
  return slot
}

/** Links the slots so that each runs only if none before it has a result, and gives the first. */
export function inTurn(planner: Planner, options: readonly (readonly [Slot, Node])[]): Slot[] {
  options.forEach(([slot, node], index) => {
    const next = options[index + 1]
    if (next !== undefined) withLookahead(planner, slot, node, 'first').orElse = next[0]
  })
  return options.slice(0, 1).map(([slot]) => slot)
}
