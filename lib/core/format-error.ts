import type { ParseError } from './result.js'

/** The message for an error: its place, what was found and what was expected. */
export function formatError(error: ParseError): string {
  const expected = error.expected.length === 0 ? [] : [`expected ${error.expected.join(' or ')}`]
  const says = [`unexpected ${error.unexpected}`, ...expected, ...error.messages]
  return `${error.source ?? 'input'}:${error.line}:${error.column}: ${says.join('; ')}`
}
