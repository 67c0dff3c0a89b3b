// The checks for a parse that would never end: left recursion, and a loop over what can match nothing.

import { cyclesOf } from '../../analysis/recursion.js'
import { sequence } from '../../core/graph/build.js'
import { complement } from '../../core/graph/char-set.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { Node, RepeatNode } from '../../core/graph/node.js'
import { describe, quoted } from '../describe.js'
import type { Survey } from '../survey.js'
import type { Check, Finding } from './finding.js'
import type { TrialRun } from './trial-run.js'

const MAX_WITNESSES = 16

/** Whether some input makes `node` succeed without consuming. Its parts may each be able to, but never together. */
function matchesNothing(node: Node, { analysis }: Survey, trialRun: TrialRun): boolean {
  const { okEmpty, first } = analysis.factsOf(node)
  if (!okEmpty) return false
  const units = [...complement(first).slice(0, MAX_WITNESSES), ...first.slice(0, MAX_WITNESSES)]
  return ['', ...' \na0', ...units.map((unit) => String.fromCodePoint(unit))].some((text) => {
    const { ended, consumed } = trialRun(node, text)
    return ended === 'ok' && !consumed
  })
}

/** What runs, and has to advance, each time round. */
function roundOf({ inner, data: { link } }: RepeatNode): Node {
  if (link === null) return inner
  return sequence([link.role === 'until' ? makeNode('notFollowedBy', link.node, null) : link.node, inner], null)
}

export const emptyLoops: Check = (survey, trialRun) =>
  [...survey.rules].flatMap(([node, rule]): Finding[] => {
    if (node.kind !== 'repeat' || node.data.max !== Infinity || !matchesNothing(roundOf(node), survey, trialRun))
      return []
    const { link } = node.data
    const culprit =
      link === null || link.role === 'until'
        ? 'it'
        : `both it and its separator ${describe(link.node, survey.analysis)}`
    return [
      {
        kind: 'empty-loop',
        rule,
        message: `The repetition of ${describe(node.inner, survey.analysis)} would never end, since ${culprit} can match nothing.`,
        mend: 'Make the item consume something: drop an optional() around it, or use many1, takeWhile1 or + inside it.',
      },
    ]
  })

export const leftRecursion: Check = (survey, trialRun) => {
  const { analysis, rules, depthFirst } = survey
  const upToConsuming = (parts: readonly Node[]): readonly Node[] => {
    const last = parts.findIndex((part, index) => index === parts.length - 1 || !matchesNothing(part, survey, trialRun))
    return parts.slice(0, last + 1)
  }
  const runFirst = (node: Node): readonly Node[] => {
    if (node.kind === 'engine' && node.data.name === 'parallel') return []
    if (node.kind === 'seq') return upToConsuming(node.data.items)
    if (node.kind !== 'repeat') return analysis.childrenOf(node)
    const { max, link, collect } = node.data
    const seed = typeof collect === 'object' ? [collect.seed] : []
    if (max === 0 || (seed.length > 0 && !matchesNothing(seed[0]!, survey, trialRun))) return seed
    const round = link === null ? [node.inner] : [node.inner, link.node]
    return [...seed, ...(link?.role === 'until' ? round : upToConsuming(round))]
  }
  return cyclesOf([...depthFirst], runFirst).map((cycle): Finding => {
    const [own, ...others] = new Set(cycle.flatMap((node) => (node.kind === 'rule' ? (node.data.name ?? []) : [])))
    const subject = own === undefined ? `The parser ${describe(cycle[0]!, analysis)}` : `Rule ${quoted(own)}`
    const through = others.length === 0 ? '' : `, through ${others.map(quoted).join(', ')},`
    return {
      kind: 'left-recursion',
      rule: own ?? rules.get(cycle[0]!),
      message: `${subject} calls itself${through} before consuming input, which never ends depth-first.`,
      mend: 'Rewrite it with chainl1 or an operator table, or wrap it in parallel().',
    }
  })
}
