// Copies of a grammar. The tools work on these, which is why a grammar that uses no tool pays for none.

import { partsOf, withParts } from '../analysis/graph.js'
import { ambient } from '../core/graph/ambient.js'
import { bodyOf, isNode, makeNode } from '../core/graph/build.js'
import type { Engine, GenNode, Node, RuleNode } from '../core/graph/node.js'
import { TAIL } from '../core/machine/run.js'

export type Rewrite = (node: Node) => Node

/** An engine that holds on to its child, and would ignore a new `inner`, says how to put it around another. */
type Movable = Engine & { readonly over?: (inner: Node) => Node }

function rebuilt(node: Node, parts: readonly Node[]): Node {
  const over = node.kind === 'engine' && parts[0] !== node.inner ? (node.data as Movable).over : undefined
  return over === undefined ? withParts(node, parts) : over(parts[0]!)
}

/**
 * A function that copies a graph from the leaves up. `change` gets each node once, with its parts already replaced.
 * It does not look behind rules, do-blocks or `chain`; that is for `change` to do.
 */
export function rewriter(change: (node: Node, original: Node) => Node): Rewrite {
  const copies = new WeakMap<Node, Node>()
  return (root) => {
    const stack = [root]
    for (let node; (node = stack.at(-1));) {
      const parts = copies.has(node) ? [] : partsOf(node)
      const height = stack.length
      for (const part of parts) if (!copies.has(part)) stack.push(part)
      if (stack.length > height) continue
      stack.pop()
      if (copies.has(node)) continue
      const copy = change(
        rebuilt(
          node,
          parts.map((part) => copies.get(part)!),
        ),
        node,
      )
      copies.set(node, copy).set(copy, copy)
    }
    return copies.get(root)!
  }
}

/** A copy of `rule`, whose body is made from the old one on first use. */
export function withBody(rule: RuleNode, change: Rewrite): RuleNode {
  const copy = makeNode('rule', null, { ...rule.data, define: () => change(bodyOf(rule)), body: null })
  copy.transient = rule.transient
  return copy
}

/** What is no parser goes on as it is, for the engine to complain of. */
const replaced = (value: unknown, replace: Rewrite): unknown => (isNode(value) ? replace(value) : value)

type Block = ReturnType<GenNode['data']>

function intercepted(block: Block, replace: Rewrite): Block {
  return {
    next(answer) {
      // Where `yield*` runs its parser at once, nothing is yielded, and the request has to be caught on its way.
      const { perform } = ambient
      const intercept = (node: Node): Block => {
        ambient.perform = perform
        try {
          return perform!(replace(node))
        } finally {
          ambient.perform = intercept
        }
      }
      if (perform !== null) ambient.perform = intercept
      try {
        const step = block.next(answer)
        return step.done ? step : { done: false, value: replaced(step.value, replace) }
      } finally {
        ambient.perform = perform
      }
    },
  }
}

/**
 * If `node` finds its next parsers only as it runs (a do-block, `chain` or recovery), a copy that passes them through
 * a function. `begin` makes that function, once for each run of the node.
 */
export function intercepting(node: Node, begin: () => Rewrite): Node {
  if (node.kind === 'gen') return makeNode('gen', null, () => intercepted((0, node.data)(), begin()))
  if (node.kind === 'chain') return makeNode('chain', node.inner, (value) => replaced((0, node.data)(value), begin()))
  if (node.kind !== 'around' || !node.data.rescues) return node
  return makeNode('around', node.inner, {
    ...node.data,
    leave(run, mark, childOutcome) {
      const outcome = node.data.leave(run, mark, childOutcome)
      return outcome === TAIL ? run.handOver(begin()(run.next!)) : outcome
    },
  })
}

/** Compiled code is made for one graph and changes only speed, so a copy does without it. */
export const uncompiled: Rewrite = (node) =>
  node.kind === 'engine' && node.data.name === 'compile' ? node.inner : node
