import type { Excerpt, Position } from './result.js'
import { END_OF_INPUT, type Source } from './source.js'

/** How many UTF-16 units an excerpt keeps on each side of an error. */
export const TEXT_WINDOW = 120

/** How many of the sorted `offsets` are at most `limit`. */
export function countUpTo(offsets: readonly number[], limit: number): number {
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

/** Lines and columns on demand. Each stretch of text is scanned once, however often and in whatever order it is asked. */
export class TextSource implements Source {
  private readonly lineStarts: number[] = []
  /** The offset after each surrogate pair, which takes two units and one column. */
  private readonly pairEnds: number[] = []
  // The next of each that is not indexed yet: -1 before the first search, and `Infinity` when there is none.
  private nextLf = -1
  private nextCr = -1
  private nextPairEnd = -1

  /** `origin` is the place of `text[start]`, for a text that is a window on a longer one. */
  constructor(
    private readonly text: string,
    readonly start: number,
    private readonly origin: Position = { offset: start, line: 1, column: 1 },
  ) {}

  get shift(): number {
    return this.origin.offset - this.start
  }

  slice(start: number, end: number): string {
    return this.text.slice(start, end)
  }

  locate(offset: number): Position {
    const { lineStarts, pairEnds, origin, start } = this
    this.indexLines(offset)
    this.indexPairs(offset)
    const breaks = countUpTo(lineStarts, offset)
    const lineStart = breaks === 0 ? start : lineStarts[breaks - 1]!
    const pairs = countUpTo(pairEnds, offset) - countUpTo(pairEnds, lineStart)
    return {
      offset: origin.offset + offset - start,
      line: origin.line + breaks,
      column: (breaks === 0 ? origin.column : 1) + offset - lineStart - pairs,
    }
  }

  /** The place where the line of `offset` starts, which needs no search for surrogate pairs. */
  lineOf(offset: number): Position {
    this.indexLines(offset)
    const { origin, lineStarts } = this
    const breaks = countUpTo(lineStarts, offset)
    return breaks === 0
      ? origin
      : { offset: lineStarts[breaks - 1]! + this.shift, line: origin.line + breaks, column: 1 }
  }

  found(offset: number): string {
    return offset < this.text.length
      ? JSON.stringify(String.fromCodePoint(this.text.codePointAt(offset)!))
      : END_OF_INPUT
  }

  excerpt(offset: number): Excerpt {
    const { text } = this
    // Between the two halves of a CRLF, the line is the one that they end.
    const at = text[offset] === '\n' && text[offset - 1] === '\r' ? offset - 1 : offset
    let before = text
      .slice(Math.max(this.start, at - TEXT_WINDOW - 1), at)
      .split(/[\r\n]/)
      .pop()!
    let after = text.slice(at, at + TEXT_WINDOW + 1).split(/[\r\n]/)[0]!
    if (before.length > TEXT_WINDOW) before = '…' + before.slice(1).replace(/^[\udc00-\udfff]/, '')
    if (after.length > TEXT_WINDOW) after = after.slice(0, -1).replace(/[\ud800-\udbff]$/, '') + '…'
    return { kind: 'text', before, after }
  }

  private find(char: string, from: number): number {
    const at = this.text.indexOf(char, from)
    return at < 0 ? Infinity : at
  }

  private indexLines(offset: number): void {
    let lf = this.nextLf < 0 ? this.find('\n', this.start) : this.nextLf
    let cr = this.nextCr < 0 ? this.find('\r', this.start) : this.nextCr
    while (lf < offset || cr < offset) {
      if (lf < cr) {
        this.lineStarts.push(lf + 1)
        lf = this.find('\n', lf + 1)
      } else {
        if (lf !== cr + 1) this.lineStarts.push(cr + 1)
        cr = this.find('\r', cr + 1)
      }
    }
    this.nextLf = lf
    this.nextCr = cr
  }

  private indexPairs(offset: number): void {
    if (this.nextPairEnd > offset) return
    const pair = /[\ud800-\udbff][\udc00-\udfff]/g
    pair.lastIndex = Math.max(this.start, this.nextPairEnd)
    while (this.nextPairEnd <= offset) {
      if (this.nextPairEnd >= 0) this.pairEnds.push(this.nextPairEnd)
      this.nextPairEnd = pair.test(this.text) ? pair.lastIndex : Infinity
    }
  }
}
