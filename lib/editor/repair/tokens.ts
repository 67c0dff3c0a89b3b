// A grammar without a lexer has no tokens, so a repair goes by those that most languages have.

export interface Token {
  readonly from: number
  readonly to: number
}

const WORD = /[\p{L}\p{N}\p{M}_$]/u
const TOKEN =
  /\d+\.\d+|[\p{L}\p{N}\p{M}_$]{1,150}|"(?:[^"\\\n]|\\.){0,150}"|'(?:[^'\\\n]|\\.){0,150}'|[-+*/%=<>!&|^]{1,4}|\S/gu

/** How far tokens are looked for, on either side of an error. */
const RANGE = 400

export const isWordCharacter = (char: string | undefined): boolean => char !== undefined && WORD.test(char)

function tokensBetween(text: string, from: number, to: number): Token[] {
  const found = text.slice(from, to).matchAll(TOKEN)
  return Array.from(found, ({ 0: { length }, index }) => ({ from: from + index, to: from + index + length }))
}

export const tokensAfter = (text: string, offset: number): Token[] => tokensBetween(text, offset, offset + RANGE)

/** The nearest first. None begins before `floor`. */
export function tokensBefore(text: string, offset: number, floor: number): Token[] {
  const from = Math.max(floor, offset - RANGE)
  // From the start of a line, since only there is it clear which quotes open a string.
  const lineStart = from === floor ? 0 : text.slice(from, offset - RANGE / 2).indexOf('\n') + 1
  return tokensBetween(text, from + lineStart, offset).reverse()
}

const isQuote = (token: string): boolean => /^["'`]$/.test(token)

/** The first quote on the last line of `text` that has no partner. */
export const openQuoteOf = (text: string): Token | undefined =>
  tokensBetween(text, Math.max(text.lastIndexOf('\n') + 1, text.length - RANGE), text.length).find(({ from, to }) =>
    isQuote(text.slice(from, to)),
  )

/** Whether inserting `insert` at `offset` leaves a quote open on a line where all were closed. */
export function opensString(text: string, offset: number, insert: string): boolean {
  const strays = (part: string): string[] => part.match(TOKEN)?.filter(isQuote) ?? []
  const [quote] = strays(insert)
  if (quote === undefined) return false
  const before = text
    .slice(Math.max(0, offset - RANGE), offset)
    .split('\n')
    .pop()!
  return !strays(before + text.slice(offset, offset + RANGE).split('\n')[0]!).includes(quote)
}

export function startOfWord(text: string, offset: number): number {
  let start = offset
  // Half of a surrogate pair is no letter by itself.
  for (let char; (char = [...text.slice(Math.max(0, start - 2), start)].at(-1)) && isWordCharacter(char);)
    start -= char.length
  return start
}

export function startOfBlanks(text: string, offset: number, floor: number): number {
  let start = offset
  while (start > floor && /\s/.test(text[start - 1]!)) start--
  return start
}
