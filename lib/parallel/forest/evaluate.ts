// Builds the value of one parse. This is the only place where `map` callbacks run.

import type { Callback, Fold } from '../../core/graph/node.js'
import { recordOf } from '../../core/graph/values.js'
import type { Run } from '../../core/machine/run.js'
import type { State } from '../../core/machine/state.js'
import type { Slot, Token } from '../grammar/plan.js'
import { type ForestNode, HAS_VALUE } from './forest-node.js'
import { expandShortcuts } from './leo-shortcuts.js'

/** The value of a fused region, which takes a second reading of its input. */
export class Postponed {
  private isBuilt = false
  private value: unknown = undefined

  constructor(
    private readonly token: Token,
    private readonly offset: number,
    private readonly state: State,
  ) {}

  get(run: Run): unknown {
    if (this.isBuilt) return this.value
    run.offset = this.offset
    run.state = this.state
    this.value = this.token.build!(run, 0)
    this.isBuilt = true
    return this.value
  }
}

function transformed(transforms: readonly Callback[], value: unknown): unknown {
  let result = value
  for (const transform of transforms) result = transform(result)
  return result
}

function remember(tree: ForestNode, value: unknown): unknown {
  tree.flags |= HAS_VALUE
  return (tree.value = value)
}

/** The accumulator stays with the last round, so that asking for every count of a fold takes linear time. */
function folded(tree: ForestNode, { step }: Fold, parts: readonly unknown[]): unknown {
  const accumulator = parts.reduce((sofar, part) => step(sofar, part))
  return remember(tree.left!, accumulator)
}

/** The items of a repetition up to some round. Later rounds add to the same array. */
class ListSoFar {
  readonly length: number

  constructor(readonly items: unknown[]) {
    this.length = items.length
  }
}

const LONG_LIST = 16

/** Recursion allocates less than a stack of tasks, so it is used up to a depth that is safe. */
const MAX_RECURSION = 48

// What to do with a tree on the stack. Any other task is to build its value from the values from that index on.
const OPEN = -1
const STEP = -2
const TRANSFORM = -3

export class Evaluator {
  private copied = 0

  constructor(private readonly run: Run) {}

  /** The value of what a slot matched. A tree must have one parse only. */
  valueAfter(slot: Slot, right: unknown): unknown {
    if (slot.holdsTree) return transformed(slot.transforms, this.evaluate(right as ForestNode))
    return transformed(slot.transforms, right instanceof Postponed ? right.get(this.run) : right)
  }

  /** How many items it has copied from shorter counts of a list since it was last asked. */
  takeCopied(): number {
    const { copied } = this
    this.copied = 0
    return copied
  }

  /** A do-block that is handed every count of a list pays for one copy of each, and not for a walk through the forest. */
  private listed({ left: lastRound }: ForestNode, parts: unknown[]): unknown[] {
    const [earlier] = parts
    if (!(earlier instanceof ListSoFar)) {
      if (parts.length >= LONG_LIST) remember(lastRound!, new ListSoFar(parts.slice()))
      return parts
    }
    const items = earlier.items.length === earlier.length ? earlier.items : earlier.items.slice(0, earlier.length)
    for (let at = 1; at < parts.length; at++) items.push(parts[at])
    remember(lastRound!, new ListSoFar(items))
    this.copied += earlier.length
    return items.slice()
  }

  private built(tree: ForestNode, parts: unknown[]): unknown {
    const { build } = tree.slot.production
    if (build === 'keep') return parts[0]
    if (build === 'capture') return this.run.source.slice(tree.start, tree.end)
    if (build === null) return parts
    if (build === 'list') return this.listed(tree, parts)
    return 'step' in build ? folded(tree, build, parts) : recordOf(build, parts)
  }

  /** For a tree with one parse. */
  evaluate(tree: ForestNode): unknown {
    return this.recursively(tree, MAX_RECURSION)
  }

  private recursively(tree: ForestNode, room: number): unknown {
    if ((tree.flags & HAS_VALUE) !== 0) return tree.value
    if (room === 0) return this.onOwnStack(tree)
    const { build, transforms } = tree.slot.production
    let step: ForestNode | null = tree
    if (build === 'keep') {
      while (step !== null && !step.slot.kept) step = step.left
      return remember(tree, transformed(transforms, step === null ? undefined : this.valueOfStep(step, room - 1)))
    }
    let count = 0
    for (; step !== null && (step.flags & HAS_VALUE) === 0; step = step.left) if (step.slot.kept) count++
    // The steps first, and then their values in the same places, so that callbacks run in the order of the input.
    const from = step === null ? 0 : 1
    const parts = new Array<unknown>(from + count)
    if (step !== null) parts[0] = step.value
    for (let at = parts.length, each = tree; at > from; each = each.left!) if (each.slot.kept) parts[--at] = each
    for (let at = from; at < parts.length; at++) parts[at] = this.valueOfStep(parts[at] as ForestNode, room - 1)
    return remember(tree, transformed(transforms, this.built(tree, parts)))
  }

  private valueOfStep(step: ForestNode, room: number): unknown {
    const { slot } = step
    if (!slot.holdsTree) return this.valueAfter(slot, step.right)
    expandShortcuts(step)
    return transformed(slot.transforms, this.recursively(step.right as ForestNode, room))
  }

  /** The same for a tree that is too deep for the JavaScript stack. */
  private onOwnStack(root: ForestNode): unknown {
    const trees = [root]
    const tasks = [OPEN]
    const values: unknown[] = []
    const push = (tree: ForestNode, task: number): void => {
      trees.push(tree)
      tasks.push(task)
    }
    for (let tree; (tree = trees.pop());) {
      const task = tasks.pop()!
      const { slot } = tree
      if (task === STEP) {
        if (!slot.holdsTree) values.push(this.valueAfter(slot, tree.right))
        else {
          if (slot.transforms.length > 0) push(tree, TRANSFORM)
          expandShortcuts(tree)
          push(tree.right as ForestNode, OPEN)
        }
      } else if (task === TRANSFORM) values.push(transformed(slot.transforms, values.pop()))
      else if (task !== OPEN)
        values.push(remember(tree, transformed(slot.production.transforms, this.built(tree, values.splice(task)))))
      else if ((tree.flags & HAS_VALUE) !== 0) values.push(tree.value)
      else {
        push(tree, values.length)
        const keepsOne = slot.production.build === 'keep'
        for (let step: ForestNode | null = tree; step !== null; step = step.left) {
          if (!keepsOne && step !== tree && (step.flags & HAS_VALUE) !== 0) {
            push(step, OPEN)
            break
          }
          if (!step.slot.kept) continue
          push(step, STEP)
          if (keepsOne) break
        }
      }
    }
    return values[0]
  }
}
