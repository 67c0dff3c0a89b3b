// A digest of everything about a grammar that generated code relies on. Callbacks are not part of it, since the code
// takes them from the live grammar; which of them are one and the same is.

import { graphOf } from '../../analysis/graph.js'
import type { Sight } from '../../analysis/sight.js'
import { referencesOf, signatureOf } from '../../core/graph/kinds.js'
import type { Node } from '../../core/graph/node.js'
import { blockOf, statementOf, wrappingOf } from '../../core/graph/staged.js'
import { isEmptyRecord } from '../../core/graph/values.js'
import { keyOf } from './values.js'

/** Two unrelated 32-bit multiplicative hashes. They guard against an edit, not against an attacker. */
function digestOf(texts: Iterable<string>): string {
  let [low, high] = [0x811c9dc5, 0x2545f491]
  for (const text of texts)
    for (let at = 0; at < text.length; at++) {
      low = Math.imul(low ^ text.charCodeAt(at), 0x01000193)
      high = Math.imul((high ^ (high >>> 15)) + text.charCodeAt(at), 0x9e3779b1)
    }
  return [low, high].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('')
}

/** What generated code takes from the annotations of a node. A staged block's branches depend on some values too. */
function annotationsOf(node: Node, sight: Sight | undefined): unknown[] {
  const own = [statementOf(node) && [statementOf(node)!.field, statementOf(node)!.next.length > 0], wrappingOf(node)]
  if (sight === undefined) return node.kind === 'succeed' ? [isEmptyRecord(node.data)] : own
  if (node.kind === 'succeed')
    return [!node.data, node.data === null, node.data === undefined, isEmptyRecord(node.data)]
  const block = blockOf(node)
  if (block === undefined) return own
  const { kind, flow, sites } = block.description
  return [...own, kind, flow, sites, block.isGeneric, sight.sitesOf(node)!.map(Boolean)]
}

/** Gives `null` if part of the graph cannot be seen. Modules of format 1 know of no annotations. */
export function fingerprintOf(root: Node, sight: Sight | undefined, isAnnotated = true): string | null {
  const graph = graphOf(root, sight)
  if (graph.nodes.some(graph.isUnopened)) return null
  const numbers = new Map<unknown, number>()
  const numberOf = (value: unknown): number => {
    const key = keyOf(value)
    if (!numbers.has(key)) numbers.set(key, numbers.size)
    return numbers.get(key)!
  }
  return digestOf(
    graph.nodes.map((node) =>
      JSON.stringify([
        node.kind,
        signatureOf(node),
        [node, ...graph.childrenOf(node)].map(numberOf),
        referencesOf(node).map(numberOf),
        ...(isAnnotated ? annotationsOf(node, sight) : []),
      ]),
    ),
  )
}
