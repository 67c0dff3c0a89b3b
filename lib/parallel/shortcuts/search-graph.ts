// A grammar as the backtracking search runs it: each node with what would otherwise be looked up at every step.

import { bodyOf } from '../../core/graph/build.js'
import { partsOf } from '../../core/graph/kinds.js'
import { isLeaf, type Node } from '../../core/graph/node.js'
import { Guard } from '../grammar/guard.js'
import { noticeChanges, startOf, tokenRegion, whileValid } from '../grammar/knowledge.js'
import type { Token } from '../grammar/plan.js'
import { isDepthFirst, isTransparent, rivalsOf } from '../grammar/roles.js'
import { depthFirstToken, fusedToken, leafToken } from '../grammar/tokens.js'

function tokenOf(node: Node): Token | null {
  if (isLeaf(node)) return leafToken(node)
  if (isDepthFirst(node)) return depthFirstToken(node.inner!, true)
  return tokenRegion(node) === null ? null : fusedToken(node, 'now')
}

export class SearchNode {
  /** Set if it has one result at most, which is found in one step. */
  readonly token: Token | null
  readonly guard: Guard | null
  private ownParts: readonly SearchNode[] | null = null
  private ownRivals: readonly (readonly Node[])[] | null | undefined

  constructor(readonly node: Node) {
    const start = startOf(node)
    this.token = tokenOf(node)
    this.guard = start === null || start.okEmpty ? null : new Guard(start.first)
  }

  /** Those of `partsOf`, or the body of a rule. */
  get parts(): readonly SearchNode[] {
    const { node } = this
    return (this.ownParts ??= (node.kind === 'rule' ? [bodyOf(node)] : partsOf(node)).map(searchNodeOf))
  }

  /** For a choice. */
  get rivals(): readonly (readonly Node[])[] | null {
    return this.ownRivals === undefined ? (this.ownRivals = rivalsOf(partsOf(this.node))) : this.ownRivals
  }
}

const searchNodes = /* @__PURE__ */ whileValid(() => new WeakMap<Node, SearchNode>())

function searchNodeOf(wrapped: Node): SearchNode {
  let node = wrapped
  while (isTransparent(node)) node = node.inner
  if (node.transient) return new SearchNode(node)
  const known = searchNodes()
  return known.get(node) ?? known.set(node, new SearchNode(node)).get(node)!
}

/** For a node that is not reached through `parts`: a whole grammar, or what a callback has given. */
export function entryOf(node: Node): SearchNode {
  noticeChanges(node)
  return searchNodeOf(node)
}
