import { graphOf } from '../analysis/graph.js'
import { inputReadBy } from '../core/graph/kinds.js'
import type { InputKind, Node } from '../core/graph/node.js'
import { TextSource } from '../core/input/text-source.js'
import { runOnCore } from '../core/machine/machine.js'
import { Run } from '../core/machine/run.js'
import { NEEDS_INPUT } from '../core/machine/signals.js'
import { viewOf } from './view.js'

/** A parse that stops at the first leaf that reads anything. */
class FirstLeaf extends Run {
  wanted: InputKind | undefined

  override expectInput(kind: InputKind): void {
    this.wanted = kind
    throw NEEDS_INPUT
  }
}

function kindOnFirstRead(node: Node, state: unknown): InputKind | undefined {
  const run = new FirstLeaf('', new TextSource('', 0), 0, { state })
  try {
    runOnCore(node, run)
  } catch {
    // The real parse will throw the same, unless it is the signal from above.
  }
  return run.wanted
}

/** What a grammar reads. It is text unless something shows otherwise. */
export function kindReadBy(node: Node, state: unknown): InputKind {
  const shownBy = (root: Node): InputKind | undefined => graphOf(root).nodes.map(inputReadBy).find(Boolean)
  return shownBy(node) ?? shownBy(viewOf(node, {}).root) ?? kindOnFirstRead(node, state) ?? 'text'
}
