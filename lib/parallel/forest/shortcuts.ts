// Leo's optimisation skips the calls between the foot and the head of a chain of right recursion. This puts their
// trees back, for the one chain in many that turns out to be part of a parse.

import type { Slot, Unit } from '../plan/plan.js'
import { type Reading, Tree } from './tree.js'

/** A call in such a chain. Its one waiter has nothing left to do after it. */
export interface Link {
  readonly unit: Unit
  readonly start: number
  readonly waiters: Waiter | null
}

interface Waiter {
  readonly slot: Slot
  readonly tree: Tree | null
  readonly call: Link
}

/** Stands in a reading for the result of the call that `head` waits on. */
export class Shortcut {
  constructor(
    readonly foot: Link,
    readonly tree: Tree,
    readonly head: Waiter,
  ) {}
}

export const isShortcut = ({ slot, right }: Reading): boolean => slot.holdsTree && right instanceof Shortcut

/** Gives the tree for `head`, or `null` if the chain has joined another on the way up. */
function climb({ foot, tree, head }: Shortcut, trees: Map<Link, Tree>): Tree | null {
  let right = tree
  for (let waiter = foot.waiters!; waiter !== head; waiter = waiter.call.waiters!) {
    const { slot, tree: left, call } = waiter
    const joined = trees.get(call)
    if (joined !== undefined) {
      joined.pack(slot, left, right)
      return null
    }
    right = new Tree(slot, left, right, call.unit, call.start, tree.end)
    trees.set(call, right)
  }
  return right
}

export function expandShortcuts(tree: Tree): void {
  if (!isShortcut(tree) && !tree.others?.some(isShortcut)) return
  const readings = tree.readings()
  const shortcuts = readings.filter(isShortcut).map(({ right }) => right as Shortcut)
  const trees = new Map(shortcuts.map((shortcut) => [shortcut.foot, shortcut.tree]))
  tree.setReadings(
    readings.filter(
      (reading) => !isShortcut(reading) || (reading.right = climb(reading.right as Shortcut, trees)) !== null,
    ),
  )
}
