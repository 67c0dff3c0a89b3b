// The two lines that show the input at an error.

import { hex } from '../input/source.js'
import type { Excerpt, ParseError } from './result.js'
import { type Glyph, glyphsOf } from './visible.js'

export interface CodeFrame {
  /** What stands in the margin: a line number or an offset. */
  readonly gutter: string
  readonly line: string
  /** The columns before the caret. */
  readonly indent: number
  readonly caret: string
}

const columnsOf = (glyphs: readonly Glyph[]): number => glyphs.reduce((sum, { width }) => sum + width, 0)

/** The leading glyphs that fit into `room` columns, with an ellipsis for the rest. */
function fitted(glyphs: readonly Glyph[], room: number): readonly Glyph[] {
  if (columnsOf(glyphs) <= room) return glyphs
  let used = 1
  const cut = glyphs.findIndex(({ width }) => (used += width) > room)
  return [...glyphs.slice(0, cut), { text: '…', width: 1, end: 0 }]
}

function textFrame({ before, after }: Extract<Excerpt, { kind: 'text' }>, gutter: string, room: number): CodeFrame {
  const glyphs = glyphsOf(before + after)
  const left = glyphs.filter(({ end }) => end <= before.length)
  const right = glyphs.slice(left.length)
  const roomOnLeft = room - Math.max(1, Math.min(columnsOf(right), Math.floor(room / 2)))
  const shownLeft = [...fitted(left.reverse(), roomOnLeft)].reverse()
  const indent = columnsOf(shownLeft)
  const line = [...shownLeft, ...fitted(right, room - indent)].map(({ text }) => text).join('')
  return { gutter, line, indent, caret: '^' }
}

function byteFrame({ start, bytes }: Extract<Excerpt, { kind: 'bytes' }>, offset: number): CodeFrame {
  const printable = bytes.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.')).join('')
  // At the end of the input the caret needs a place of its own before the text.
  const cells = offset - start < bytes.length ? bytes.map(hex) : [...bytes.map(hex), '  ']
  return {
    gutter: start.toString(16).toUpperCase().padStart(8, '0'),
    line: `${cells.join(' ')}  ${printable}`.trimEnd(),
    indent: (offset - start) * 3,
    caret: '^^',
  }
}

/** The least room for a line of text: enough for the longest escape on each side of the caret. */
const MIN_ROOM = 24

/** Tokens have no frame, since the text that they came from is not known. */
export function codeFrame({ excerpt, line, offset }: ParseError, width: number): CodeFrame | undefined {
  if (excerpt.kind === 'tokens') return undefined
  if (excerpt.kind === 'bytes') return byteFrame(excerpt, offset)
  const gutter = String(line)
  return textFrame(excerpt, gutter, Math.max(MIN_ROOM, width - `${gutter} | `.length))
}
