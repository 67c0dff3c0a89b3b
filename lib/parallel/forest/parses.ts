// Counts the parses in a sealed forest, and takes any one of them out.

import { childOf, type ForestNode, isAmbiguous, type Meter, type Reading, SEALED } from './forest-node.js'
import { putWinnerFirst } from './order.js'

export class Parses {
  private readonly counts = new Map<ForestNode, bigint>()
  /** For each reading of a tree, how many parses it and those before it have. */
  private readonly ends = new Map<ForestNode, bigint[]>()

  constructor(private readonly root: ForestNode) {}

  count(): bigint {
    const stack = [this.root]
    const lacksCount = (tree: ForestNode | null): tree is ForestNode => isAmbiguous(tree) && !this.counts.has(tree!)
    for (let tree; (tree = stack.at(-1));) {
      const height = stack.length
      if (lacksCount(tree)) {
        const readings = tree.readings()
        for (const reading of readings) {
          const child = childOf(reading)
          if (lacksCount(reading.left)) stack.push(reading.left)
          if (lacksCount(child)) stack.push(child)
        }
        if (stack.length > height) continue
        const total = readings.reduce((sum, reading) => sum + this.countOfReading(reading), 0n)
        this.counts.set(tree, total)
      }
      stack.pop()
    }
    return this.countOf(this.root)
  }

  /** One parse, as a tree with no ambiguity. Number 0 is the one that wins; the others need `count` to have run. */
  at(index: bigint, meter?: Meter): ForestNode {
    const todo: [ForestNode, bigint][] = []
    const copyOf = (tree: ForestNode | null, wanted: bigint): ForestNode | null => {
      if (tree === null || !isAmbiguous(tree)) return tree
      meter?.charge(2)
      const [reading, rest] = this.readingAt(tree, wanted)
      const copy = tree.withReading(reading)
      copy.flags = SEALED
      todo.push([copy, rest])
      return copy
    }
    const parse = copyOf(this.root, index)!
    for (let top; (top = todo.pop());) {
      const [copy, wanted] = top
      const child = childOf(copy)
      const ways = wanted === 0n ? 1n : this.countOf(child)
      copy.left = copyOf(copy.left, wanted / ways)
      if (child !== null) copy.right = copyOf(child, wanted % ways)
    }
    return parse
  }

  /** The reading that holds parse number `index` of `tree`, and the number of that parse within it. */
  private readingAt(tree: ForestNode, index: bigint): [Reading, bigint] {
    putWinnerFirst(tree)
    if (index === 0n || tree.others === null) return [tree, index]
    let total = 0n
    if (!this.ends.has(tree))
      this.ends.set(
        tree,
        tree.readings().map((each) => (total += this.countOfReading(each))),
      )
    const ends = this.ends.get(tree)!
    let low = 0
    for (let high = ends.length - 1; low < high;) {
      const middle = (low + high) >> 1
      if (ends[middle]! <= index) low = middle + 1
      else high = middle
    }
    return low === 0 ? [tree, index] : [tree.others[low - 1]!, index - ends[low - 1]!]
  }

  private countOf(tree: ForestNode | null): bigint {
    return isAmbiguous(tree) ? this.counts.get(tree!)! : 1n
  }

  private countOfReading(reading: Reading): bigint {
    return this.countOf(reading.left) * this.countOf(childOf(reading))
  }
}
