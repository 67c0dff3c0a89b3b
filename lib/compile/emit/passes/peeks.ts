// notFollowedBy(token)  =  a test of the input that moves nothing, and so needs nothing saved or restored.

import type { Node, NodeOfKind } from '../../../core/graph/node.js'
import type { Knowledge } from '../../rewrite/pass.js'

export type Peekable = NodeOfKind<'char' | 'literal'>

/** The token that a `lookAhead` looks for. */
export const peekedToken = (node: Node, { isOn }: Knowledge): Peekable | null =>
  isOn('peeks') && (node.kind === 'char' || node.kind === 'literal') ? node : null

/** The tokens that a `notFollowedBy` forbids. It says nothing of how they failed, so their labels do not matter. */
export function forbiddenTokens(node: Node, knowledge: Knowledge): Peekable[] | null {
  if (node.kind === 'label') return forbiddenTokens(node.inner, knowledge)
  if (node.kind === 'choice') {
    const parts = node.data.alternatives.map((alternative) => forbiddenTokens(alternative, knowledge))
    return parts.length > 0 && parts.every((part) => part !== null) ? parts.flat() : null
  }
  const token = peekedToken(node, knowledge)
  return token && [token]
}
