// Two callbacks are known by their identity, and so need not be called.
//
// map(Number, token)  =  the number read from the input in place, with no string in between.
// fold(applyInfix, seq(operator, operand))  =  a direct call of the operator, which V8 can then inline.

import { Reads } from '../../analysis/facts.js'
import { partsOf, withParts } from '../../core/graph/kinds.js'
import type { Fold, Node } from '../../core/graph/node.js'
import { applyInfix } from '../../core/graph/values.js'
import { marked } from './markers.js'
import type { Knowledge, Rewrite } from './pass.js'

/** `node` giving a number in place of the text that it matched, or `null` if its value is something else. */
function numeral(node: Node, knowledge: Knowledge): Node | null {
  const { kind } = node.kind === 'label' ? node.inner : node
  if (kind === 'regex' || kind === 'span' || (kind === 'capture' && readsText(node, knowledge)))
    return marked('numeral', node)
  const kept = node.kind === 'seq' ? node.data.keep : node.kind === 'label' || node.kind === 'attempt' ? 0 : null
  if (typeof kept !== 'number') return null
  const parts = partsOf(node).map((part, index) => (index === kept ? numeral(part, knowledge) : part))
  return parts.every((part) => part !== null) ? withParts(node, parts) : null
}

const readsText = (node: Node, { factsOf }: Knowledge): boolean => (factsOf(node).does & Reads.text) !== 0

export const callbacks: Rewrite = (node, knowledge) =>
  node.kind === 'map' && node.data === Number ? (numeral(node.inner, knowledge) ?? node) : node

export const isInfixFold = ({ step }: Fold, { isOn }: Knowledge): boolean => isOn('callbacks') && step === applyInfix
