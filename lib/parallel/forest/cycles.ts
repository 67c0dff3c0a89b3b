// A cyclic grammar has endless parses. Those in which a rule contains itself over the same span are left out.

import type { Nonterminal } from '../grammar/plan.js'
import { childOf, type ForestNode, type Meter, type Reading, SEALED, VISITING } from './forest-node.js'
import { expandShortcuts, LeoShortcut } from './leo-shortcuts.js'

function partsSpanning(reading: Reading, start: number, end: number): ForestNode[] {
  const child = childOf(reading)
  const parts = [reading.left, child instanceof LeoShortcut ? child.tree : child]
  return parts.filter((part): part is ForestNode => part?.start === start && part.end === end)
}

/** Whether a result of `nonterminal` over the whole span lies inside `reading`. */
export function containsItself(reading: Reading, nonterminal: Nonterminal, start: number, end: number): boolean {
  const reached = new Set(partsSpanning(reading, start, end))
  for (const tree of reached) {
    if (tree.nonterminal === nonterminal) return true
    for (const each of tree.readings()) for (const part of partsSpanning(each, start, end)) reached.add(part)
  }
  return false
}

/** The open trees of the same span that `cycleHead` reaches, each with a number. */
function componentOf(cycleHead: ForestNode): Map<ForestNode, number> {
  const component = new Map([[cycleHead, 0]])
  for (const tree of component.keys()) {
    expandShortcuts(tree)
    for (const part of tree.readings().flatMap((reading) => partsSpanning(reading, cycleHead.start, cycleHead.end)))
      if (!component.has(part) && (part.flags & SEALED) === 0) component.set(part, component.size)
  }
  return component
}

/** What one copy costs, in the units of the limit on alternatives. */
const COPY_COST = 8

/** Removes every cycle through `cycleHead`, by copying each tree once for each set of rules that can lie around it. */
export function removeCycles(cycleHead: ForestNode, meter: Meter): void {
  const component = componentOf(cycleHead)
  const copies = new Map<string, ForestNode | undefined>()

  /** `undefined` if every reading repeats one of the rules whose bits are in `around`. */
  function copyOf(tree: ForestNode | null, around: bigint): ForestNode | null | undefined {
    if (tree === null || !component.has(tree)) return tree
    const number = component.get(tree)!
    const bit = tree.nonterminal?.recurs ? 1n << BigInt(number) : 0n
    if ((around & bit) !== 0n) return undefined
    const key = `${number} ${around}`
    if (!copies.has(key)) copies.set(key, newCopy(tree, around | bit))
    return copies.get(key)
  }

  function newCopy(tree: ForestNode, around: bigint): ForestNode | undefined {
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
  for (const [tree, copy] of [...component.keys()].map((each) => [each, copyOf(each, 0n)!] as const)) {
    tree.setReadings(copy.readings())
    tree.flags &= ~VISITING
  }
}
