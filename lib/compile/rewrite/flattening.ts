// (a | b) | c  =  a | b | c
// (a <* b) *> c  =  a *> b *> c
// attempt(p)  =  p, if p cannot fail having consumed input.

import { Does } from '../../analysis/facts.js'
import { sequence } from '../../core/graph/build.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { Node } from '../../core/graph/node.js'
import type { Rewrite } from './pass.js'

function flatSequence(items: readonly Node[], keep: number): Node {
  const flat: Node[] = []
  let kept = 0
  items.forEach((item, index) => {
    const isFlat = item.kind === 'seq' && typeof item.data.keep === 'number'
    if (index === keep) kept = flat.length + (isFlat ? (item.data.keep as number) : 0)
    for (const part of isFlat ? item.data.items : [item]) flat.push(part)
  })
  return sequence(flat, kept)
}

export const flattening: Rewrite = (node, { factsOf }) => {
  if (node.kind === 'choice') {
    const { alternatives } = node.data
    if (!alternatives.some((part) => part.kind === 'choice')) return node
    const flat = alternatives.flatMap((part) => (part.kind === 'choice' ? part.data.alternatives : [part]))
    return makeNode('choice', null, { ...node.data, alternatives: flat })
  }
  if (node.kind === 'seq') {
    const { items, keep } = node.data
    return typeof keep === 'number' && items.some((item) => item.kind === 'seq') ? flatSequence(items, keep) : node
  }
  if (node.kind === 'attempt') {
    const { failConsumed, does } = factsOf(node.inner)
    return failConsumed || does & Does.recover ? node : node.inner
  }
  return node
}
