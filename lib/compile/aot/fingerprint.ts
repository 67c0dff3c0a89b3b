// A digest of everything about a grammar that generated code relies on. Callbacks are not part of it, since the code
// takes them from the live grammar; which of them are one and the same is.

import { graphOf } from '../../analysis/graph.js'
import { expectedOnly } from '../../core/errors/pending-error.js'
import type { CharTest, Node } from '../../core/graph/node.js'
import { asciiTable, byteTable } from '../../core/graph/tabulate.js'
import { applyInfix } from '../../core/graph/values.js'
import { keyOf, valuesOf } from './values.js'

const tested = (test: CharTest): unknown => (typeof test === 'function' ? asciiTable(test) : test)

/** What there is to a node besides its kind, its children and its values, as JSON. */
function shapeOf(node: Node): unknown {
  switch (node.kind) {
    case 'fail':
    case 'eof':
      return expectedOnly(node.data)
    case 'literal':
      return [node.data.text, expectedOnly(node.data.error)]
    case 'char':
      return [tested(node.data.test), expectedOnly(node.data.error)]
    case 'span':
      return [tested(node.data.test), node.data.min, expectedOnly(node.data.error)]
    case 'regex':
      return [node.data.sticky.source, node.data.sticky.flags, expectedOnly(node.data.error)]
    case 'item':
      return [node.data.reads === 'bytes' && byteTable(node.data.test), expectedOnly(node.data.error)]
    case 'native': {
      const { consumes, fails, reads, guard, writesState, pauses } = node.data
      return [consumes, fails, reads, guard?.first, guard && expectedOnly(guard.error), writesState, pauses]
    }
    case 'around': {
      const { enter, skippable, cuts, rescues, writesState, pauses } = node.data
      return [enter !== undefined, skippable, cuts, rescues, writesState, pauses]
    }
    case 'seq':
      return node.data.keep
    case 'repeat': {
      const { min, max, link, collect } = node.data
      return [min, max, link?.role, typeof collect === 'object' ? collect.step === applyInfix : collect]
    }
    case 'map':
      return node.data === Number
    case 'rule':
    case 'engine':
      return node.data.name
    case 'label':
      return node.data
    default:
      return null
  }
}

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

/** Gives `null` if part of the graph cannot be seen. */
export function fingerprintOf(root: Node): string | null {
  const graph = graphOf(root)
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
        shapeOf(node),
        [node, ...graph.childrenOf(node)].map(numberOf),
        valuesOf(node).map(numberOf),
      ]),
    ),
  )
}
