// What may come next inside one nonterminal: at the start of a parser, after a slot, and after a site of a do-block.

import { Does } from '../../analysis/facts.js'
import { nodesWithHoles } from '../../compile/do-blocks/holes.js'
import { partsOf } from '../../core/graph/kinds.js'
import { isLeaf, type Node } from '../../core/graph/node.js'
import { blockOf } from '../../core/graph/staged.js'
import { leftmost } from './deterministic-regions.js'
import { ANYTHING, END, type Follower, FollowSet, NOTHING } from './follow-set.js'
import { Guard } from './guard.js'
import { factsOf, startOf, theSight, whileValid } from './knowledge.js'
import { type Matched, nextSites } from './next-sites.js'
import type { Nonterminal, Slot } from './plan.js'
import type { PrecedenceChain } from './precedence-chain.js'
import { isDepthFirst } from './roles.js'
import { depthFirstToken, leafToken } from './tokens.js'

const known = /* @__PURE__ */ whileValid(() => ({
  followers: new WeakMap<Node, Follower>(),
  openings: new WeakMap<Node, FollowSet>(),
}))

/** A parser that begins in more ways than this counts as one token, which keeps planning linear. */
const MAX_OPENED = 1000

const isToken = (node: Node): boolean => isLeaf(node) || isDepthFirst(node)

function matchOf(node: Node): Follower['match'] {
  if (!isToken(node) || nodesWithHoles.has(node) || factsOf(node).does & Does.hide) return null
  return (isLeaf(node) ? leafToken(node) : depthFirstToken(node.inner!, true)).match
}

function followerOf(node: Node): Follower {
  const { followers } = known()
  if (!followers.has(node)) followers.set(node, { guard: new Guard(factsOf(node).first), match: matchOf(node) })
  return followers.get(node)!
}

function openingSitesOf(node: Node): readonly (Node | null)[] {
  const held = theSight().sitesOf(node)
  return held === undefined
    ? [null]
    : [...nextSites(blockOf(node)!.description, held, null).sites].map((site) => held[site]!)
}

/** The parts that may run where `node` starts, with `null` for one that is out of sight. */
function openingPartsOf(node: Node): readonly (Node | null)[] {
  if (node.kind === 'notFollowedBy') return []
  if (node.kind === 'rule') return [node.data.body]
  if (node.kind === 'gen') return openingSitesOf(node)
  if (node.kind === 'chain') return [node.inner, ...(factsOf(node.inner).okEmpty ? openingSitesOf(node) : [])]
  return leftmost(node, partsOf(node), { factsOf })
}

function findOpening(root: Node): FollowSet {
  const { okEmpty } = factsOf(root)
  const reached = new Set<Node | null>([root])
  const followers = new Set<Follower>()
  let mayChangeState = false
  for (const node of reached) {
    if (node === null || node.transient || reached.size > MAX_OPENED)
      return new FollowSet(new Set([followerOf(root)]), okEmpty, true)
    const facts = factsOf(node)
    if (isToken(node)) {
      if (facts.first.length > 0) followers.add(followerOf(node))
      mayChangeState ||= facts.okEmpty && (facts.does & Does.writeState) !== 0
    } else for (const part of openingPartsOf(node)) reached.add(part)
  }
  return new FollowSet(followers, okEmpty, mayChangeState)
}

function openingOf(node: Node | null): FollowSet {
  if (node === null || startOf(node) === null) return ANYTHING
  // Nothing is set aside at the end of the input.
  if (node.kind === 'eof') return NOTHING
  const { openings } = known()
  return openings.get(node) ?? openings.set(node, findOpening(node)).get(node)!
}

/** In the staged `gen` or `chain` that is `node`: after `matched`, or at the start of its block. */
export function followInBlock(node: Node, matched: Matched | null): FollowSet {
  const held = node.transient ? undefined : theSight().sitesOf(node)
  if (held === undefined) return ANYTHING
  const { sites, mayReturn } = nextSites(blockOf(node)!.description, held, matched)
  return [...sites].reduce((set, site) => set.or(openingOf(held[site]!).withoutEnd()), mayReturn ? END : NOTHING)
}

function afterRound(slot: Slot, { node, loop }: Nonterminal): FollowSet {
  const { link } = loop!.repetition
  const item = openingOf(node.inner).or(link === null || slot !== loop!.seed ? NOTHING : openingOf(link.node))
  if (link === null || slot === loop!.seed) return item.or(END)
  return (link.role === 'until' ? openingOf(link.node).or(item) : openingOf(link.node).before(item)).or(END)
}

function findFollow(slot: Slot, owner: Nonterminal): FollowSet {
  if (slot.sequel === 'round') return afterRound(slot, owner)
  if (slot.sequel === 'force') return owner.filter === null ? followInBlock(owner.node, null) : END
  let follow = END
  for (let { next } = slot; next !== null && follow.mayEnd; next = next.next)
    follow = follow.before(openingOf(next.node))
  return follow
}

/** Not for the slot at which a generator has stopped, which `SuspendedBlock` knows about. */
export const followOfSlot = (slot: Slot, owner: Nonterminal): FollowSet => (slot.follow ??= findFollow(slot, owner))

/** What may make a result of a left-recursive rule longer. */
export const followInRecursions = (nonterminal: Nonterminal): FollowSet =>
  (nonterminal.suffixes ??= nonterminal.recursions.reduce(
    (set, slot) => set.or(followOfSlot(slot, nonterminal).withoutEnd()),
    NOTHING,
  ))

export const followInLevels = (chain: PrecedenceChain): FollowSet =>
  (chain.follow ??= chain.levels.reduce((set, { nonterminal }) => set.or(followInRecursions(nonterminal)), END))
