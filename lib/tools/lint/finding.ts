import type { Survey } from '../survey.js'
import type { TrialRun } from './trial-run.js'

/**
 * A mistake that `lint` has found. Its texts are safe to print.
 *
 * @example
 * import { type Finding, lint } from 'fourfold/tools'
 * const findings: Finding[] = lint(P.rule('dashes', () => P.many(P.optional(P.char('-'))))).findings
 * findings.map(({ kind, rule }) => [kind, rule]) // => [['empty-loop', 'dashes']]
 */
export interface Finding {
  readonly kind: 'left-recursion' | 'empty-loop' | 'unreachable' | 'common-prefix'
  /** The nearest named rule around the mistake, if there is one. */
  readonly rule: string | undefined
  readonly message: string
  readonly mend: string
}

export type Check = (survey: Survey, trialRun: TrialRun) => Finding[]
