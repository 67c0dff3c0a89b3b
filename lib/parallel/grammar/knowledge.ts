// What lib/analysis says of a node, kept for as long as the node lives. None of it depends on who calls the node.

import { analyse } from '../../analysis/analyse.js'
import { Does, type Facts } from '../../analysis/facts.js'
import { type Graph, orderOf } from '../../analysis/graph.js'
import { nodeFacts } from '../../analysis/node-facts.js'
import { cyclesOf } from '../../analysis/recursion.js'
import { type CharSet, isSubset } from '../../core/graph/char-set.js'
import { partsOf } from '../../core/graph/kinds.js'
import type { Node } from '../../core/graph/node.js'
import { CLOSED, deriveRegion, type DeterministicRegion, leftmost, type Lookup } from './deterministic-regions.js'
import { iterativeBodyOf } from './left-recursion.js'
import { isDepthFirst } from './roles.js'

interface Knowledge {
  readonly facts: Facts
  readonly region: DeterministicRegion | null
  /** It may start an effect, which has to happen even on an alternative that is bound to fail. */
  readonly hasEffect: boolean
}

const known = /* @__PURE__ */ new WeakMap<Node, Knowledge>()

const KNOWN: Lookup = {
  factsOf: (node) => known.get(node)!.facts,
  regionOf: (node) => known.get(node)!.region,
}

const isEffect = (node: Node): boolean => node.kind === 'native' && node.data.pauses === true

const isSame = (a: DeterministicRegion | null, b: DeterministicRegion | null): boolean =>
  a === null || b === null ? a === b : a.hasCallbacks === b.hasCallbacks && isSubset(a.open, b.open)

/** The graph that fused code runs, in which direct left recursion has become repetition. */
function withLoops({ nodes: [root], isUnopened }: Graph): Graph {
  const childrenOf = (node: Node): readonly Node[] =>
    node.kind !== 'rule' ? partsOf(node) : isUnopened(node) ? [] : [iterativeBodyOf(node)]
  const reached = new Set([root!])
  for (const node of reached) for (const child of childrenOf(node)) reached.add(child)
  return { nodes: [...reached], childrenOf, isUnopened }
}

/** Regions are the greatest fixed point: a recursive rule is one until something shows that it is not. */
function learnGraph(root: Node): void {
  const analysis = analyse(root)
  const { factsOf } = analysis
  const graph = withLoops(analysis)
  const { nodes, childrenOf } = graph
  const { bottomUp, parents } = orderOf(graph)
  const regions = new Map<Node, DeterministicRegion | null>(nodes.map((node) => [node, CLOSED]))
  const lookup: Lookup = { factsOf, regionOf: (node) => regions.get(node)! }
  for (const node of cyclesOf(nodes, (each) => leftmost(each, childrenOf(each), lookup)).flat()) regions.set(node, null)
  const stale = new Set(bottomUp)
  for (const node of stale) {
    stale.delete(node)
    const before = regions.get(node)!
    const after = before === null ? null : deriveRegion(node, childrenOf(node), lookup)
    if (isSame(after, before)) continue
    regions.set(node, after)
    for (const parent of parents.get(node)!) stale.add(parent)
  }
  const hasEffects = nodes.some(isEffect)
  for (const node of [...nodes, ...analysis.nodes]) {
    const facts = factsOf(node)
    const hasEffect = hasEffects && (facts.does & Does.pause) !== 0
    if (!known.has(node)) known.set(node, { facts, region: regions.get(node) ?? null, hasEffect })
  }
}

function learn(node: Node): void {
  const parts = partsOf(node)
  // What these are depends on all that lies below them, and not on their parts alone.
  if (node.kind === 'rule' || isDepthFirst(node) || !parts.every((part) => known.has(part))) return learnGraph(node)
  known.set(node, {
    facts: nodeFacts(node, KNOWN.factsOf, undefined),
    region: deriveRegion(node, parts, KNOWN),
    hasEffect: isEffect(node) || parts.some((part) => known.get(part)!.hasEffect),
  })
}

/** `null` for a node that was built during a parse, and so is not worth the study. */
function knowledgeOf(node: Node): Knowledge | null {
  if (node.transient) return null
  if (!known.has(node)) learn(node)
  return known.get(node)!
}

export const regionOf = (node: Node): DeterministicRegion | null => knowledgeOf(node)?.region ?? null

/** The region of a node that can run as one token. */
export function tokenRegion(node: Node): DeterministicRegion | null {
  const region = regionOf(node)
  return region?.open.length === 0 ? region : null
}

export interface Start {
  readonly first: CharSet
  readonly okEmpty: boolean
}

/** How a node starts, or `null` if it has to be tried whatever comes next. */
export function startOf(node: Node): Start | null {
  const knowledge = knowledgeOf(node)
  return knowledge === null || knowledge.hasEffect ? null : knowledge.facts
}
