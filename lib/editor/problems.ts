import { errorMessage } from '../core/errors/error-message.js'
import type { ParseError } from '../core/errors/result.js'
import { visible } from '../core/errors/visible.js'
import type { Range } from './highlight/marks.js'
import { describeFix } from './repair/describe.js'
import type { Edit } from './repair/edits.js'
import type { FixableError } from './repair/mend.js'
import { tokensAfter } from './repair/tokens.js'

/** An error or a warning as an editor shows it. */
export interface Problem extends Range {
  readonly severity: 'error' | 'warning'
  readonly message: string
  readonly fix?: { readonly title: string; readonly edits: readonly Edit[] }
}

const VERBS: Readonly<Record<string, string>> = { inserting: 'insert', deleting: 'delete', replacing: 'replace' }

function titleOf(error: FixableError, text: string): string {
  const steps = error.fix.map((edit) =>
    describeFix({ ...error, expected: [], fix: [edit] }, text).replace(/^\w+/, (verb) => VERBS[verb] ?? verb),
  )
  return visible(steps.join(' and ').replace(/^\w/, (letter) => letter.toUpperCase()))
}

export function problemOf(error: ParseError | FixableError, text: string): Problem {
  const { offset: from, severity = 'error' } = error
  const [token] = tokensAfter(text, from)
  const hasFix = 'fix' in error && error.fix.length > 0
  return {
    from,
    to: token?.from === from ? token.to : from,
    severity,
    message: visible(errorMessage(error)),
    ...(hasFix && { fix: { title: titleOf(error, text), edits: error.fix } }),
  }
}

/** Words for whatever a grammar has thrown. */
export function describeThrown(thrown: unknown): string {
  try {
    const { name, message } = (thrown ?? {}) as Partial<Error>
    return visible(
      name === 'GrammarError' ? `A mistake in the grammar: ${message}` : `The grammar threw ${String(thrown)}`,
    )
  } catch {
    return 'The grammar threw an exception'
  }
}
