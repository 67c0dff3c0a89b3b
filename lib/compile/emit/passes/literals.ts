// string(s) *> p  =  if the input goes on with s then skip it and run p, else fail as a guard does.
// Under a dispatch on the first unit, a set of keywords becomes a two-level trie in which no miss is recorded.

import type { Node } from '../../../core/graph/node.js'
import { blockOf, type Flow } from '../../../core/graph/staged.js'
import type { Knowledge } from '../../rewrite/pass.js'

/** A literal is rarely further down than this, and a left-recursive rule has no bottom. */
const MAX_DESCENT = 20

/** The wrappers that begin as their child does. */
const WRAPPERS: readonly Node['kind'][] = ['map', 'chain', 'capture', 'attempt', 'label', 'engine']

function firstStepOf(flow: Flow | undefined): Flow | undefined {
  if (typeof flow !== 'object') return flow
  return flow[0] === 'seq' ? firstStepOf(flow[1]) : flow[0] === 'block' ? firstStepOf(flow[2]) : undefined
}

function literalAt(node: Node | null | undefined, knowledge: Knowledge, descent: number): string | null {
  if (!node || descent > MAX_DESCENT) return null
  const of = (part: Node | null | undefined): string | null => literalAt(part, knowledge, descent + 1)
  if (node.kind === 'literal') return node.data.text
  if (node.kind === 'rule') return of(node.data.body)
  if (node.kind === 'gen') {
    const site = firstStepOf(blockOf(node)?.description.flow)
    return typeof site === 'number' ? of(knowledge.sight.sitesOf(node)![site]) : null
  }
  if (node.kind !== 'seq') return WRAPPERS.includes(node.kind) ? of(node.inner) : null
  const [first, second] = node.data.items
  if (first?.kind !== 'notFollowedBy') return of(first)
  // A keyword or an operator first makes sure that no longer one stands there.
  const text = second?.kind === 'literal' ? second.data.text : null
  const longer = first.inner.kind === 'choice' ? first.inner.data.alternatives : [first.inner]
  return text !== null && longer.every((other) => of(other)?.startsWith(text)) ? text : null
}

/** The literal of several units that a guarded node begins with. */
export function leadingLiteral(node: Node, knowledge: Knowledge): string | null {
  const text = knowledge.isOn('literals') ? literalAt(node, knowledge, 0) : null
  return text !== null && text.length > 1 ? text : null
}
