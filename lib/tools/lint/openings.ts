// What the graph alone says about how a parser begins.

import type { Analysis } from '../../analysis/analyse.js'
import { rangesOf } from '../../core/graph/char-set.js'
import type { Hook, Node, NodeOfKind } from '../../core/graph/node.js'
import { known, type KnownLeaf } from '../../core/graph/vocabulary.js'

const MAX_STEPS = 100
const MAX_OPTIONAL_LEADS = 400
const MAX_PREFIXES = 128

/** A parser that has to match first for another to match. */
export interface Lead {
  readonly node: Node
  /** The other succeeds whenever this does. */
  readonly suffices: boolean
  /** Once this has consumed input, so has the other, however it ends. */
  readonly commits: boolean
}

const PLAIN_ROLES: readonly Hook['role'][] = ['memo', 'context', 'trace']

/** `node`, what it begins with, what that begins with, and so on. */
export function leadsOf(node: Node, { childrenOf, factsOf }: Analysis): Lead[] {
  const leads: Lead[] = []
  const neverFails = (part: Node): boolean => !factsOf(part).failEmpty && !factsOf(part).failConsumed
  let { suffices, commits } = { suffices: true, commits: true }
  for (let at: Node | undefined = node; at !== undefined && leads.length < MAX_STEPS;) {
    leads.push({ node: at, suffices, commits })
    const step = known(at)
    switch (step.kind) {
      case 'seq':
        suffices &&= step.data.items.slice(1).every(neverFails)
        break
      case 'repeat':
        if (typeof step.data.collect !== 'object' && (step.data.min === 0 || step.data.link?.role === 'until'))
          return leads
        suffices &&= !factsOf(at).failConsumed
        break
      case 'attempt':
        commits = false
        break
      case 'around':
        if (!PLAIN_ROLES.includes(step.data.role)) return leads
        break
      case 'engine':
        if (step.data.name === 'parallel') return leads
        break
      case 'map':
      case 'capture':
      case 'label':
      case 'rule':
        break
      default:
        step satisfies KnownLeaf | NodeOfKind<'choice' | 'gen' | 'chain' | 'lookAhead' | 'notFollowedBy'>
        return leads
    }
    at = childrenOf(at)[0]
  }
  return leads
}

/**
 * What `node` begins with in one alternative or another of its opening choice, as in `seq(optional(not), like)`.
 * Without `entersRules`, only a choice that is written in place counts.
 */
export function optionalLeadsOf(node: Node, analysis: Analysis, entersRules: boolean): Lead[] {
  const found: Lead[] = []
  const open = (leads: readonly Lead[], commits: boolean): Lead[] => {
    const last = leads.at(-1)!
    if (last.node.kind !== 'choice' || (!entersRules && leads.some((lead) => lead.node.kind === 'rule'))) return []
    return last.node.data.alternatives.map((node) => ({ node, suffices: false, commits: commits && last.commits }))
  }
  const alternatives = open(leadsOf(node, analysis), true)
  for (const { node: alternative, commits } of alternatives) {
    // Left recursion has a finding of its own.
    if (alternative === node) return []
    if (found.length > MAX_OPTIONAL_LEADS) break
    const leads = leadsOf(alternative, analysis)
    for (const lead of leads) found.push({ node: lead.node, suffices: false, commits: commits && lead.commits })
    for (const next of open(leads, commits)) alternatives.push(next)
  }
  return found
}

/** Texts such that every match of `node` begins with one, or `null` if no short list is known. */
export function prefixesOf(node: Node, analysis: Analysis): string[] | null {
  const { okEmpty, first } = analysis.factsOf(node)
  if (okEmpty) return null
  const start = leadsOf(node, analysis).at(-1)!.node
  if (start.kind === 'literal' && start.data.text !== '') return [start.data.text]
  const ranges = rangesOf(first)
  if (ranges.length === 0 || ranges.reduce((size, [from, to]) => size + to - from + 1, 0) > MAX_PREFIXES) return null
  return ranges.flatMap(([from, to]) =>
    Array.from({ length: to - from + 1 }, (_, at) => String.fromCharCode(from + at)),
  )
}
