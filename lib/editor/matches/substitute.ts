// What runs in place of each node, so that the recorder hears of every rule and of all that a rule depends on.

import { nodesWithHoles } from '../../compile/do-blocks/holes.js'
import { bodyOf, sequence } from '../../core/graph/build.js'
import { makeNode } from '../../core/graph/kinds.js'
import type {
  AroundNode,
  EngineNode,
  Hook,
  HookCode,
  Leaf,
  NativeNode,
  Node,
  RepeatNode,
  RuleNode,
} from '../../core/graph/node.js'
import { runOnCore } from '../../core/machine/machine.js'
import { FAIL, PROCEED, Run, TAIL } from '../../core/machine/run.js'
import { withSlot } from '../../core/machine/state.js'
import { tableOf } from '../../prim/native.js'
import { type Carried, carrying, listOf } from './breadth-first.js'
import { chunked } from './lists.js'
import { type Key, Match, SLACK } from './match.js'
import { recorderOf, UNBOUNDED } from './recorder.js'
import { gaugeOf } from './regex-extent.js'

/** Layout looks back to the start of the line. On a longer line, it counts as looking back to the start of the text. */
const MAX_LINE = 400

const READS_NO_TEXT = ['value', 'getState', 'modifyState', 'extensions', 'extend', 'closeBlock', 'report', 'warn']
const READS_LINE = ['openBlock', 'aligned', 'indented']

/** Marks a node of ours as needing no substitute. No engine caches anything in one, so the field is free. */
export function settled<N extends Node>(node: N): N {
  node.cachedBy = settled
  return node
}

export const settledCopy = (node: Node): Node => settled(makeNode(node.kind, node.inner, node.data))

export const hooked = (node: Node, code: Pick<HookCode, 'enter' | 'leave'>): Node =>
  settled(makeNode('around', node, { role: 'trace', skippable: true, ...code }))

/** `leaf`, after a step that tells the recorder what it will examine. */
function announced(leaf: Leaf, step: (run: Run) => void): Node {
  const announcement = makeNode('native', null, { name: 'extent', consumes: 'never', fails: 'never', step })
  return sequence([settled(announcement), settledCopy(leaf)], 1)
}

function recordedRule(rule: RuleNode, name: string, mayReuse: boolean): Node {
  const key: Key = { source: rule.data.define, link: null, name, isRule: true }
  const body = hooked(bodyOf(rule), {
    enter(run, mark) {
      const recorder = recorderOf(run)
      const match = mayReuse && !recorder.table.isEmpty ? recorder.reuse(run, key) : null
      if (match !== null) return (mark.held = match).value
      recorder.open(run)
      return PROCEED
    },
    leave(run, mark, outcome) {
      if (mark.held === undefined) recorderOf(run).close(run, mark, key, outcome)
      return outcome
    },
  })
  return makeNode('rule', null, { ...rule.data, body })
}

function lineStartOf({ input, offset }: Run): number {
  for (let at = offset; at > offset - MAX_LINE; at--) if (input[at - 1] === '\n' || input[at - 1] === '\r') return at
  return -1
}

/** The library's own steps are known by their names. Of any other, such as a `primitive`, the worst is assumed. */
function native(node: NativeNode): Node {
  const { name, guard } = node.data
  if (READS_NO_TEXT.includes(name)) return node
  if (READS_LINE.includes(name)) return announced(node, (run) => recorderOf(run).examined(lineStartOf(run), run.offset))
  if (name === 'position' || name === 'offset')
    return announced(node, (run) => recorderOf(run).examined(-1, run.offset))
  // That is `stringIgnoreCase`, whose name holds its text. Folding can triple a length.
  if (guard !== undefined) return announced(node, (run) => recorderOf(run).reached(run.offset + 3 * name.length))
  return announced(node, (run) => recorderOf(run).reached(UNBOUNDED))
}

/** `memo` skips its child, so what it keeps must be the child's match, and what a failure examined is kept beside it. */
function memoised({ inner, data: memo }: AroundNode): Node {
  const grouped = hooked(inner, {
    enter: (run) => (recorderOf(run).open(run), PROCEED),
    leave(run, mark, outcome) {
      const recorder = recorderOf(run)
      const extents = tableOf<number, [number, number]>(run, recorder)
      const [low, high] = extents.get(mark.offset) ?? [mark.offset, mark.offset]
      extents.set(mark.offset, [Math.min(low, recorder.low), Math.max(high, recorder.high)])
      const match = recorder.close(run, mark, null, outcome)
      return outcome === FAIL ? FAIL : [outcome, match]
    },
  })
  return hooked(settled(makeNode('around', grouped, memo)), {
    leave(run, mark, outcome) {
      const recorder = recorderOf(run)
      recorder.examined(...tableOf<number, [number, number]>(run, recorder).get(mark.offset)!)
      if (outcome === FAIL) {
        run.state = withSlot(run.state, 'matches', mark.state.matches)
        return FAIL
      }
      const [value, match] = outcome as [unknown, Match]
      recorder.put(run, mark.state.matches, match)
      return value
    },
  })
}

function around(node: AroundNode): Node {
  const hook: Hook = node.data
  if (hook.role === 'memo') return memoised(node)
  if (hook.role === 'space')
    return makeNode('around', node.inner, {
      ...hook,
      leave: (run, mark, outcome) => ((recorderOf(run).hasTightSpans = true), hook.leave(run, mark, outcome)),
    })
  if (!hook.rescues) return node
  // What a recovery does depends on the whole run: on earlier errors, and on the attempts around it.
  return makeNode('around', node.inner, {
    ...hook,
    leave(run, mark, outcome) {
      const own = hook.leave(run, mark, outcome)
      // `within` reads the text of its first parser again, and the tree is that of the second reading.
      if (outcome !== FAIL && own === TAIL) run.state = withSlot(run.state, 'matches', mark.state.matches)
      const isIdle = own === FAIL && hook.skippable && !run.failedConsuming(mark.offset)
      if (outcome === FAIL && !isIdle) recorderOf(run).reached(UNBOUNDED)
      return own
    },
  })
}

/** The chart runs unobserved, and nothing of it is reused. Its matches are found by a second run, if a tree needs them. */
function breadthFirst(node: EngineNode): Node {
  return makeNode('engine', node.inner, {
    ...node.data,
    run(run, depth, tailDepth) {
      const recorder = recorderOf(run)
      const { input, source, offset: start, state, options } = run
      run.observer = null
      const outcome = node.data.run(run, depth, tailDepth)
      run.observer = recorder
      recorder.reached(UNBOUNDED)
      // After a short match, the error of a longer one that failed is pending.
      recorder.unobserved += Math.max(run.offset, run.errorAt < 0 ? 0 : run.errorOffset()) - start
      run.state = withSlot(run.state, 'matches', state.matches)
      if (outcome === FAIL) return FAIL
      const children = (): Match[] => {
        const again = new Run(input, source, start, options)
        again.state = state
        const carried = runOnCore(carrying(node), again)
        return carried === FAIL ? [] : listOf((carried as Carried).matches)
      }
      recorder.put(run, state.matches, Match.holding(null, start, run.offset, children))
      return outcome
    },
  })
}

function replacementOf(node: Node, original: Node): Node {
  if (node.kind === 'rule')
    return node.data.name === undefined ? node : recordedRule(node, node.data.name, !nodesWithHoles.has(original))
  if (node.kind === 'repeat') return chunked(node, original as RepeatNode, settled) ?? node
  if (node.kind === 'native') return native(node)
  if (node.kind === 'around') return around(node)
  if (node.kind === 'engine' && node.data.name === 'parallel') return breadthFirst(node)
  // The user's own compiled code knows nothing of the recorder.
  if (node.kind === 'engine' && node.data.name === 'compile') return sequence([node.inner], 0)
  if (node.kind === 'literal' && node.data.text.length >= SLACK)
    return announced(node, (run) => recorderOf(run).reached(run.offset + node.data.text.length))
  const gauge = node.kind === 'regex' ? gaugeOf(node) : null
  if (gauge === null) return node
  return announced(node as Leaf, (run) =>
    gauge(recorderOf(run), run.input as string, run.offset, run.source.start ?? 0),
  )
}

/** For the compiler, which has rewritten the children of `original` to make `node`. */
export function substitution(node: Node, original: Node): Node {
  const replacement = replacementOf(node, original)
  return replacement === node ? node : settled(replacement)
}

/** For a run, which asks about a node each time that it meets it. */
export function substituting(replace: (node: Node) => Node): (node: Node) => Node {
  const known = new WeakMap<Node, Node>()
  return (node) => {
    if (node.cachedBy === settled) return node
    if (node.transient) return replace(node)
    if (!known.has(node)) known.set(node, replace(node))
    return known.get(node)!
  }
}

export const substitute: (node: Node) => Node = /* @__PURE__ */ substituting((node) => substitution(node, node))
