// Finds the parsers whose breadth-first meaning a depth-first engine can give.

import { Does, type Facts } from '../../analysis/facts.js'
import { graphOf } from '../../analysis/graph.js'
import { type CharSet, overlaps, union } from '../../core/graph/char-set.js'
import { partsOf } from '../../core/graph/kinds.js'
import { isLeaf, type Node, type RepeatNode } from '../../core/graph/node.js'
import { isDepthFirst, isTransparent } from './roles.js'

/**
 * A parser in which the next character settles every decision. Breadth-first it has its depth-first result, and
 * otherwise only results that stop short, before a character in `open`. If there are none, it is a token.
 */
export interface DeterministicRegion {
  readonly open: CharSet
  readonly hasCallbacks: boolean
}

export const CLOSED: DeterministicRegion = { open: [], hasCallbacks: false }

export interface Lookup {
  factsOf(node: Node): Facts
  /** `null` if the node needs the chart. */
  regionOf(node: Node): DeterministicRegion | null
}

/** What is open after `next` has followed something that left `open`, or `null` if `next` could start there. */
function openAfter(open: CharSet | null, next: Node, { factsOf, regionOf }: Lookup): CharSet | null {
  if (open === null) return null
  const own = regionOf(next)!.open
  if (open.length === 0 || next.kind === 'eof') return own
  const { first, okEmpty } = factsOf(next)
  return overlaps(open, first) ? null : okEmpty ? union(open, own) : own
}

function openOfChoice(alternatives: readonly Node[], { factsOf, regionOf }: Lookup): CharSet | null {
  let taken: CharSet = []
  let open: CharSet = []
  for (const [index, alternative] of alternatives.entries()) {
    const { first, okEmpty } = factsOf(alternative)
    if (overlaps(taken, first) || (okEmpty && index < alternatives.length - 1)) return null
    open = union(open, regionOf(alternative)!.open, okEmpty ? taken : [])
    taken = union(taken, first)
  }
  return open
}

function openOfRounds({ inner: item, data }: RepeatNode, lookup: Lookup): CharSet | null {
  const { min, max, link, greedy } = data
  const { factsOf, regionOf } = lookup
  const { first, okEmpty } = factsOf(item)
  const own = regionOf(item)!.open
  if (okEmpty || (link !== null && factsOf(link.node).okEmpty)) return null
  if (link === null) {
    if (overlaps(own, first)) return null
    return min === max || (greedy && isLeaf(item)) ? own : union(own, first)
  }
  const linkFirst = factsOf(link.node).first
  const linkOpen = regionOf(link.node)!.open
  if (link.role === 'until') {
    const endsCleanly = isLeaf(link.node) || !overlaps(first, linkFirst)
    return endsCleanly && own.length === 0 && linkOpen.length === 0 ? own : null
  }
  if (overlaps(own, linkFirst) || overlaps(linkOpen, first)) return null
  return link.role === 'trailing' ? union(own, linkFirst, linkOpen, first) : union(own, linkFirst, min > 0 ? [] : first)
}

function openOfRepeat(node: RepeatNode, lookup: Lookup): CharSet | null {
  const rounds = openOfRounds(node, lookup)
  const { collect, link } = node.data
  if (rounds === null || typeof collect !== 'object') return rounds
  const { open } = lookup.regionOf(collect.seed)!
  const first = union(lookup.factsOf(node.inner).first, link === null ? [] : lookup.factsOf(link.node).first)
  return overlaps(open, first) ? null : union(open, rounds)
}

function openOf(node: Node, children: readonly Node[], lookup: Lookup): CharSet | null {
  const innerOpen = (): CharSet => lookup.regionOf(children[0]!)!.open
  if (node.kind === 'seq') return children.reduce<CharSet | null>((open, item) => openAfter(open, item, lookup), [])
  if (node.kind === 'choice') return openOfChoice(children, lookup)
  if (node.kind === 'repeat') return openOfRepeat(node, lookup)
  if (node.kind === 'rule') return children.length === 0 ? null : innerOpen()
  if (node.kind === 'map' || node.kind === 'label' || node.kind === 'capture') return innerOpen()
  // A rule that is looked at and then read is read twice at each level of nesting, unless the chart shares it.
  if (node.kind === 'lookAhead' || node.kind === 'notFollowedBy')
    return innerOpen().length === 0 && !reachesRule(node) ? [] : null
  if (node.kind === 'native') {
    // It must only read, since a region may be read twice, and fail only where it stands.
    const { guard, consumes, writesState, pauses } = node.data
    return (guard !== undefined || consumes === 'never') && !writesState && !pauses ? [] : null
  }
  if (isLeaf(node)) return []
  // Whatever is not known to be deterministic stays in the chart, which is always right.
  return isTransparent(node) ? innerOpen() : null
}

function reachesRule(root: Node): boolean {
  const reached = new Set([root])
  for (const node of reached) {
    if (node.kind === 'rule') return true
    for (const part of partsOf(node)) reached.add(part)
  }
  return false
}

const isCheck = (node: Node): boolean => node.kind === 'around' && node.data.role === 'check'

/**
 * A `depthFirst` parser has one result wherever it stands. It can be part of a region if it only reads, and if its
 * errors never lie further on than it stops: the core drops or relabels those, and the chart does not.
 */
function regionOfToken(token: Node, { factsOf }: Lookup): DeterministicRegion | null {
  const doesMoreThanRead = Does.writeState | Does.pause | Does.cut | Does.recover | Does.hide
  if ((factsOf(token).does & doesMoreThanRead) !== 0) return null
  const { nodes } = graphOf(token)
  const isTame = (node: Node): boolean =>
    node.kind === 'attempt'
      ? !factsOf(isCheck(node.inner) ? node.inner.inner! : node.inner).failConsumed
      : node.kind !== 'gen' && node.kind !== 'chain'
  return nodes.every(isTame) ? { open: [], hasCallbacks: nodes.some(calls) } : null
}

const calls = (node: Node): boolean =>
  node.kind === 'map' || (node.kind === 'repeat' && typeof node.data.collect === 'object')

/** The region of `node`, given those of its `children`. */
export function deriveRegion(node: Node, children: readonly Node[], lookup: Lookup): DeterministicRegion | null {
  if (isDepthFirst(node)) return regionOfToken(node, lookup)
  if (children.some((child) => lookup.regionOf(child) === null)) return null
  const open = openOf(node, children, lookup)
  return open && { open, hasCallbacks: calls(node) || children.some((child) => lookup.regionOf(child)!.hasCallbacks) }
}

/** Whether `node` is a sequence of leaves, which has no decision to make. Cheap enough to ask during a parse. */
export function isStraight(node: Node, levels = 3): boolean {
  if (node.kind === 'native') return node.data.fails !== 'anyhow' && node.data.pauses !== true
  return (
    isLeaf(node) || (node.kind === 'seq' && levels > 0 && node.data.items.every((item) => isStraight(item, levels - 1)))
  )
}

/** The children that can run at the offset where `node` starts. */
export function leftmost(node: Node, children: readonly Node[], { factsOf }: Pick<Lookup, 'factsOf'>): readonly Node[] {
  if (node.kind === 'repeat' && typeof node.data.collect === 'object')
    return factsOf(node.data.collect.seed).okEmpty ? children : [node.data.collect.seed]
  if (node.kind !== 'seq') return children
  const solid = children.findIndex((item) => !factsOf(item).okEmpty)
  return solid < 0 ? children : children.slice(0, solid + 1)
}
