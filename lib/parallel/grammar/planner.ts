import { type CharSet, union } from '../../core/graph/char-set.js'
import { type Callback, isLeaf, type Node } from '../../core/graph/node.js'
import { isStraight } from './deterministic-regions.js'
import { Guard } from './guard.js'
import { noticeChanges, regionOf, startOf, tokenRegion, whileValid } from './knowledge.js'
import { KEEP, Nonterminal, type Op, type Production, type Sequel, Slot, type Tuning } from './plan.js'
import { isDepthFirst, peel } from './roles.js'
import { depthFirstToken, fusedToken, leafToken } from './tokens.js'

/** Turns nodes into ops as a parse reaches them, and keeps them for later parses. */
export class Planner {
  private readonly plans = whileValid(() => ({
    keptOps: new WeakMap<Node, Op>(),
    droppedOps: new WeakMap<Node, Op>(),
    loneSlots: new WeakMap<Node, Partial<Record<Sequel, Slot>>>(),
    rootSlots: new WeakMap<Node, Slot>(),
  }))

  constructor(readonly tuning: Tuning) {}

  isFused(node: Node): boolean {
    return this.tuning.fusion && tokenRegion(node) !== null
  }

  /** A slot for `node`. `outer` are callbacks to apply to its value. */
  slot(node: Node, sequel: Sequel, production: Production, kept: boolean, outer?: readonly Callback[]): Slot {
    const peeled = peel(node, outer)
    return new Slot(peeled.node, this.opOf(peeled.node, kept), sequel, production, peeled.transforms, kept)
  }

  /** The slot for a node that belongs to no production: a whole grammar, or what a callback has given. */
  loneSlot(node: Node, sequel: Sequel): Slot {
    if (node.transient) return this.slot(node, sequel, KEEP, true)
    noticeChanges(node)
    const { loneSlots } = this.plans()
    let slots = loneSlots.get(node)
    if (slots === undefined) loneSlots.set(node, (slots = {}))
    return (slots[sequel] ??= this.guarded(this.slot(node, sequel, KEEP, true), node))
  }

  /**
   * The slot for a grammar of which only the longest match is wanted. For a region that is its depth-first result,
   * if it has one, so the chart is needed only when that fails.
   */
  rootSlot(root: Node): Slot {
    const inChart = this.loneSlot(root, 'accept')
    const { node, transforms } = peel(root)
    const region = this.tuning.fusion && inChart.holdsTree ? regionOf(node) : null
    if (region === null) return inChart
    const { rootSlots } = this.plans()
    if (!rootSlots.has(root)) {
      const slot = new Slot(
        node,
        fusedToken(node, region.hasCallbacks ? 'later' : 'now'),
        'accept',
        KEEP,
        transforms,
        true,
      )
      slot.mode = 'first'
      slot.orElse = inChart
      rootSlots.set(root, slot)
    }
    return rootSlots.get(root)!
  }

  guarded(slot: Slot, node: Node): Slot {
    slot.guard = this.guardsOf([node])[0]!
    return slot
  }

  /** For each of the nodes of a sequence, the guard of the rest of the sequence from there. */
  guardsOf(nodes: readonly Node[]): (Guard | null)[] {
    const guards: (Guard | null)[] = []
    let rest: CharSet | null = null
    for (let index = nodes.length - 1; index >= 0; index--) {
      const start = this.tuning.guards ? startOf(nodes[index]!) : null
      rest = start === null ? null : !start.okEmpty ? start.first : rest && union(start.first, rest)
      guards.push(rest && new Guard(rest))
    }
    return guards.reverse()
  }

  private opOf(node: Node, kept: boolean): Op {
    if (isLeaf(node)) return leafToken(node)
    const dropsValue = !kept && (node.kind === 'repeat' || (this.isFused(node) && !isDepthFirst(node)))
    if (node.transient && node.kind !== 'rule' && node.kind !== 'gen') return this.passingOp(node, !dropsValue)
    const ops = dropsValue ? this.plans().droppedOps : this.plans().keptOps
    return ops.get(node) ?? ops.set(node, this.newOp(node, !dropsValue)).get(node)!
  }

  /** A parse can build millions of nodes, and a weak map of so many makes garbage collection crawl. */
  private passingOp(node: Node, kept: boolean): Op {
    if (!kept) return this.newOp(node, kept)
    const plans = this.plans()
    if (node.cachedBy !== plans) {
      node.cached = this.newOp(node, kept)
      node.cachedBy = plans
    }
    return node.cached as Op
  }

  private newOp(node: Node, kept: boolean): Op {
    if (isDepthFirst(node)) return depthFirstToken(node.inner!, this.tuning.fusion)
    if (this.tuning.fusion && node.transient && isStraight(node)) return depthFirstToken(node, false)
    if (!this.isFused(node)) return new Nonterminal(node, kept)
    return fusedToken(node, !kept ? 'never' : tokenRegion(node)!.hasCallbacks ? 'later' : 'now')
  }
}
