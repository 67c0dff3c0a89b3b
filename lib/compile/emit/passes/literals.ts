// string(s) *> p  =  if the input goes on with s then skip it and run p, else fail as a guard does.
// Under a dispatch on the first unit, a set of keywords becomes a two-level trie in which no miss is recorded.

import type { Node } from '../../../core/graph/node.js'
import type { Knowledge } from '../../rewrite/pass.js'

/** A literal is rarely further down than this, and a left-recursive rule has no bottom. */
const MAX_DESCENT = 12

/** The wrappers that begin as their child does. */
const WRAPPERS: readonly Node['kind'][] = ['map', 'chain', 'capture', 'attempt', 'label', 'engine']

function firstChildOf(node: Node): Node | null | undefined {
  if (node.kind === 'seq') return node.data.items[0]
  if (node.kind === 'rule') return node.data.body
  return WRAPPERS.includes(node.kind) ? node.inner : null
}

/** The literal of several units that a guarded node begins with. */
export function leadingLiteral(node: Node, { isOn }: Knowledge): string | null {
  let at: Node | null | undefined = isOn('literals') ? node : null
  for (let descent = 0; at && descent < MAX_DESCENT; descent++, at = firstChildOf(at))
    if (at.kind === 'literal') return at.data.text.length > 1 ? at.data.text : null
  return null
}
