// What a search works out once for each parser: the node to run, and how to skip to where it might match.

import { analyse } from '../analysis/analyse.js'
import { Does, Reads } from '../analysis/facts.js'
import { contains } from '../core/graph/char-set.js'
import { derivedFrom } from '../core/graph/ambient.js'
import type { InputKind, Node } from '../core/graph/node.js'
import type { Run } from '../core/machine/run.js'
import { prefixPatternOf } from './prefix-pattern.js'
import { isWord, withWordBoundaries } from './words.js'

export interface Plan {
  readonly node: Node
  /** The kind of input that the graph shows it to read. */
  readonly reads: InputKind | undefined
  /** The first offset from `from` on where it might match, or one past the end of the input. */
  nextStart(run: Run, from: number): number
}

const KINDS: readonly InputKind[] = ['text', 'bytes', 'tokens']

function newPlan(root: Node): Plan {
  const analysis = analyse(root)
  const { does, first, okEmpty } = analysis.factsOf(root)
  const reads = KINDS.find((kind) => does & Reads[kind])
  const prefix = reads === 'text' ? prefixPatternOf(root, analysis) : ''
  // Not as a look-ahead, which would spare the array of a match: V8 then tries every offset, at a fraction of the speed.
  const pattern = prefix === '' ? null : new RegExp(prefix, 'g')
  return {
    node: does & Does.hide || analysis.nodes.some(isWord) ? withWordBoundaries(root) : root,
    reads,
    nextStart({ input }, from) {
      if (pattern !== null) {
        pattern.lastIndex = from
        return pattern.exec(input as string)?.index ?? input.length + 1
      }
      let start = from
      if (reads === 'bytes' && !okEmpty)
        while (start < input.length && !contains(first, input[start] as number)) start++
      return start
    },
  }
}

const plans = /* @__PURE__ */ new WeakMap<Node, Plan>()

export function planOf(root: Node): Plan {
  if (!plans.has(root))
    plans.set(
      root,
      derivedFrom(root, () => newPlan(root)),
    )
  return plans.get(root)!
}
