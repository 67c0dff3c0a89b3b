// A fork is a place where a parser has another result, which a depth-first run never tries.

import type { Facts } from '../../analysis/facts.js'
import { graphOf, orderOf } from '../../analysis/graph.js'
import { nodeFacts } from '../../analysis/node-facts.js'
import { cyclesOf } from '../../analysis/recursion.js'
import { isLeaf, type Node } from '../../core/graph/node.js'
import { blockOf } from '../../core/graph/staged.js'
import { CLOSED, deriveRegion, type DeterministicRegion, type Lookup } from '../grammar/deterministic-regions.js'
import { factsOf, regionOf, theSight, whileValid } from '../grammar/knowledge.js'
import { isDepthFirst, isLongest } from '../grammar/roles.js'
import { regionOfBlock } from './block-regions.js'

export interface Forks {
  /** It has no fork, and so no result but the depth-first one. Nor does it contain itself. */
  readonly isSingle: boolean
  /** As for fusion, but it sees through staged do-blocks, and takes any token as it is. */
  readonly region: DeterministicRegion | null
  /** It may pass a fork before it has consumed anything. */
  opensWithFork: boolean
}

const UNSEEN: Forks = { isSingle: false, region: null, opensWithFork: true }

const known = /* @__PURE__ */ whileValid(() => new WeakMap<Node, Forks>())

const isToken = (node: Node): boolean => isLeaf(node) || isDepthFirst(node)

function seesAllSites(node: Node): boolean {
  const parsers = theSight().sitesOf(node)
  return blockOf(node)?.description.sites.every(({ part, fails }, site) => part || fails || parsers![site]) ?? false
}

function addsNoFork(node: Node): boolean {
  if (node.kind === 'choice') return node.data.biased || node.data.alternatives.length < 2
  if (node.kind === 'repeat') return node.data.min === node.data.max || node.data.link?.role === 'until'
  return node.kind === 'gen' || node.kind === 'chain' ? seesAllSites(node) : true
}

/** Whether `node` itself is a fork that can be passed without consuming. */
function forksOnEmpty(node: Node, children: readonly Node[], isSingle: (child: Node) => boolean): boolean {
  const isEmpty = (child: Node): boolean => factsOf(child).okEmpty
  if (node.kind === 'choice') return !node.data.biased && children.slice(0, -1).some(isEmpty)
  if (node.kind === 'repeat') return isEmpty(node.inner) || (node.data.link !== null && isEmpty(node.data.link.node))
  if (node.kind === 'lookAhead') return !isSingle(node.inner)
  return (isLongest(node) || (node.kind === 'around' && node.data.role === 'memo')) && isEmpty(node.inner!)
}

const MARK = [0, 0]

function learn(root: Node): void {
  const [forks, sight] = [known(), theSight()]
  const graph = graphOf(root, sight, (node) => forks.has(node) || isToken(node))
  const { bottomUp, parents } = orderOf(graph)
  const isSingle = (node: Node): boolean => forks.get(node)?.isSingle ?? false
  const lookup: Lookup = { factsOf, regionOf: (node) => forks.get(node)?.region ?? null }
  const open = new Set<Node>()
  for (const node of bottomUp) {
    if (forks.has(node)) continue
    const children = graph.childrenOf(node)
    if (isToken(node)) forks.set(node, { isSingle: true, region: CLOSED, opensWithFork: false })
    else if (graph.isUnopened(node)) forks.set(node, UNSEEN)
    else {
      const region =
        regionOf(node) ?? (node.kind === 'gen' ? regionOfBlock(node, lookup) : deriveRegion(node, children, lookup))
      const hasNoFork = (addsNoFork(node) && children.every(isSingle)) || region?.open.length === 0
      forks.set(node, { isSingle: hasNoFork, region, opensWithFork: forksOnEmpty(node, children, isSingle) })
      open.add(node)
    }
  }
  // A first set travels along just the paths that consume nothing, so a made-up one shows where those lead to a fork.
  // What is out of sight has every unit in its first set, and so counts as one.
  const marked = (node: Node): Facts => ({ ...factsOf(node), first: forks.get(node)!.opensWithFork ? MARK : [] })
  const stale = new Set(open)
  for (const node of stale) {
    stale.delete(node)
    const own = forks.get(node)!
    const body = node.kind === 'rule' ? node.data.body! : undefined
    const subject = node.kind === 'engine' ? marked(node.inner) : nodeFacts(node, marked, body, sight)
    if (!own.opensWithFork && subject.first.length === 0) continue
    own.opensWithFork = true
    for (const parent of parents.get(node)!)
      if (open.has(parent) && !forks.get(parent)!.opensWithFork) stale.add(parent)
  }
}

/** For a long-lived node, or a part of one. */
export function forksOf(node: Node): Forks {
  if (!known().has(node)) learn(node)
  return known().get(node)!
}

/** Whether a rule plainly begins with itself. No search in order gets anywhere then. */
export function isLeftRecursive(root: Node): boolean {
  const { nodes, childrenOf } = graphOf(root)
  const leftmost = (node: Node): readonly Node[] =>
    node.kind === 'seq' || node.kind === 'repeat' ? childrenOf(node).slice(0, 1) : childrenOf(node)
  return cyclesOf(nodes, leftmost).length > 0
}
