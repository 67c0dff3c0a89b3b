// label(a *> b)  =  label(a) *> b, if a consumes whenever it succeeds.
// label(a | b)  =  label(a) | label(b), likewise.
// A label that reaches a leaf only changes the constant that the leaf fails with.

import { expectedOnly, expecting, type PendingError } from '../../core/errors/pending-error.js'
import { makeNode, partsOf, withParts } from '../../core/graph/kinds.js'
import type { LabelNode, Node, NodeOfKind } from '../../core/graph/node.js'
import { markerOf } from './markers.js'
import type { Knowledge, Rewrite } from './pass.js'

export type Token = NodeOfKind<'literal' | 'char' | 'span' | 'regex' | 'item'>

const isToken = (node: Node): node is Token =>
  ['literal', 'char', 'span', 'regex', 'item'].includes(node.kind) && expectedOnly((node as Token).data.error) !== null

/** The leaf and its new error, if the label is directly on one. */
export function labelledToken({ inner, data: name }: LabelNode, { isOn }: Knowledge): [Token, PendingError] | null {
  return isOn('labels') && isToken(inner) ? [inner, name === null ? expecting() : expecting(name)] : null
}

const onlyMakesValue = (node: Node): boolean =>
  node.kind === 'map' || node.kind === 'capture' || markerOf(node) === 'numeral'

/** `node` with the label on its first leaves, or `null` if it would not reach them. */
function pushed(node: Node, name: string | null, knowledge: Knowledge): Node | null {
  if (isToken(node)) return makeNode('label', node, name)
  if (knowledge.factsOf(node).okEmpty) return null
  if (node.kind === 'label') return isToken(node.inner) ? makeNode('label', node.inner, name) : null
  // Hiding also drops what a parser leaves pending at its end, which a later item of a sequence may do.
  const isSequence = node.kind === 'seq' && name !== null && !knowledge.factsOf(node.data.items[0]!).okEmpty
  if (!isSequence && node.kind !== 'choice' && !onlyMakesValue(node)) return null
  const parts = partsOf(node).map((part, index) => (isSequence && index > 0 ? part : pushed(part, name, knowledge)))
  return parts.length > 0 && parts.every((part) => part !== null) ? withParts(node, parts) : null
}

export const labels: Rewrite = (node, knowledge) =>
  node.kind === 'label' ? (pushed(node.inner, node.data, knowledge) ?? node) : node
