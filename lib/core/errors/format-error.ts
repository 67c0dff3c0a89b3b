import { checkedOptions } from '../options.js'
import { codeFrame } from './code-frame.js'
import { errorMessage } from './error-message.js'
import { GrammarError } from './grammar-error.js'
import type { ParseError, Position } from './result.js'
import { visible } from './visible.js'

/** How `formatError` lays a message out. */
export interface FormatOptions {
  /** Whether to use a terminal's colours. The default is not to. */
  readonly color?: boolean | undefined
  /** How many columns a line of text may take in the code frame. The default is 100. */
  readonly width?: number | undefined
}

const SHOWN_CONTEXTS = 5

const BOLD = '1'
const DIM = '2'
const BOLD_RED = '1;31'
const BOLD_YELLOW = '1;33'

/** The likely slips are a whole result, its `errors`, and what `parseOrThrow` throws. */
function checkError(error: ParseError): void {
  if ((error as Partial<ParseError> | null | undefined)?.excerpt !== undefined) return
  throw new GrammarError('formatError takes one error of a failed parse, such as result.error.')
}

/**
 * The message for an error or a warning: its place, what was found and what was expected, the input with a caret under the place,
 * and the contexts that it lies in. Control characters come out as escapes, so it is safe to print.
 *
 * @example
 * const result = P.parse(P.seq(P.letter, P.digit), 'a?', { source: 'cell.txt' })
 * const lines = result.ok ? [] : P.formatError(result.error).split('\n')
 * lines // => ['cell.txt:1:2: unexpected "?"; expected digit', '1 | a?', '  |  ^']
 */
export function formatError(error: ParseError, options: FormatOptions = {}): string {
  checkError(error)
  const { color = false, width = 100 } = checkedOptions(options)
  const paint = (style: string, text: string): string => (color ? `\x1b[${style}m${text}\x1b[0m` : text)
  const isBytes = error.excerpt.kind === 'bytes'
  const placeOf = ({ offset, line, column }: Position): string => (isBytes ? `offset ${offset}` : `${line}:${column}`)

  const place = `${visible(error.source ?? 'input')}:${isBytes ? ' ' : ''}${placeOf(error)}:`
  const isWarning = error.severity === 'warning'
  const message = isWarning
    ? `${paint(BOLD_YELLOW, 'warning:')} ${visible(error.messages.join('; '))}`
    : visible(errorMessage(error))
  const lines = [`${paint(BOLD, place)} ${message}`]
  const frame = codeFrame(error, width)
  if (frame !== undefined) {
    const { gutter, line, indent, caret } = frame
    lines.push(
      paint(DIM, `${gutter} |`) + (line === '' ? '' : ` ${line}`),
      `${paint(DIM, `${' '.repeat(gutter.length)} |`)} ${' '.repeat(indent)}${paint(isWarning ? BOLD_YELLOW : BOLD_RED, caret)}`,
    )
  }
  for (const context of error.context.slice(0, SHOWN_CONTEXTS))
    lines.push(`in the ${visible(context.name)} that starts at ${placeOf(context)}`)
  if (error.context.length > SHOWN_CONTEXTS) lines.push('and in others further out')
  return lines.join('\n')
}
