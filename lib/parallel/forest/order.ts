// Which parse wins: at the first decision in which two differ, the earlier alternative or the further round.

import { childOf, type ForestNode, HAS_GAP, ORDERED, type Reading } from './forest-node.js'
import { uncompacted } from './passing.js'

const isUnordered = (tree: ForestNode): boolean => tree.others !== null && (tree.flags & ORDERED) === 0

/** Negative if the first wins and positive if the second does, or else a tree that has to be ordered to tell. */
type Verdict = number | ForestNode

/** Pushes the steps of two readings of one call in pairs, latest first, back to where they are the same. */
function pushSteps(a: Reading, b: Reading, pairs: Reading[]): Verdict {
  const ofA = [a]
  const ofB = [b]
  for (let x = a.left, y = b.left; x !== y;) {
    const backA = x !== null && (y === null || x.end >= y.end)
    const tree = backA ? x! : y!
    if (isUnordered(tree)) return tree
    // The dropped rounds cannot be compared. Nearly always one repetition is the other with more rounds.
    if ((tree.flags & HAS_GAP) !== 0) return (b.left?.end ?? 0) - (a.left?.end ?? 0)
    if (backA) x = tree.left
    else y = tree.left
    ;(backA ? ofA : ofB).push(tree)
  }
  for (let back = Math.min(ofA.length, ofB.length); back > 0; back--)
    pairs.push(ofB[ofB.length - back]!, ofA[ofA.length - back]!)
  return 0
}

function compare(a: Reading, b: Reading): Verdict {
  const pairs: Reading[] = []
  let verdict = pushSteps(a, b, pairs)
  while (verdict === 0 && pairs.length > 0) {
    const x = pairs.pop()!
    const y = pairs.pop()!
    if (x.slot.order !== y.slot.order) return x.slot.order - y.slot.order
    const childX = childOf(x)
    const childY = childOf(y)
    if (childX === childY || childX === null || childY === null) continue
    const areAlike = childX.nonterminal === childY.nonterminal
    const treeX = areAlike ? childX : uncompacted(x.slot, childX)
    const treeY = areAlike ? childY : uncompacted(y.slot, childY)
    verdict = isUnordered(treeX) ? treeX : isUnordered(treeY) ? treeY : pushSteps(treeX, treeY, pairs)
  }
  return verdict
}

/** Makes the winning reading of a sealed tree its own. It orders only as much below it as that takes. */
export function putWinnerFirst(root: ForestNode): void {
  if (!isUnordered(root)) return
  const stack = [{ tree: root, next: 0 }]
  for (let top; (top = stack.at(-1));) {
    const { tree } = top
    const rival = tree.others![top.next]
    if (rival === undefined) {
      tree.flags |= ORDERED
      stack.pop()
      continue
    }
    const verdict = compare(rival, tree)
    if (typeof verdict !== 'number') {
      stack.push({ tree: verdict, next: 0 })
      continue
    }
    if (verdict < 0) {
      tree.others![top.next] = { slot: tree.slot, left: tree.left, right: tree.right }
      Object.assign(tree, rival)
    }
    top.next++
  }
}
