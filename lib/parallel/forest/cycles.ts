// A cyclic grammar has endless parses. Those in which a rule contains itself over the same span are left out.

import type { Unit } from '../plan/plan.js'
import { expandShortcuts, Shortcut } from './shortcuts.js'
import { childOf, type Meter, type Reading, SEALED, type Tree, VISITING } from './tree.js'

function partsSpanning(reading: Reading, start: number, end: number): Tree[] {
  const child = childOf(reading)
  const parts = [reading.left, child instanceof Shortcut ? child.tree : child]
  return parts.filter((part): part is Tree => part?.start === start && part.end === end)
}

/** Whether a result of `unit` over the whole span lies inside `reading`. */
export function containsItself(reading: Reading, unit: Unit, start: number, end: number): boolean {
  const reached = new Set(partsSpanning(reading, start, end))
  for (const tree of reached) {
    if (tree.unit === unit) return true
    for (const each of tree.readings()) for (const part of partsSpanning(each, start, end)) reached.add(part)
  }
  return false
}

/** The open trees of the same span that `knot` reaches, each with a number. */
function regionOf(knot: Tree): Map<Tree, number> {
  const region = new Map([[knot, 0]])
  for (const tree of region.keys()) {
    expandShortcuts(tree)
    for (const part of tree.readings().flatMap((reading) => partsSpanning(reading, knot.start, knot.end)))
      if (!region.has(part) && (part.flags & SEALED) === 0) region.set(part, region.size)
  }
  return region
}

/** What one copy costs, in the units of the limit on alternatives. */
const COPY_COST = 8

/** Removes every cycle through `knot`, by copying each tree once for each set of rules that can lie around it. */
export function untangle(knot: Tree, meter: Meter): void {
  const region = regionOf(knot)
  const copies = new Map<string, Tree | undefined>()

  /** `undefined` if every reading repeats one of the rules whose bits are in `around`. */
  function copyOf(tree: Tree | null, around: bigint): Tree | null | undefined {
    if (tree === null || !region.has(tree)) return tree
    const number = region.get(tree)!
    const bit = tree.unit?.recurs ? 1n << BigInt(number) : 0n
    if ((around & bit) !== 0n) return undefined
    const key = `${number} ${around}`
    if (!copies.has(key)) copies.set(key, newCopy(tree, around | bit))
    return copies.get(key)
  }

  function newCopy(tree: Tree, around: bigint): Tree | undefined {
    const readings = tree.readings().flatMap((reading): Reading[] => {
      meter.charge(COPY_COST)
      const left = copyOf(reading.left, around)
      const child = copyOf(childOf(reading), around)
      return left === undefined || child === undefined ? [] : [{ ...reading, left, right: child ?? reading.right }]
    })
    if (readings.length === 0) return undefined
    const copy = tree.withReading(readings[0]!)
    copy.setReadings(readings)
    return copy
  }

  // Every tree has a finite parse, and its smallest repeats nothing.
  for (const [tree, copy] of [...region.keys()].map((each) => [each, copyOf(each, 0n)!] as const)) {
    tree.setReadings(copy.readings())
    tree.flags &= ~VISITING
  }
}
