import type { Excerpt, Position } from '../errors/result.js'
import { originOf } from '../options.js'
import { END_OF_INPUT, type Source } from './source.js'

/** How many UTF-16 units an excerpt keeps on each side of an error. */
export const TEXT_WINDOW = 120

/** The place of every so many units is kept, so that going back costs no more than scanning so many. */
const STRIDE = 1024

const PAIR = /[\ud800-\udbff][\udc00-\udfff]/g

/** Lines and columns on demand, in time linear in the text however often and in whatever order they are asked for. */
export class TextSource implements Source {
  private readonly milestones: Position[]
  private latest: Position

  /** `origin` is the place of `text[start]`, for a text that is a window on a longer one. */
  constructor(
    private readonly text: string,
    readonly start: number,
    private readonly origin: Position = originOf({}, start),
  ) {
    this.milestones = [(this.latest = origin)]
  }

  get shift(): number {
    return this.origin.offset - this.start
  }

  slice(start: number, end: number): string {
    return this.text.slice(start, end)
  }

  locate(offset: number): Position {
    const { milestones, latest, start, shift } = this
    const index = Math.max(0, Math.floor((offset - start) / STRIDE))
    while (milestones.length <= index)
      milestones.push(this.advance(milestones.at(-1)!, start + milestones.length * STRIDE))
    const milestone = milestones[index]!
    const isNearer = latest.offset > milestone.offset && latest.offset <= offset + shift
    // A copy, since the caller may change it.
    return { ...(this.latest = this.advance(isNearer ? latest : milestone, offset)) }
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

  /** The place of `offset`, from an earlier one. `indexOf` is about twice as fast as a loop over the units. */
  private advance({ offset: known, line, column }: Position, offset: number): Position {
    const { text, shift } = this
    const from = known - shift
    const part = text.slice(from, offset)
    let lineStart = from
    for (let at = -1; (at = part.indexOf('\n', at + 1)) >= 0; line++) lineStart = from + at + 1
    for (let at = -1; (at = part.indexOf('\r', at + 1)) >= 0;) {
      if (text[from + at + 1] === '\n') continue
      lineStart = Math.max(lineStart, from + at + 1)
      line++
    }
    // From one unit earlier, which may be the first half of a pair.
    const pairs = text.slice(Math.max(this.start, lineStart - 1), offset).match(PAIR)?.length ?? 0
    return { offset: offset + shift, line, column: (lineStart > from ? 1 : column) + offset - lineStart - pairs }
  }
}
