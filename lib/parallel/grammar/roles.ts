// What each wrapper means breadth-first.

import { bodyOf } from '../../core/graph/build.js'
import type { Callback, Engine, Hook, Node } from '../../core/graph/node.js'
import { NO_TRANSFORMS } from './plan.js'

export interface ParallelEngine extends Engine {
  /** It gives only its longest matches inside another breadth-first run too. */
  readonly longest?: boolean
  /** The same engine around another child, for the tools, which copy a grammar. */
  readonly over: (inner: Node) => Node
}

export const isDepthFirst = (node: Node): boolean => node.kind === 'engine' && node.data.name === 'depthFirst'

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
  if (node.kind === 'engine') return node.data.name !== 'depthFirst' && (node.data as ParallelEngine).longest !== true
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
