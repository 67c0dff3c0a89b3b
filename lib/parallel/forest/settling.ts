// Puts values in the place of trees that every parse from now on has in common, so that the forest stays small.

import type { Evaluator } from './evaluate.js'
import { childOf, type ForestNode, HAS_VALUE, isAmbiguous, type Meter, SEALED, SETTLED } from './forest-node.js'
import { expandShortcuts } from './leo-shortcuts.js'
import { seal } from './seal.js'

/** The steps back from `latest` that are not settled yet, in the order of the input. */
function unsettledSteps(latest: ForestNode): ForestNode[] {
  const steps: ForestNode[] = []
  for (let step: ForestNode | null = latest; step !== null && (step.flags & SETTLED) === 0; step = step.left) {
    step.flags |= SETTLED
    expandShortcuts(step)
    // The steps before it are needed to tell which of its readings wins.
    if (step.others !== null) break
    steps.push(step)
  }
  return steps.reverse()
}

/**
 * Frees what lies below the children of `steps` that have values. A child that starts with its parent keeps its own
 * steps, since two results of a left-recursive rule are told apart by going down that edge.
 */
function cutBelow(steps: ForestNode[]): void {
  for (let step; (step = steps.pop());) {
    const child = childOf(step)
    if (child === null || (child.flags & HAS_VALUE) === 0) continue
    if (child.start === step.start) for (const inner of unsettledSteps(child)) steps.push(inner)
    else {
      child.left = child.right = null
      child.flags |= SEALED | SETTLED
    }
  }
}

/** For the steps of a call that only one alternative is in. No tree that ends after `packedUpTo` is ambiguous. */
export function settle(latest: ForestNode, evaluator: Evaluator, packedUpTo: number, meter: Meter): void {
  const plain = unsettledSteps(latest).filter((step) => {
    const child = step.slot.kept ? childOf(step) : null
    if (child === null) return false
    if (child.start <= packedUpTo) seal(child, meter)
    if (isAmbiguous(child)) return false
    evaluator.evaluate(child)
    return true
  })
  cutBelow(plain)
}
