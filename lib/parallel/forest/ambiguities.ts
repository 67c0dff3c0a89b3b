import type { Position } from '../../core/errors/result.js'
import type { Source } from '../../core/input/source.js'
import { childOf, type ForestNode, isAmbiguous } from './forest-node.js'

/** A stretch of the input that a grammar can read in several ways. */
export interface Ambiguity {
  /** The nearest named `rule` around the place where the readings part, if there is one. */
  readonly rule: string | undefined
  readonly start: Position
  readonly end: Position
  /** How many ways there are at this place, not counting the ambiguities inside them. */
  readonly readings: number
}

/** The ambiguities of a sealed forest, in the order in which they end, and the inner one first. */
export function ambiguitiesOf(root: ForestNode, source: Source): Ambiguity[] {
  const rules = new Map<ForestNode, string | undefined>()
  const reach = (tree: ForestNode | null, around: string | undefined): void => {
    if (tree !== null && isAmbiguous(tree) && !rules.has(tree)) rules.set(tree, tree.nonterminal?.name ?? around)
  }
  reach(root, undefined)
  const found = new Map<string, Ambiguity>()
  for (const [tree, rule] of rules) {
    const readings = tree.readings()
    for (const reading of readings) {
      reach(reading.left, rule)
      reach(childOf(reading), rule)
    }
    if (readings.length === 1) continue
    const key = `${tree.start} ${tree.end} ${rule}`
    const more = (found.get(key)?.readings ?? 1) + readings.length - 1
    found.set(key, { rule, start: source.locate(tree.start), end: source.locate(tree.end), readings: more })
  }
  return [...found.values()].sort(byPlace)
}

const byPlace = (a: Ambiguity, b: Ambiguity): number =>
  a.end.offset - b.end.offset || b.start.offset - a.start.offset || (`${a.rule}` < `${b.rule}` ? -1 : 1)
