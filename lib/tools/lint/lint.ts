import { nodeOf } from '../../core/graph/build.js'
import type { AnyParser } from '../../core/graph/parser.js'
import { checkRules } from '../broken-rules.js'
import { describe } from '../describe.js'
import type { SampleOptions } from '../samples.js'
import { surveyOf } from '../survey.js'
import { viewOf } from '../view.js'
import { choices } from './choices.js'
import type { Finding } from './finding.js'
import { emptyLoops, leftRecursion } from './loops.js'
import { trialRunner } from './trial-run.js'

/**
 * A part of a grammar that `lint` could not see all of.
 *
 * @example
 * import { lint, type Unseen } from 'fourfold/tools'
 * const run = P.rule('run', () => P.digit.chain((n) => P.count(Number(n), P.letter)))
 * const unseen: Unseen[] = lint(run).unseen
 * unseen // => [{ kind: 'chain', rule: 'run', after: 'digit' }]
 */
export interface Unseen {
  /** A `rule` is unseen if its definition gives no parser, or if it lies past the number of rules that are opened. */
  readonly kind: 'do-block' | 'chain' | 'rule'
  /** The nearest named rule, if there is one. */
  readonly rule: string | undefined
  /** The part that was seen, in short. What follows it depends on a parsed value. */
  readonly after: string
}

const distinct = <T>(items: readonly T[]): T[] => [
  ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
]

/**
 * Looks for left recursion, loops that cannot end, and alternatives that are never reached or need `attempt`.
 * It runs each do-block up to the first value that depends on the input; `samples` take it further.
 *
 * @example
 * import { lint } from 'fourfold/tools'
 * const { findings } = lint(P.rule('type', () => P.choice(P.string('in'), P.string('int'))))
 * findings.map(({ kind, rule }) => [kind, rule]) // => [['unreachable', 'type']]
 */
export function lint(
  parser: AnyParser,
  options: SampleOptions = {},
): { readonly findings: Finding[]; readonly unseen: Unseen[] } {
  checkRules(nodeOf(parser), { needsParsers: false })
  const view = viewOf(nodeOf(parser), options)
  const survey = surveyOf(view)
  const trialRun = trialRunner(survey.analysis)
  const findings = [leftRecursion, emptyLoops, choices].flatMap((check) => check(survey, trialRun))
  const unseen = [...survey.rules].flatMap(([node, rule]): Unseen[] => {
    const gap = view.gaps.get(node)
    if (gap !== undefined) return [{ kind: gap.kind, rule, after: describe(gap.after, survey.analysis) }]
    return survey.analysis.isUnopened(node) ? [{ kind: 'rule', rule, after: 'nothing' }] : []
  })
  return { findings: distinct(findings), unseen: distinct(unseen) }
}
