// Leo's optimisation skips the calls between the bottom and the head of a chain of right recursion. This puts their
// trees back, for the one chain in many that turns out to be part of a parse.

import type { Nonterminal, Slot } from '../grammar/plan.js'
import { ForestNode, type Reading } from './forest-node.js'

/** A call in such a chain. Its one waiter has nothing left to do after it. */
export interface Link {
  readonly nonterminal: Nonterminal
  readonly start: number
  readonly waiters: Waiter | null
}

interface Waiter {
  readonly slot: Slot
  readonly tree: ForestNode | null
  readonly call: Link
}

/** Stands in a reading for the result of the call that `head` waits on. */
export class LeoShortcut {
  constructor(
    readonly bottom: Link,
    readonly tree: ForestNode,
    readonly head: Waiter,
  ) {}
}

export const isShortcut = ({ slot, right }: Reading): boolean => slot.holdsTree && right instanceof LeoShortcut

/** Gives the tree for `head`, or `null` if the chain has joined another on the way up. */
function climb({ bottom, tree, head }: LeoShortcut, trees: Map<Link, ForestNode>): ForestNode | null {
  let right = tree
  for (let waiter = bottom.waiters!; waiter !== head; waiter = waiter.call.waiters!) {
    const { slot, tree: left, call } = waiter
    const joined = trees.get(call)
    if (joined !== undefined) {
      joined.pack(slot, left, right)
      return null
    }
    right = new ForestNode(slot, left, right, call.nonterminal, call.start, tree.end)
    trees.set(call, right)
  }
  return right
}

export function expandShortcuts(tree: ForestNode): void {
  if (!isShortcut(tree) && !tree.others?.some(isShortcut)) return
  const readings = tree.readings()
  const shortcuts = readings.filter(isShortcut).map(({ right }) => right as LeoShortcut)
  const trees = new Map(shortcuts.map((shortcut) => [shortcut.bottom, shortcut.tree]))
  tree.setReadings(
    readings.filter(
      (reading) => !isShortcut(reading) || (reading.right = climb(reading.right as LeoShortcut, trees)) !== null,
    ),
  )
}
