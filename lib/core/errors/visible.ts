// Text as a terminal will show it.

import { eastAsianWidth } from 'get-east-asian-width'

/** Controls, direction overrides, other invisible formatting and lone surrogates. Joiners and tags belong to words and emoji. */
const UNSAFE = /(?!\u200c|\u200d|[\u{e0020}-\u{e007f}])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u
const EMOJI = /^\p{Emoji_Presentation}|^\p{Emoji}\ufe0f|^\p{Emoji_Modifier_Base}\p{Emoji_Modifier}/u
const TAB_STOP = 4

function escaped(char: string): string {
  if (char < ' ') return JSON.stringify(char).slice(1, -1)
  const hex = char.codePointAt(0)!.toString(16)
  return hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`
}

/** `text` with everything that a terminal would act on, or not show, written as an escape. */
export const visible = (text: string): string => String(text).replace(UNSAFE, escaped)

/** What a reader sees as one character, and how many columns it takes. */
export interface Glyph {
  readonly text: string
  readonly width: number
  /** Where it ends in the line. */
  readonly end: number
}

function widthOf(cluster: string): number {
  if (EMOJI.test(cluster)) return 2
  let width = 0
  for (const char of cluster) if (!ZERO_WIDTH.test(char)) width += eastAsianWidth(char.codePointAt(0)!)
  return width
}

let segmenter: Intl.Segmenter | undefined

function clustersOf(line: string): string[] {
  if (typeof Intl === 'undefined' || Intl.Segmenter === undefined) return [...line]
  return Array.from((segmenter ??= new Intl.Segmenter()).segment(line), ({ segment }) => segment)
}

/** Tabs become spaces, so that a caret lines up whatever the terminal's tab stops are. */
export function glyphsOf(line: string): Glyph[] {
  let column = 0
  let end = 0
  return clustersOf(line).map((cluster) => {
    const text = cluster === '\t' ? ' '.repeat(TAB_STOP - (column % TAB_STOP)) : visible(cluster)
    const width = widthOf(text)
    column += width
    end += cluster.length
    return { text, width, end }
  })
}
