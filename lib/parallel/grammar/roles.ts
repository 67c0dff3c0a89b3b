// What each wrapper means breadth-first.

import type { Details } from '../../core/errors/pending-error.js'
import { bodyOf } from '../../core/graph/build.js'
import type { Callback, Engine, Hook, Leaf, Node } from '../../core/graph/node.js'
import type { Run } from '../../core/machine/run.js'
import { NO_TRANSFORMS } from './plan.js'

export interface Tracer {
  entered(run: Run, start: number): void
  matched(run: Run, start: number, end: number): void
}

export type Objector = (value: unknown) => (Details & { readonly offset?: number | undefined }) | undefined

/** The fields that the hooks of some roles have. */
export interface RoleData extends Hook {
  /** `context` */
  readonly name?: string
  /** `check` */
  readonly objection?: Objector
  /** `trace` */
  readonly parallel?: Tracer
}

export interface ParallelEngine extends Engine {
  /** It gives only its longest matches inside another breadth-first run too. */
  readonly longest?: boolean
  /** The same engine around another child, for the tools, which copy a grammar. */
  readonly over: (inner: Node) => Node
}

const RANKS: Readonly<Record<string, number>> = { prefer: -1, avoid: 1 }

export const isLeaf = (node: Node): node is Leaf =>
  node.inner === null && node.kind !== 'seq' && node.kind !== 'choice' && node.kind !== 'rule' && node.kind !== 'gen'

export const isDepthFirst = (node: Node): boolean => node.kind === 'engine' && node.data.name === 'depthFirst'

/** Whether the node means no more than its child. A cut, recovery, `memo` and any unknown hook are among these. */
export function isTransparent(node: Node): node is Node & { readonly inner: Node } {
  switch (node.kind) {
    case 'attempt':
      return true
    case 'engine':
      return node.data.name !== 'depthFirst' && (node.data as ParallelEngine).longest !== true
    case 'around': {
      const { role, parallel } = node.data as RoleData
      return role !== 'context' && role !== 'check' && role !== 'reject' && parallel === undefined
    }
    default:
      return false
  }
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
    else if (node.kind === 'around') rank ||= RANKS[node.data.role] ?? 0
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
