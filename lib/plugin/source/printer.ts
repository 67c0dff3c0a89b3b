// New code, put together from text and from excerpts of the source. An excerpt may be used more than once, and the
// source map leads every use back to it.

import { addSegment, GenMapping, setSourceContent, toEncodedMap } from '@jridgewell/gen-mapping'
import type { SourceFile } from './parse.js'

export interface Range {
  readonly start: number
  readonly end: number
}

/** Text, an excerpt, text that the map leads to the offset `at`, or several of these in a row. */
export type Code = string | Range | { readonly text: string; readonly at: number } | readonly Code[]

export interface Replacement extends Range {
  readonly code: () => Code
}

/** The source in `range`, with the outermost of the `replacements` that lie in it made. */
export function replaced(range: Range, replacements: readonly Replacement[]): Code {
  const inside = replacements.filter(({ start, end }) => start >= range.start && end <= range.end)
  const pieces: Code[] = []
  let at = range.start
  for (const { start, end, code } of inside.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < at) continue
    pieces.push({ start: at, end: start }, code())
    at = end
  }
  return [...pieces, { start: at, end: range.end }]
}

export const joined = (pieces: readonly Code[], separator: string): Code =>
  pieces.map((piece, index) => (index === 0 ? piece : [separator, piece]))

/** A source map of version 3. */
export interface SourceMap {
  version: 3
  sources: string[]
  sourcesContent: string[]
  names: string[]
  mappings: string
}

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g
const TOKEN = /\r\n?|[\n\u2028\u2029]|[\w$]+|\S/g

/** Finds the line and the column of an offset, both from 0. */
export function locator(text: string): (offset: number) => readonly [line: number, column: number] {
  const starts = [0, ...Array.from(text.matchAll(LINE_BREAK), (match) => match.index + match[0].length)]
  return (offset) => {
    let [low, high] = [0, starts.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (starts[middle]! <= offset) low = middle
      else high = middle - 1
    }
    return [low, offset - starts[low]!]
  }
}

export function print(root: Code, { text: source, name }: SourceFile): { code: string; map: SourceMap } {
  const mapping = new GenMapping()
  setSourceContent(mapping, name, source)
  const locate = locator(source)
  let [code, line, lineStart] = ['', 0, 0]
  const mark = (offset: number, origin: number): void =>
    addSegment(mapping, line, offset - lineStart, name, ...locate(origin))

  function write(text: string, origin: number | null): void {
    for (const { 0: token, index } of text.matchAll(origin === null ? LINE_BREAK : TOKEN)) {
      if (token.trim() === '') [line, lineStart] = [line + 1, code.length + index + token.length]
      else mark(code.length + index, origin! + index)
    }
    code += text
  }

  function emit(piece: Code): void {
    if (typeof piece === 'string') return write(piece, null)
    if ('start' in piece) return write(source.slice(piece.start, piece.end), piece.start)
    if (!('text' in piece)) return piece.forEach(emit)
    mark(code.length, piece.at)
    write(piece.text, null)
  }

  emit(root)
  const { mappings } = toEncodedMap(mapping)
  return { code, map: { version: 3, sources: [name], sourcesContent: [source], names: [], mappings } }
}
