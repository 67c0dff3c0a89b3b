// The sentence of an error: what was found, what was expected, and the messages.

import { END_OF_INPUT, hex } from '../input/source.js'
import type { ParseError } from './result.js'

const MAX_FOUND_LENGTH = 80
const WORD = /^[\p{L}\p{M}\p{N}_]*/u

const listed = (items: readonly string[]): string =>
  items.length === 1 ? items[0]! : `${items.slice(0, -1).join(', ')} or ${items.at(-1)}`

/** A token can be of any length. */
const clipped = (found: string): string =>
  found.length <= MAX_FOUND_LENGTH ? found : `${found.slice(0, MAX_FOUND_LENGTH).replace(/[\ud800-\udbff]$/, '')}…`

/** Whether `unexpected` only repeats what the code frame shows. */
function isUnderCaret({ unexpected, excerpt, offset }: ParseError): boolean {
  if (excerpt.kind === 'tokens') return false
  if (excerpt.kind === 'bytes') {
    const byte = excerpt.bytes[offset - excerpt.start]
    return unexpected === (byte === undefined ? END_OF_INPUT : `0x${hex(byte)}`)
  }
  const [first] = excerpt.after
  return (first === undefined ? [END_OF_INPUT, '"\\n"', '"\\r"'] : [JSON.stringify(first)]).includes(unexpected)
}

/**
 * A literal fails at its start, so its first character alone would read `unexpected "<"; expected "<"`. This gives
 * enough of the line to tell it from every expected literal: a whole word, or up to the character that differs.
 */
function telling(line: string, expected: readonly string[]): string {
  const chars = [...line]
  const quoted = (count: number): string => JSON.stringify(chars.slice(0, count).join(''))
  const beginsLiteral = (count: number): boolean => {
    const opening = quoted(count).slice(0, -1)
    return expected.some((item) => item.startsWith(opening))
  }
  let shared = 0
  while (shared < chars.length && beginsLiteral(shared + 1)) shared++
  const word = shared === 0 ? 0 : [...WORD.exec(line)![0]].length
  const isWordEnough = word > 0 && word >= shared && !expected.includes(quoted(word))
  return quoted(isWordEnough ? word : shared + 1)
}

export function errorMessage(error: ParseError): string {
  const { unexpected, expected, messages, excerpt } = error
  const isShown = isUnderCaret(error)
  // Where only a message objects, what happens to stand there is not the trouble.
  if (isShown && expected.length === 0 && messages.length > 0) return messages.join('; ')
  const found =
    isShown && excerpt.kind === 'text' && excerpt.after !== '' ? telling(excerpt.after, expected) : unexpected
  const wanted = expected.length === 0 ? [] : [`expected ${listed(expected)}`]
  return [`unexpected ${clipped(found)}`, ...wanted, ...messages].join('; ')
}
