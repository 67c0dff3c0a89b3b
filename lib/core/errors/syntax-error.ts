import { formatError } from './format-error.js'
import type { Failure, ParseError } from './result.js'

/** What `parseOrThrow` throws: a `SyntaxError` whose message is `formatError(error)`. */
export interface ParseSyntaxError extends SyntaxError {
  readonly error: ParseError
  readonly errors: ParseError[]
}

export const syntaxErrorOf = ({ error, errors }: Failure): ParseSyntaxError =>
  Object.assign(new SyntaxError(formatError(error)), { error, errors })
