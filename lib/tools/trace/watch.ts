// What `trace` and `profile` share: a copy of a grammar that tells a watcher what it does.

import { inputReadBy, makeNode } from '../../core/graph/kinds.js'
import type { Hook, Node } from '../../core/graph/node.js'
import type { Rewriter } from '../../core/graph/rewriter.js'
import type { Frame } from '../../core/machine/frame.js'
import { FAIL, type Mark, type Outcome, PROCEED, type Run } from '../../core/machine/run.js'
import { grammarCopier, intercepting, uncompiled, withBody } from '../../core/graph/copy.js'

export interface Watcher {
  enter(run: Run, rule: string): void
  /** The registers say where the rule ended, or why it failed. */
  leave(run: Run, rule: string, start: number, outcome: Outcome): void
  /** Breadth-first, rules do not end in turn: each is entered once at an offset, and has any number of matches. */
  enterParallel(run: Run, rule: string, start: number): void
  matchParallel(run: Run, rule: string, start: number, end: number): void
  /** A leaf has consumed the input from `start` to `run.offset`. */
  read?(run: Run, start: number): void
}

/**
 * A tail call through `chain` drops the frames that have nothing left to do, and their depth with them. This frame
 * has to stay, to see how the rule ends, so the call returns to a twin that has the depth it would have returned to.
 */
function keepTailCallsFlat(mark: Mark): void {
  if (!('committed' in mark)) return
  const frame = mark as Frame
  const twin: Frame = Object.assign(Object.create(Object.getPrototypeOf(frame)), frame)
  twin.depth = frame.parent.committed.depth
  frame.committed = twin.committed = twin
}

const ruleHook = (rule: string, watcher: Watcher): Hook => ({
  role: 'trace',
  skippable: false,
  enter(run, mark) {
    keepTailCallsFlat(mark)
    watcher.enter(run, rule)
    return PROCEED
  },
  leave(run, mark, outcome) {
    watcher.leave(run, rule, mark.offset, outcome)
    return outcome
  },
  parallel: {
    entered: (run, start) => watcher.enterParallel(run, rule, start),
    matched: (run, start, end) => watcher.matchParallel(run, rule, start, end),
  },
})

export function watched(root: Node, watcher: Watcher): Node {
  const leafHook: Hook = {
    role: 'trace',
    skippable: true,
    leave(run, mark, outcome) {
      if (outcome !== FAIL && run.offset > mark.offset) watcher.read!(run, mark.offset)
      return outcome
    },
  }
  const copy: Rewriter = grammarCopier((node) => {
    if (node.kind === 'rule') {
      const { name } = node.data
      return withBody(
        node,
        name === undefined ? copy : (body) => makeNode('around', copy(body), ruleHook(name, watcher)),
      )
    }
    if (watcher.read !== undefined && (node.kind === 'native' || inputReadBy(node) !== undefined))
      return makeNode('around', node, leafHook)
    return node.kind === 'engine' ? uncompiled(node) : intercepting(node, () => copy)
  })
  return copy(root)
}
