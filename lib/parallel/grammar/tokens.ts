// The parsers that run outside the chart: leaves, `depthFirst` and deterministic regions.

import { compile } from '../../compile/index.js'
import { derivedFrom } from '../../core/graph/ambient.js'
import { nodeOf, parserOf, sequence } from '../../core/graph/build.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { EngineNode, Leaf, Node, RuleNode } from '../../core/graph/node.js'
import { rewriter } from '../../core/graph/rewriter.js'
import { matchLeaf } from '../../core/machine/leaves.js'
import { runOnCore } from '../../core/machine/machine.js'
import { PROCEED } from '../../core/machine/run.js'
import { iterativeBodyOf } from './left-recursion.js'
import type { Token } from './plan.js'
import { isDepthFirst, isTransparent } from './roles.js'

export const leafToken = (leaf: Leaf): Token => ({
  kind: 'token',
  isLeaf: true,
  match: (run) => (run.stream === null ? matchLeaf(leaf, run) : run.stream.match(leaf, run)),
  build: null,
})

/** Generating code for a token costs more than the core spends on an input as short as this. */
export const SHORT_INPUT = 256

function matcher(make: () => Node, compiles: boolean): Token['match'] {
  let node: Node | undefined
  let compiled: EngineNode | undefined
  return (run, depth) => {
    node ??= make()
    if (!compiles || run.input.length < SHORT_INPUT) return runOnCore(node, run, depth)
    compiled ??= compiledNode(node)
    const outcome = compiled.data.run(run, depth, depth)
    return outcome === PROCEED ? runOnCore(node, run, depth) : outcome
  }
}

const compiledNode = (node: Node): EngineNode => derivedFrom(node, () => nodeOf(compile(parserOf(node))) as EngineNode)

export const depthFirstToken = (inner: Node, compiles: boolean): Token => ({
  kind: 'token',
  isLeaf: false,
  match: matcher(() => inner, compiles && !inner.transient),
  build: null,
})

/**
 * A function that copies a whole graph, rules included, with `change` applied and the transparent nodes left out.
 * What is inside a `depthFirst` stays as it is.
 */
function copier(change: (node: Node) => Node): (root: Node) => Node {
  const copyRule = (rule: RuleNode): Node =>
    makeNode('rule', null, { name: rule.data.name, define: () => copy(iterativeBodyOf(rule)), body: null })
  const copyNode = (node: Node): Node =>
    node.kind === 'rule' ? copyRule(node) : isTransparent(node) ? node.inner : change(node)
  const rewrite = rewriter(copyNode, isDepthFirst)
  const copy = (root: Node): Node => derivedFrom(root, () => rewrite(root))
  return copy
}

function withoutValue(node: Node): Node {
  if (node.kind === 'map' || node.kind === 'capture') return node.inner
  if (node.kind === 'seq') return node.data.items.length === 0 ? node : sequence(node.data.items, 0)
  if (node.kind !== 'repeat') return node
  const { collect } = node.data
  const loop = makeNode('repeat', node.inner, { ...node.data, collect: 'nothing' })
  return typeof collect === 'object' ? sequence([collect.seed, loop], 1) : loop
}

const builderOf = /* @__PURE__ */ copier((node) => node)
const recogniserOf = /* @__PURE__ */ copier(withoutValue)

/** A region gives its value `now`, or `later` because that takes callbacks, or `never` because it is dropped. */
export function fusedToken(region: Node, value: 'now' | 'later' | 'never'): Token {
  const build = matcher(() => builderOf(region), true)
  return {
    kind: 'token',
    isLeaf: false,
    match: value === 'now' ? build : matcher(() => recogniserOf(region), true),
    build: value === 'later' ? build : null,
  }
}
