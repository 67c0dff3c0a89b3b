// Where something starts and where it ends. In text those are one question; between two tokens there is a gap.

import type { Position } from '../core/errors/result.js'
import type { Run } from '../core/machine/run.js'
import type { TokenOptions } from '../core/options.js'

type Place = Omit<Position, 'offset'>

/** The fields that the usual lexers give their tokens. */
type Token = Partial<
  Record<'column' | 'col' | 'startColumn' | 'endLine' | 'endColumn', number> &
    Record<'text' | 'image' | 'value', unknown>
> | null

export function placeAt(run: Run, offset: number): Position {
  const { input } = run
  // After a CR, the line depends on whether an LF follows; and a token carries its own place.
  if (offset >= input.length && (run.kind === 'tokens' || input[offset - 1] === '\r')) run.atEnd()
  return run.source.locate(offset)
}

function placeAfterText({ line, column }: Place, text: string): Place {
  const lines = text.split(/\r\n?|\n/)
  return { line: line + lines.length - 1, column: (lines.length > 1 ? 1 : column) + [...lines.at(-1)!].length }
}

/** `undefined` if the token does not tell. */
function endOfToken(run: Run, index: number): Place | undefined {
  const token = run.input[index] as Token
  const { position, end } = (run.options.tokens ?? {}) as TokenOptions<Token>
  if (end) return end(token)
  if ((position ?? token?.column ?? token?.col ?? token?.startColumn) === undefined) return undefined
  const start = run.source.locate(index)
  const { text, image, value, endLine = start.line, endColumn, startColumn } = token ?? {}
  const written = text ?? image
  if (typeof written === 'string') return placeAfterText(start, written)
  // Beside a `startColumn`, as Chevrotain has them, it is the column of the last character.
  if (endColumn !== undefined) return { line: endLine, column: endColumn + (startColumn === undefined ? 0 : 1) }
  return typeof value === 'string' || typeof value === 'number' ? placeAfterText(start, String(value)) : undefined
}

/** The place just after what comes before `offset`. */
export function endAt(run: Run, offset: number): Position {
  const end = run.kind === 'tokens' && offset > 0 ? endOfToken(run, offset - 1) : undefined
  return end ? { offset: offset + run.source.shift, line: end.line, column: end.column } : placeAt(run, offset)
}
