// How far from the margin a place in a text is. A tab goes on to the next multiple of 8, a form feed takes no room,
// and every other code point takes one place.

import type { Run } from '../core/run.js'
import { tableOf } from './native.js'

const TAB_STOP = 8
const TAB = 9
const LF = 10
const FORM_FEED = 12
const CR = 13
const SPACE = 32

function widthAfter(text: string, from: number, to: number, widthBefore: number): number {
  let width = widthBefore
  for (let at = from; at < to; at++) {
    const code = text.codePointAt(at)!
    if (code === TAB) width += TAB_STOP - (width % TAB_STOP)
    else if (code !== FORM_FEED) width++
    if (code > 0xffff) at++
  }
  return width
}

const isBlank = (unit: number): boolean => unit === SPACE || unit === TAB || unit === FORM_FEED
const isBreak = (unit: number): boolean => unit === LF || unit === CR

/** The indentation where the run stands, if only blanks lie between there and a line break; otherwise -1. */
export function leadingWidth({ input, offset }: Run): number {
  const text = input as string
  let start = offset
  while (start > 0 && isBlank(text.charCodeAt(start - 1))) start--
  return start > 0 && isBreak(text.charCodeAt(start - 1)) ? widthAfter(text, start, offset, 0) : -1
}

function widthFromLineStart({ input, offset, source, options }: Run): number {
  const text = input as string
  let start = offset
  while (start > 0 && !isBreak(text.charCodeAt(start - 1))) start--
  if (start > 0) return widthAfter(text, start, offset, 0)
  // The text may begin with a byte-order mark, or be a window that begins in the middle of a line.
  if (offset > 0 && text.startsWith('\ufeff') && !options.keepBom) start++
  return widthAfter(text, start, offset, source.locate(start).column - 1)
}

interface Measured {
  readonly offset: number
  readonly column: number
  readonly width: number
}

/** Goes on from the furthest place measured on the line, so that asking at every token of a long line is linear. */
function widthWithinLine(run: Run): number {
  const { offset, line, column } = run.source.locate(run.offset)
  const furthest = tableOf<number, Measured>(run, widthWithinLine)
  const known = furthest.get(line)
  const from = known === undefined ? -1 : run.offset - (offset - known.offset)
  const text = run.input as string
  if (known !== undefined && from > run.offset) {
    const isPlain = from <= text.length && !/[\t\f]/.test(text.slice(run.offset, from))
    return isPlain ? known.width - (known.column - column) : widthFromLineStart(run)
  }
  const width = from < 0 ? widthFromLineStart(run) : widthAfter(text, from, run.offset, known!.width)
  if (known === undefined) furthest.clear()
  furthest.set(line, { offset, column, width })
  return width
}

export function indentationAt(run: Run): number {
  const leading = leadingWidth(run)
  return leading < 0 ? widthWithinLine(run) : leading
}
