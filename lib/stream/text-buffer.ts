import type { Excerpt, Position } from '../core/errors/result.js'
import { END_OF_INPUT, type Source } from '../core/input/source.js'
import { TEXT_WINDOW, TextSource } from '../core/input/text-source.js'
import { isLead, isTrail, type Text } from '../regex/open-text.js'
import type { InputBuffer } from './input-buffer.js'

/** A shorter piece takes in the next chunk, so that tiny chunks do not cost an object each. */
const MIN_PIECE = 256

interface Piece {
  readonly start: number
  readonly text: string
}

/** Unlike `+`, this gives a flat string, which is faster to index. */
const joined = (...parts: string[]): string => parts.join('')

/**
 * Text in pieces, since a string cannot grow without being copied whole. No boundary between pieces parts a
 * surrogate pair or a CRLF.
 */
export class TextBuffer implements InputBuffer, Text, Source {
  readonly kind = 'text'
  length = 0
  origin = 0
  start = 0
  ended = false
  private pieces: Piece[] = [{ start: 0, text: '' }]
  /** Those of the first few pieces. Each begins where the one before ends, so they are made in order. */
  private sources: TextSource[] = []
  /** The index of the piece that was last read. */
  private cursor = 0
  /** The first half of a surrogate pair, until the second comes. */
  private lead = ''

  constructor(
    private readonly keepBom: boolean,
    /** The place of `start`. */
    private place: Position,
  ) {}

  get shift(): number {
    return this.origin
  }

  get source(): Source {
    return this.pieces.length === 1 ? this.sourceOfPiece(0) : this
  }

  content(): string {
    if (this.pieces.length > 1) this.reset(this.slice(0, this.length))
    return this.pieces[0]!.text
  }

  append(chunk: string): void {
    const text = this.lead + chunk
    this.lead = isLead(text.charCodeAt(text.length - 1)) ? text.slice(-1) : ''
    this.extend(this.lead === '' ? text : text.slice(0, -1))
  }

  end(): void {
    this.extend(this.lead)
    this.ended = true
  }

  drop(wanted: number): number {
    const text = this.content()
    const count = isTrail(text.charCodeAt(wanted)) ? wanted - 1 : wanted
    this.place = this.sourceOfPiece(0).locate(count)
    this.origin += count
    this.length -= count
    this.start = 0
    this.reset(text.slice(count))
    return count
  }

  surrounds(offset: number): boolean {
    return offset + TEXT_WINDOW < this.length || /[\r\n]/.test(this.slice(offset, this.length))
  }

  unitAt(offset: number): number {
    const { text, start } = this.pieces[this.seek(offset)]!
    return text.charCodeAt(offset - start)
  }

  codePointAt(offset: number): number {
    const { text, start } = this.pieces[this.seek(offset)]!
    return text.codePointAt(offset - start)!
  }

  slice(from: number, to: number): string {
    const parts: string[] = []
    for (let index = this.seek(from), piece; (piece = this.pieces[index]) && piece.start < to; index++)
      parts.push(piece.text.slice(Math.max(0, from - piece.start), to - piece.start))
    return parts.length === 1 ? parts[0]! : parts.join('')
  }

  locate(offset: number): Position {
    const index = this.seek(offset)
    return this.sourceOfPiece(index).locate(offset - this.pieces[index]!.start)
  }

  found(offset: number): string {
    return offset < this.length ? JSON.stringify(String.fromCodePoint(this.codePointAt(offset))) : END_OF_INPUT
  }

  excerpt(offset: number): Excerpt {
    const from = Math.max(this.start, offset - TEXT_WINDOW - 2)
    return new TextSource(this.slice(from, offset + TEXT_WINDOW + 1), 0).excerpt(offset - from)
  }

  private reset(text: string): void {
    this.pieces = [{ start: 0, text }]
    this.sources = []
    this.cursor = 0
  }

  private extend(text: string): void {
    if (text === '') return
    if (this.origin + this.length === 0 && !this.keepBom && text.startsWith('\ufeff')) {
      this.start = 1
      this.place = { ...this.place, offset: 1 }
    }
    const { pieces, sources } = this
    const last = pieces.pop()!
    if (sources.length > pieces.length) sources.pop()
    if (last.text.length < MIN_PIECE) pieces.push({ start: last.start, text: joined(last.text, text) })
    else if (!last.text.endsWith('\r')) pieces.push(last, { start: this.length, text })
    else pieces.push({ start: last.start, text: last.text.slice(0, -1) }, { start: this.length - 1, text: '\r' + text })
    this.length += text.length
  }

  /** The index of the piece that holds `offset`, or of the last. */
  private seek(offset: number): number {
    const { pieces, cursor } = this
    const { start, text } = pieces[cursor]!
    if (offset >= start && offset < start + text.length) return cursor
    let low = 0
    for (let high = pieces.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1
      if (pieces[middle]!.start <= offset) low = middle
      else high = middle - 1
    }
    return (this.cursor = low)
  }

  private sourceOfPiece(index: number): TextSource {
    const { pieces, sources } = this
    for (let next = sources.length; next <= index; next++) {
      const { text } = pieces[next]!
      sources.push(
        next === 0
          ? new TextSource(text, this.start, this.place)
          : new TextSource(text, 0, sources[next - 1]!.locate(pieces[next - 1]!.text.length)),
      )
    }
    return sources[index]!
  }
}
