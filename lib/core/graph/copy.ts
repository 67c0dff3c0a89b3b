// Copies of a grammar. Tools, searches and tight spans work on these, so a grammar that uses none pays for none.

import { ambient, derivedFrom, withAmbient } from './ambient.js'
import { bodyOf, isNode } from './build.js'
import { makeNode, partsOf, withParts } from './kinds.js'
import type { GenNode, Node, RuleNode } from './node.js'
import { rewriter, type Rewriter } from './rewriter.js'
import { TAIL } from '../machine/run.js'

/** As `rewriter`, for a copy that is run as it is, and whose engines must therefore run their new children. */
export const grammarCopier = (change: (node: Node, original: Node) => Node): Rewriter =>
  rewriter((node, original) => {
    const over = node.kind === 'engine' && node !== original ? node.data.over : undefined
    return change(over === undefined ? node : over(node.inner!), original)
  })

/** A copy of `rule`, whose body is made from the old one on first use. */
export function withBody(rule: RuleNode, change: Rewriter): RuleNode {
  const copy = makeNode('rule', null, { ...rule.data, define: () => change(bodyOf(rule)), body: null })
  copy.transient = rule.transient
  return copy
}

/** What is no parser goes on as it is, for the engine to complain of. */
const replaced = (value: unknown, replace: Rewriter): unknown => (isNode(value) ? replace(value) : value)

type Block = ReturnType<GenNode['data']>

function intercepted(block: Block, replace: Rewriter): Block {
  return {
    next(answer) {
      // Where `yield*` runs its parser at once, nothing is yielded, and the request has to be caught on its way.
      const { parsing, perform, shared } = ambient
      const intercept =
        perform && ((node: Node): Block => withAmbient(parsing, perform, () => perform(replace(node)), shared))
      const step = withAmbient(parsing, intercept, () => block.next(answer), shared)
      return step.done ? step : { done: false, value: replaced(step.value, replace) }
    },
  }
}

/**
 * If `node` finds its next parsers only as it runs (a do-block, `chain` or recovery), a copy that passes them through
 * a function. `begin` makes that function, once for each run of the node.
 */
export function intercepting(node: Node, begin: () => Rewriter): Node {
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
export const uncompiled: Rewriter = (node) =>
  node.kind === 'engine' && node.data.name === 'compile' ? node.inner : node

/** Applies `change` to every node that a parse can reach, behind rules, do-blocks and `chain` too. */
export function deepCopier(change: Rewriter): Rewriter {
  const copy: Rewriter = rewriter((made, original) =>
    derivedFrom(original, () => {
      // A copy that a parse asks for must still live as long as its original.
      const node = made.transient === original.transient ? made : withParts(original, partsOf(made))
      if (node.kind === 'rule') return withBody(node, copy)
      if (node.kind !== 'engine' || node === original) return change(intercepting(node, () => copy))
      // A stored module cannot be put around another graph.
      return change(node.data.over?.(node.inner) ?? uncompiled(node))
    }),
  )
  return copy
}
