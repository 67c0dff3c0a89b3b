// What lib/analysis says of a node, kept for as long as the node lives. None of it depends on who calls the node.

import { analyse } from '../../analysis/analyse.js'
import { Does, type Facts } from '../../analysis/facts.js'
import { type Graph, graphOf, orderOf, partsInSight } from '../../analysis/graph.js'
import { nodeFacts } from '../../analysis/node-facts.js'
import { cyclesOf } from '../../analysis/recursion.js'
import { Sight } from '../../analysis/sight.js'
import { ambient } from '../../core/graph/ambient.js'
import { type CharSet, isSubset } from '../../core/graph/char-set.js'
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

/** Goes up when a staged block is found to run other parsers than before, which voids all that was worked out. */
let revision = 0

/** A function that gives what `make` made, and makes it anew once what is known has become void. */
export function whileValid<T>(make: () => T): () => T {
  let made: T
  let madeAt = -1
  return () => {
    if (madeAt !== revision) [made, madeAt] = [make(), revision]
    return made
  }
}

const learnt = /* @__PURE__ */ whileValid(() => ({
  sight: new Sight(),
  known: new WeakMap<Node, Knowledge>(),
  hasWatchedBlocks: false,
  checks: new WeakMap<Node, { readonly isStale: (() => boolean) | undefined; madeAt: number }>(),
}))

/** The one view of the staged blocks that all of lib/parallel shares. */
export const theSight = (): Sight => learnt().sight

/** Voids what is known if a site that `node` reaches has changed. Call it for each node that a run is handed. */
export function noticeChanges(node: Node): void {
  const { sight, checks, hasWatchedBlocks } = learnt()
  if (!hasWatchedBlocks || node.transient) return
  let check = checks.get(node)
  if (check === undefined) {
    const isStale = factsOf(node).does & Does.watch ? sight.stalenessOf(graphOf(node, sight).nodes) : undefined
    checks.set(node, (check = { isStale, madeAt: -1 }))
  }
  if (check.madeAt !== ambient.began && check.isStale?.()) revision++
  check.madeAt = ambient.began
}

const KNOWN: Lookup = {
  factsOf: (node) => learnt().known.get(node)!.facts,
  regionOf: (node) => learnt().known.get(node)!.region,
}

const isEffect = (node: Node): boolean => node.kind === 'native' && node.data.pauses === true

const isSame = (a: DeterministicRegion | null, b: DeterministicRegion | null): boolean =>
  a === null || b === null ? a === b : a.hasCallbacks === b.hasCallbacks && isSubset(a.open, b.open)

/** The graph that fused code runs, in which direct left recursion has become repetition. */
function withLoops({ nodes: [root], isUnopened }: Graph): Graph {
  const childrenOf = (node: Node): readonly Node[] =>
    node.kind !== 'rule' ? partsInSight(node, theSight()) : isUnopened(node) ? [] : [iterativeBodyOf(node)]
  const reached = new Set([root!])
  for (const node of reached) for (const child of childrenOf(node)) reached.add(child)
  return { nodes: [...reached], childrenOf, isUnopened }
}

/** Regions are the greatest fixed point: a recursive rule is one until something shows that it is not. */
function learnGraph(root: Node): void {
  const { sight, known } = learnt()
  const analysis = analyse(root, undefined, sight)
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
  const { sight, known } = learnt()
  const parts = partsInSight(node, sight)
  // What these are depends on all that lies below them, and not on their parts alone.
  if (node.kind === 'rule' || isDepthFirst(node) || !parts.every((part) => known.has(part))) return learnGraph(node)
  known.set(node, {
    facts: nodeFacts(node, KNOWN.factsOf, undefined, sight),
    region: deriveRegion(node, parts, KNOWN),
    hasEffect: isEffect(node) || parts.some((part) => known.get(part)!.hasEffect),
  })
}

function studied(node: Node): Knowledge {
  const { known } = learnt()
  if (!known.has(node)) {
    learn(node)
    if (known.get(node)!.facts.does & Does.watch) learnt().hasWatchedBlocks = true
  }
  return known.get(node)!
}

/** `null` for a node that was built during a parse, and so is not worth analysing. */
const knowledgeOf = (node: Node): Knowledge | null => (node.transient ? null : studied(node))

/** For a long-lived node, or a part of one. */
export const factsOf = (node: Node): Facts => studied(node).facts

export const hasEffect = (node: Node): boolean => knowledgeOf(node)?.hasEffect ?? false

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
