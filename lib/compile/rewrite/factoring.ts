// attempt(p a) | attempt(p b) | p c  runs p once: the later alternatives replay what the first recorded.
// Replaying the registers, where the textbook rewrite would regroup the choice, keeps every error as it was.

import { Does } from '../../analysis/facts.js'
import { makeNode, partsOf, withParts } from '../../core/graph/kinds.js'
import type { Node } from '../../core/graph/node.js'
import { marked } from './markers.js'
import type { Knowledge, Rewrite } from './pass.js'

/**
 * The nodes from `alternative` down to the one that it begins with. No callback on the way may get that one's value
 * before the whole alternative has matched, since it could change the value that the next alternative gets.
 */
function spineOf(alternative: Node): Node[] {
  const spine = [alternative]
  let node = alternative
  while (node.kind === 'attempt' || node.kind === 'map' || node.kind === 'capture') spine.push((node = node.inner))
  if (node.kind === 'seq' && node.data.items.length > 0) spine.push(node.data.items[0]!)
  return spine
}

function isWorthSharing(prefix: Node, { factsOf }: Knowledge): boolean {
  const { okEmpty, does } = factsOf(prefix)
  return prefix.kind !== 'literal' && prefix.kind !== 'char' && !okEmpty && !(does & (Does.recover | Does.cut))
}

function withPrefix(spine: readonly Node[], marker: 'record' | 'replay'): Node {
  return spine
    .slice(0, -1)
    .reduceRight((child, node) => withParts(node, [child, ...partsOf(node).slice(1)]), marked(marker, spine.at(-1)!))
}

export const factoring: Rewrite = (node, knowledge) => {
  if (node.kind !== 'choice') return node
  const spines = node.data.alternatives.map(spineOf)
  const alternatives: Node[] = []
  for (let from = 0, to = 1; from < spines.length; from = to++) {
    const prefix = spines[from]!.at(-1)!
    const group = [spines[from]!]
    while (group.at(-1)!.some((step) => step.kind === 'attempt') && isWorthSharing(prefix, knowledge)) {
      // The prefix may be a whole alternative, or the part of one that `spineOf` has looked inside.
      const reach = (spines[to]?.indexOf(prefix) ?? -1) + 1
      if (reach === 0) break
      group.push(spines[to++]!.slice(0, reach))
    }
    const shared = (): Node[] => group.map((spine, index) => withPrefix(spine, index === 0 ? 'record' : 'replay'))
    alternatives.push(
      group.length === 1
        ? spines[from]![0]!
        : marked('factored', makeNode('choice', null, { ...node.data, alternatives: shared() })),
    )
  }
  return alternatives.length === spines.length ? node : makeNode('choice', null, { ...node.data, alternatives })
}
