// The checks of a choice: an alternative that never gets its turn, and one that loses input to an earlier one.

import type { Analysis } from '../../analysis/analyse.js'
import { type CharSet, contains, intersect, isSubset, rangesOf } from '../../core/graph/char-set.js'
import type { ChoiceNode, Node } from '../../core/graph/node.js'
import { describe, quoted } from '../describe.js'
import { shapeOf } from '../shape.js'
import type { Check, Finding } from './finding.js'
import { type Lead, leadsOf, optionalLeadsOf, prefixesOf } from './openings.js'
import { sentenceMaker } from './sentences.js'
import type { TrialRun } from './trial-run.js'

/** How many of the alternatives before it each is compared with, which keeps a huge choice linear. */
const MAX_RIVALS = 64
const MAX_FIRST_UNITS = 12

interface Alternative {
  readonly node: Node
  /** From 1. */
  readonly number: number
  /** By shape, and only those that are sure to consume input. */
  readonly leads: ReadonlyMap<string, Lead>
  /** Likewise, those of `optionalLeadsOf` that commit it. */
  readonly optionalLeads: ReadonlySet<string>
  readonly describe: () => string
}

interface Tools {
  readonly analysis: Analysis
  readonly trialRun: TrialRun
  readonly sentences: (node: Node, first: number) => string[]
}

type Verdict = Omit<Finding, 'rule'> | undefined

const named = ({ number, describe }: Alternative): string => `${number} (${describe()})`

const unreachable = (later: Alternative, earlier: Alternative, reason: string, mend: string): Verdict => ({
  kind: 'unreachable',
  message: `Alternative ${named(later)} can never match, since alternative ${named(earlier)} ${reason}.`,
  mend,
})

const commonPrefix = (earlier: Alternative, later: Alternative, prefix: string): Verdict => ({
  kind: 'common-prefix',
  message:
    `Alternatives ${named(earlier)} and ${named(later)} can both begin with ${prefix}. ` +
    'Once the first has consumed input, the second is not tried.',
  mend: `Wrap alternative ${earlier.number} in attempt(), parse the common part once, or use parallel().`,
})

const putFirst = ({ number }: Alternative): string =>
  `Put alternative ${number} first, in attempt() if it can fail after consuming input, or remove it.`

const isOneText = ({ describe }: Alternative): boolean => /^"(\\.|[^"\\])+"$/.test(describe())

function shadowed(later: Alternative, earlier: Alternative): Verdict {
  const isLonger = isOneText(earlier) && isOneText(later) && earlier.describe() !== later.describe()
  const inPlace = isLonger
    ? ` Where the order must stay, as in an operator table, write alternative ${earlier.number} with operator() or keyword().`
    : ''
  return unreachable(later, earlier, 'matches the beginning of all that it would', putFirst(later) + inPlace)
}

/** The first of `rivals` that does not fail on `text` without consuming, and so settles the choice. */
function settle(rivals: readonly Alternative[], text: string, isOpen: boolean, { analysis, trialRun }: Tools) {
  for (const rival of rivals) {
    if (!contains(analysis.factsOf(rival.node).first, text.charCodeAt(0))) continue
    const verdict = trialRun(rival.node, text, isOpen)
    if (verdict.ended !== 'failed' || verdict.consumed) return { rival, ...verdict }
  }
  return undefined
}

/** Texts that `later` makes progress on, each with what the rivals, which come first, make of it. */
function* contests(later: Alternative, rivals: readonly Alternative[], tools: Tools) {
  const { analysis, trialRun, sentences } = tools
  const { first } = analysis.factsOf(later.node)
  const shared = rivals.flatMap(({ node }) => rangesOf(intersect(first, analysis.factsOf(node).first)))
  for (const unit of [...new Set(shared.map(([from]) => from))].slice(0, MAX_FIRST_UNITS)) {
    for (const text of sentences(later.node, unit)) {
      const own = trialRun(later.node, text)
      if (own.ended !== 'failed' && own.offset > 0) yield { text, own, winner: settle(rivals, text, false, tools) }
    }
  }
}

/** Looks for a text that `later` accepts, and that a rival consumes a part of without matching it. */
function byFailure(later: Alternative, rivals: readonly Alternative[], tools: Tools): Verdict {
  for (const { text, winner } of contests(later, rivals, tools))
    if (winner?.consumed && winner.ended !== 'ok' && winner.offset > 0)
      return commonPrefix(winner.rival, later, quoted(text.slice(0, winner.offset)))
  return undefined
}

/**
 * Looks for a rival that matches a part of what `later` would, as an integer does of a float. If `later` has any
 * beginning to itself, as a signed number has beside a minus, the order may well be meant.
 */
function byShorterMatch(later: Alternative, rivals: readonly Alternative[], tools: Tools): Verdict {
  const firstOf = ({ node }: Alternative): CharSet => tools.analysis.factsOf(node).first
  if (!rivals.some((rival) => isSubset(firstOf(later), firstOf(rival)))) return undefined
  const all = [...contests(later, rivals, tools)]
  const lost = all.find(({ own, winner }) => own.ended === 'ok' && winner?.ended === 'ok' && winner.offset < own.offset)
  if (lost === undefined || all.some(({ winner }) => winner === undefined)) return undefined
  const { rival, offset } = lost.winner!
  return { ...commonPrefix(rival, later, quoted(lost.text.slice(0, offset)))!, mend: putFirst(later) }
}

/** Looks for a rival that begins with the very parser that `later` does. This works for bytes and tokens too. */
function bySharedLead(later: Alternative, rivals: readonly Alternative[], { analysis }: Tools): Verdict {
  for (const rival of rivals) {
    for (const shape of later.leads.keys()) {
      const lead = rival.leads.get(shape)
      if (lead?.suffices) return shadowed(later, rival)
      if (lead?.commits) return commonPrefix(rival, later, describe(lead.node, analysis))
    }
  }
  return undefined
}

/** As `bySharedLead`, where one of the two begins with that parser only in a branch. */
function byOptionalLead(later: Alternative, rivals: readonly Alternative[], { analysis }: Tools): Verdict {
  // A rule of `later` may well be meant to lose a branch, as an expression statement does the one that begins a block.
  const leads = [...later.leads.values(), ...optionalLeadsOf(later.node, analysis, false)]
  for (const { node } of leads.filter((lead) => !analysis.factsOf(lead.node).okEmpty)) {
    const shape = shapeOf(node)
    const rival = rivals.find(({ leads, optionalLeads }) => optionalLeads.has(shape) || leads.get(shape)?.commits)
    if (rival !== undefined) return commonPrefix(rival, later, describe(node, analysis))
  }
  return undefined
}

function byPrefixes(later: Alternative, rivals: readonly Alternative[], tools: Tools): Verdict {
  let culprit: Alternative | undefined
  for (const prefix of prefixesOf(later.node, tools.analysis) ?? []) {
    const winner = settle(rivals, prefix, true, tools)
    if (winner === undefined || !(winner.consumed || winner.ended === 'ok')) return undefined
    culprit ??= winner.rival
  }
  return culprit && shadowed(later, culprit)
}

const CHECKS = [bySharedLead, byFailure, byPrefixes, byShorterMatch, byOptionalLead]

function checkChoice(nodes: readonly Node[], tools: Tools): Verdict[] {
  const { analysis, trialRun } = tools
  const verdicts: Verdict[] = []
  const earlier: Alternative[] = []
  for (const node of nodes) {
    const leads = leadsOf(node, analysis).filter((lead) => !analysis.factsOf(lead.node).okEmpty)
    const later = {
      node,
      number: earlier.length + 1,
      leads: new Map(leads.map((lead) => [shapeOf(lead.node), lead])),
      optionalLeads: new Set(
        optionalLeadsOf(node, analysis, true).flatMap((lead) => (lead.commits ? shapeOf(lead.node) : [])),
      ),
      describe: () => describe(node, analysis),
    }
    const previous = earlier.at(-1)
    if (previous && !analysis.factsOf(previous.node).failEmpty && trialRun(previous.node, '').ended === 'ok') {
      // A second way to match nothing, as `optional` adds around `many`, is needless but harms no one.
      if (node.kind === 'succeed') return verdicts
      const mend = `Move alternative ${previous.number} to the end, or make it consume something.`
      return [...verdicts, unreachable(later, previous, 'succeeds even where it matches nothing', mend)]
    }
    const rivals = earlier.slice(-MAX_RIVALS)
    verdicts.push(CHECKS.reduce<Verdict>((found, check) => found ?? check(later, rivals, tools), undefined))
    earlier.push(later)
  }
  return verdicts
}

/** `a.or(b).or(c)` is one choice of three. A choice that is used elsewhere too is checked by itself. */
function alternativesOf(choice: ChoiceNode, isPartOfParent: (node: Node) => node is ChoiceNode): Node[] {
  const alternatives: Node[] = []
  const stack = [...choice.data.alternatives].reverse()
  for (let node; (node = stack.pop());) {
    if (!isPartOfParent(node)) alternatives.push(node)
    else for (const inner of [...node.data.alternatives].reverse()) stack.push(inner)
  }
  return alternatives
}

export const choices: Check = ({ analysis, rules, depthFirst }, trialRun) => {
  const tools = { analysis, trialRun, sentences: sentenceMaker(analysis) }
  const isPartOfParent = (node: Node): node is ChoiceNode => {
    const parents = analysis.parents.get(node)!
    const [parent] = parents
    if (node.kind !== 'choice' || parents.length !== 1 || parent?.kind !== 'choice') return false
    // An `optional` is one alternative to its author, and counting it as two would misnumber those after it.
    return node.data.alternatives.at(-1)?.kind !== 'succeed' || parent.data.alternatives.at(-1) === node
  }
  // As in `operator`: where any of some texts is forbidden, their order does not matter.
  const isForbiddenTexts = (node: ChoiceNode): boolean =>
    analysis.parents.get(node)![0]?.kind === 'notFollowedBy' &&
    analysis.parents.get(node)!.length === 1 &&
    node.data.alternatives.every(({ kind }) => kind === 'literal')
  return [...rules].flatMap(([node, rule]) =>
    node.kind === 'choice' && depthFirst.has(node) && !isForbiddenTexts(node) && !isPartOfParent(node)
      ? checkChoice(alternativesOf(node, isPartOfParent), tools).flatMap((found) => (found ? { ...found, rule } : []))
      : [],
  )
}
