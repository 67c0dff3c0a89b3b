// How far from the margin a place in a text is. A tab goes on to the next multiple of 8, a form feed takes no room,
// and every other code point takes one place. A token is as far from it as its column says.

import type { Run } from '../core/machine/run.js'
import { tableOf } from './native.js'
import { placeAt } from './places.js'

const TAB_STOP = 8
const TAB = 9
const LF = 10
const FORM_FEED = 12
const CR = 13
const SPACE = 32

const widthAfter = (width: number, code: number): number =>
  code === TAB ? width + TAB_STOP - (width % TAB_STOP) : code === FORM_FEED ? width : width + 1

const isBlank = (unit: number): boolean => unit === SPACE || unit === TAB || unit === FORM_FEED
const isBreak = (unit: number): boolean => unit === LF || unit === CR

/** The indentation where the run stands, if only blanks lie between there and a line break; otherwise -1. */
function leadingWidth({ input, offset }: Run): number {
  const text = input as string
  let at = offset
  while (at > 0 && isBlank(text.charCodeAt(at - 1))) at--
  if (at === 0 || !isBreak(text.charCodeAt(at - 1))) return -1
  let width = 0
  while (at < offset) width = widthAfter(width, text.charCodeAt(at++))
  return width
}

/** What is known of a line, so that asking at every token of a long one is linear. Offsets count in the whole input. */
interface Line {
  scannedTo: number
  /** The offset after each tab and form feed, and by how much the width then exceeds the count of code points. */
  readonly ends: number[]
  readonly excesses: number[]
}

const MAX_KEPT_LINES = 64

function lineOf(run: Run, number: number): Line {
  const lines = tableOf<number, Line>(run, lineOf)
  let line = lines.get(number)
  if (line === undefined) {
    let start = run.offset
    while (start > 0 && !isBreak((run.input as string).charCodeAt(start - 1))) start--
    if (lines.size === MAX_KEPT_LINES) lines.clear()
    lines.set(number, (line = { scannedTo: start + run.source.shift, ends: [], excesses: [] }))
  }
  return line
}

/** How many of the sorted `offsets` are at most `limit`. */
function countUpTo(offsets: readonly number[], limit: number): number {
  let low = 0
  let high = offsets.length
  if (high === 0 || offsets[high - 1]! <= limit) return high
  while (low < high) {
    const middle = (low + high) >> 1
    if (offsets[middle]! <= limit) low = middle + 1
    else high = middle
  }
  return low
}

function widthWithinLine(run: Run): number {
  const { source } = run
  const place = source.locate(run.offset)
  const line = lineOf(run, place.line)
  const { ends, excesses } = line
  // In a stream, the input is a window that may begin in the middle of the line.
  for (let at = Math.max(0, line.scannedTo - source.shift); at < run.offset; at++) {
    const unit = (run.input as string).charCodeAt(at)
    if (unit !== TAB && unit !== FORM_FEED) continue
    const { column } = source.locate(at)
    ends.push(at + 1 + source.shift)
    excesses.push(widthAfter(column - 1 + (excesses.at(-1) ?? 0), unit) - column)
  }
  line.scannedTo = Math.max(line.scannedTo, place.offset)
  const passed = countUpTo(ends, place.offset)
  return place.column - 1 + (passed === 0 ? 0 : excesses[passed - 1]!)
}

export function startsLine(run: Run): boolean {
  const { kind, source, offset } = run
  if (kind !== 'tokens') return leadingWidth(run) >= 0
  return offset === 0 || source.locate(offset - 1).line < source.locate(offset).line
}

export function indentationAt(run: Run): number {
  if (run.kind === 'tokens') return placeAt(run, run.offset).column - 1
  const leading = leadingWidth(run)
  return leading < 0 ? widthWithinLine(run) : leading
}
