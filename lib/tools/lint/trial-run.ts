// Runs a part of a grammar on a short text, on the core, with none of the user's callbacks but the pure predicates.
// A check reports only what such a run has shown, which is what keeps it quiet about grammars that work.

import type { Analysis } from '../../analysis/analyse.js'
import { startRun } from '../../core/execute.js'
import { contains } from '../../core/graph/char-set.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { AroundNode, HookCode, NativeNode, Node, RegexNode } from '../../core/graph/node.js'
import type { Rewriter } from '../../core/graph/rewriter.js'
import { closedRegexEnd, matchLeaf, regexEnd } from '../../core/machine/leaves.js'
import { runOnCore } from '../../core/machine/machine.js'
import { FAIL, type Outcome, PROCEED, type Run } from '../../core/machine/run.js'
import { NEEDS_INPUT } from '../../core/machine/signals.js'
import { Stream } from '../../core/machine/stream.js'
import { type Pattern, patternOf, startOf } from '../../regex/pattern.js'
import { grammarCopier, withBody } from '../../core/graph/copy.js'
import { known } from '../../core/graph/vocabulary.js'

export interface Verdict {
  /** `unknown`: it came to something that a trial run cannot run, or wanted more text. */
  readonly ended: 'ok' | 'failed' | 'unknown'
  /** Whatever happens next, a `choice` will try no later alternative. */
  readonly consumed: boolean
  /** How far it got. */
  readonly offset: number
}

/** With `isOpen`, the verdict holds for every input that begins with `text`. For bytes, each character is one. */
export type TrialRun = (node: Node, text: string, isOpen?: boolean) => Verdict

const MAX_RULE_CALLS = 2000
const MAX_DEPTH = 200

function giveUp(): never {
  throw NEEDS_INPUT
}

const leaf = (step: (run: Run) => Outcome): Node =>
  makeNode('native', null, { name: 'trialRun', consumes: 'maybe', fails: 'anyhow', step })

const hooked = (node: Node, hook: Partial<HookCode>): Node =>
  makeNode('around', node, { role: 'trialRun', skippable: false, leave: (_run, _mark, outcome) => outcome, ...hook })

/** Whether a match stays a match, if not the same one, whatever text follows. */
function ignoresContext(pattern: Pattern): boolean {
  if (pattern.kind === 'seq') return pattern.items.every(ignoresContext)
  if (pattern.kind === 'alt') return pattern.options.every(ignoresContext)
  return pattern.kind === 'repeat' ? ignoresContext(pattern.item) : pattern.kind === 'set'
}

function openRegex(node: RegexNode, run: Run): Outcome {
  const text = run.input as string
  const pattern = patternOf(node.data.sticky)
  const { first, nullable } = startOf(pattern)
  if (nullable || run.offset === text.length) giveUp()
  const code = node.data.unicode ? text.codePointAt(run.offset)! : text.charCodeAt(run.offset)
  if (!contains(first, code)) return run.fail(node.data.error)
  if (ignoresContext(pattern) && regexEnd(run, node, text, run.offset) >= 0) run.offset++
  giveUp()
}

function nativeStandIn(node: NativeNode): Node {
  const { consumes, fails, guard, reads, writesState, pauses } = node.data
  if (consumes === 'never' && fails === 'never') return makeNode('succeed', null, undefined)
  return guard !== undefined && reads !== 'tokens' && !writesState && !pauses ? node : leaf(giveUp)
}

function aroundStandIn(node: AroundNode): Node {
  const { role } = node.data
  if (role === 'memo' || role === 'context' || role === 'trace') return node.inner
  if (role === 'cut') return node
  if (role === 'check') return hooked(node.inner, { leave: (_run, _mark, got) => (got === FAIL ? got : giveUp()) })
  if (role !== 'recover') return leaf(giveUp)
  return hooked(node.inner, {
    leave: (run, mark, got) => (got === FAIL && run.failedConsuming(mark.offset) ? giveUp() : got),
  })
}

/** What a look-ahead consumes is given back, so while it runs nothing is committed. */
const TENTATIVE: Partial<HookCode> = {
  enter(run, mark) {
    mark.held = run.speculating
    run.speculating = true
    return PROCEED
  },
  leave(run, mark, outcome) {
    run.speculating = mark.held as boolean
    return outcome
  },
}

export function trialRunner({ nodes, factsOf, isUnopened }: Analysis): TrialRun {
  const readsBytes = nodes.some(
    (node) => (node.kind === 'item' || node.kind === 'native') && node.data.reads === 'bytes',
  )
  let calls = 0
  const metered: Partial<HookCode> = { enter: () => (++calls > MAX_RULE_CALLS ? giveUp() : PROCEED) }
  const standIn: Rewriter = grammarCopier((copy, original) => {
    const node = known(copy)
    switch (node.kind) {
      case 'map':
        return node.inner
      case 'rule':
        return isUnopened(original) ? leaf(giveUp) : hooked(withBody(node, standIn), metered)
      case 'repeat': {
        const { collect } = node.data
        const plain = typeof collect === 'object' ? { ...collect, step: () => undefined } : collect
        return makeNode('repeat', node.inner, { ...node.data, collect: plain })
      }
      case 'span': {
        // One character at a time, so that the run shows how far it got before the text ran out.
        const { min, ...data } = node.data
        const repetition = { min, max: Infinity, link: null, collect: 'nothing', greedy: true } as const
        return makeNode('repeat', makeNode('char', null, data), repetition)
      }
      case 'regex':
        return leaf((run) => (run.stream === null ? matchLeaf(node, run) : openRegex(node, run)))
      case 'attempt':
        return factsOf(original.inner!).failConsumed ? hooked(node, metered) : node.inner
      case 'lookAhead':
        return hooked(node, TENTATIVE)
      case 'native':
        return nativeStandIn(node)
      case 'around':
        return aroundStandIn(node)
      case 'engine':
        return node.data.name === 'parallel' ? leaf(giveUp) : node.inner
      case 'item':
        if (node.data.reads === 'bytes') return node
        // No token can be made up, so all that is known is that there is none at the end.
        return leaf((run) =>
          run.stream === null && run.offset === run.input.length ? run.fail(node.data.error) : giveUp(),
        )
      case 'gen':
        return leaf(giveUp)
      case 'succeed':
      case 'fail':
      case 'literal':
      case 'char':
      case 'eof':
      case 'seq':
      case 'choice':
      case 'chain':
      case 'capture':
      case 'label':
      case 'notFollowedBy':
        return node
    }
  })
  return (node, text, isOpen = false) => {
    const input = readsBytes ? Uint8Array.from(text, (char) => char.charCodeAt(0)) : text
    const run = startRun(input, { maxDepth: MAX_DEPTH, keepBom: true })
    if (isOpen) (run.stream = new Stream('sync')).open = { regexEnd: closedRegexEnd }
    calls = 0
    try {
      return runOnCore(standIn(node), run) === FAIL
        ? { ended: 'failed', consumed: run.failedConsuming(0), offset: Math.max(0, run.errorOffset()) }
        : { ended: 'ok', consumed: run.offset > 0, offset: run.offset }
    } catch {
      // Besides `giveUp`, this is left recursion or an empty loop, each of which has a check of its own.
      return { ended: 'unknown', consumed: run.offset > 0 && !run.speculating, offset: run.offset }
    }
  }
}
