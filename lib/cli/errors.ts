import { formatError } from '../core/errors/format-error.js'
import type { ParseError, Result } from '../core/errors/result.js'
import { visible } from '../core/errors/visible.js'
import type { Flags } from './call.js'
import { stderr, stdout } from './output.js'

/** Room for the line number beside a code frame. */
const GUTTER = 10
const MIN_WIDTH = 30

/** Prints the warnings of a result and then its errors, if it has any. */
export function printDiagnostics(result: Result<unknown>, flags: Flags): void {
  if (result.ok && result.warnings === undefined) return
  printErrors([...(result.warnings ?? []), ...(result.ok ? [] : result.errors)], flags)
  stderr.flush()
}

/** `remarks` has, for each error, what to add to its message. */
export function printErrors(errors: readonly ParseError[], flags: Flags, remarks: readonly string[] = []): void {
  stdout.flush()
  const width = stderr.columns === undefined ? undefined : Math.max(MIN_WIDTH, stderr.columns - GUTTER)
  const texts = errors.map((error, index) => {
    const text = formatError(error, { color: stderr.hasColor, width })
    return index < remarks.length ? text.replace(/$/m, () => `; ${visible(remarks[index]!)}`) : text
  })
  stderr.write(`${texts.join('\n\n')}\n`)
  const wantsCr = ({ expected, unexpected }: ParseError): boolean =>
    unexpected === '"\\n"' && expected.some((item) => /\\r|crlf/i.test(item))
  if (!flags['keep-crlf'] && errors.some(wantsCr))
    stderr.say('CRLF in the input is read as LF, unless you pass --keep-crlf.')
}
