// What each wrapper means breadth-first.

import { bodyOf } from '../../core/graph/build.js'
import type { Callback, ChoiceNode, Engine, Hook, Node } from '../../core/graph/node.js'
import { NO_TRANSFORMS } from './plan.js'

export interface ParallelEngine extends Engine {
  /** It gives only its longest matches inside another breadth-first run too. */
  readonly longest?: boolean
  /** The same engine around another child, for the tools, which copy a grammar. */
  readonly over: (inner: Node) => Node
}

export const isDepthFirst = (node: Node): boolean => node.kind === 'engine' && node.data.name === 'depthFirst'

export const isLongest = (node: Node): boolean =>
  node.kind === 'engine' && (node.data as ParallelEngine).longest === true

/** Whether the chart does anything for a hook. It never goes back, so a cut, recovery and `memo` mean nothing to it. */
function hasMeaning(hook: Hook): boolean {
  switch (hook.role) {
    case 'context':
    case 'check':
    case 'reject':
      return true
    case 'trace':
      return hook.parallel !== undefined
    // The choice around them reads the rank of `prefer` and `avoid`.
    case 'prefer':
    case 'avoid':
    case 'cut':
    case 'memo':
    case 'recover':
    case 'skip':
    case 'space':
    case 'within':
    case 'trialRun':
      return false
  }
}

const rankGivenBy = ({ role }: Hook): number => (role === 'prefer' ? -1 : role === 'avoid' ? 1 : 0)

/** Whether the node means no more than its child. */
export function isTransparent(node: Node): node is Node & { readonly inner: Node } {
  if (node.kind === 'around') return !hasMeaning(node.data)
  if (node.kind === 'engine') return !isDepthFirst(node) && !isLongest(node)
  return node.kind === 'attempt'
}

export interface Peeled {
  readonly node: Node
  /** Innermost first. */
  readonly transforms: readonly Callback[]
  readonly rank: number
}

/** Takes off the transparent wrappers and the `map`s. `outer` are callbacks that apply after those. */
export function peel(wrapped: Node, outer: readonly Callback[] = NO_TRANSFORMS): Peeled {
  const transforms: Callback[] = []
  let rank = 0
  let node = wrapped
  for (; node.kind === 'map' || isTransparent(node); node = node.inner) {
    if (node.kind === 'map') transforms.push(node.data)
    else if (node.kind === 'around') rank ||= rankGivenBy(node.data)
  }
  return { node, rank, transforms: transforms.length === 0 ? outer : [...transforms.reverse(), ...outer] }
}

/** Rules that are aliases of one another could go round for ever. */
const MAX_WRAPPERS = 16

/** The `prefer` or `avoid` of an alternative, which may stand inside its rule, label or context. */
export function rankOf(alternative: Node): number {
  let next = alternative
  for (let wrappers = 0; wrappers < MAX_WRAPPERS; wrappers++) {
    const { node, rank } = peel(next)
    if (rank !== 0) return rank
    if (node.kind === 'rule') next = bodyOf(node)
    else if (node.kind === 'label' || node.kind === 'around') next = node.inner
    else break
  }
  return 0
}

export const isSymmetric = (node: Node): node is ChoiceNode => node.kind === 'choice' && !node.data.biased

/** Ranks as bits, the best one lowest. */
const bitOf = (rank: number): number => 1 << (rank + 1)
const UNRANKED = 2

const ranksInChoices = /* @__PURE__ */ new WeakMap<Node, number>()

/** The ranks that a match of `alternative` may have, as bits. Choices that are nested directly count as one. */
function ranksOf(alternative: Node): number {
  const { node: root } = peel(alternative)
  const own = bitOf(rankOf(alternative))
  if (!isSymmetric(root)) return own
  if (root.transient) return root.data.alternatives.reduce((bits, inner) => bits | ranksOf(inner), own)
  // From the inside out, since a choice may be folded from thousands.
  for (let stack = [root], choice; !ranksInChoices.has(root) && (choice = stack.at(-1));) {
    const { alternatives } = choice.data
    const inner = alternatives.map((each) => peel(each).node).filter(isSymmetric)
    const unknown = inner.filter((each) => !each.transient && !ranksInChoices.has(each))
    if (unknown.length > 0) stack.push(...unknown)
    else
      ranksInChoices.set(
        stack.pop()!,
        alternatives.reduce((bits, each) => bits | ranksOf(each), 0),
      )
  }
  return own | ranksInChoices.get(root)!
}

/** For each of the alternatives of a choice, the others that may outrank it; `null` if none is ranked. */
export function rivalsOf(alternatives: readonly Node[]): Node[][] | null {
  const ranks = alternatives.map(ranksOf)
  if (ranks.every((own) => own === UNRANKED)) return null
  const beats = (other: number, own: number): boolean => 2 * (other & -other) <= own
  return ranks.map((own, index) => alternatives.filter((_, other) => other !== index && beats(ranks[other]!, own)))
}
