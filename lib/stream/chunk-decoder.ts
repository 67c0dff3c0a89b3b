import type { Failure } from '../core/errors/result.js'
import { encodingOf, strictDecoder, undecodable } from '../core/input/decode.js'
import { BYTE_WINDOW } from '../core/input/source.js'

type Decoder = ReturnType<typeof strictDecoder>

const STREAM = { stream: true }
/** The most that is ever gone through a byte at a time, in search of an invalid one. */
const BLOCK = 2 ** 16
/** Longer than any character in any encoding. */
const TAIL = 8
const MARKS = [
  [0xef, 0xbb, 0xbf],
  [0xff, 0xfe],
  [0xfe, 0xff],
]

function concatenated(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length)
  both.set(first)
  both.set(second, first.length)
  return both
}

const mayBecomeMark = (bytes: Uint8Array): boolean =>
  MARKS.some((mark) => bytes.length < mark.length && bytes.every((byte, at) => byte === mark[at]))

/** The length of `bytes` without a last UTF-8 sequence that may be unfinished. */
function utf8Boundary(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at]! >= 0x80; at--)
    if (bytes[at]! >= 0xc0) return at
  return bytes.length
}

/**
 * Decodes bytes as they come. It gives all the text before an invalid sequence and knows that sequence's offset,
 * neither of which `TextDecoder` does.
 */
export class ChunkDecoder {
  /** It has met invalid bytes, and gives no more text. */
  failed = false
  /** `bulk` goes first and finds out whether a block is valid. `careful` only ever fails on a single byte. */
  private decoders: { readonly bulk: Decoder; readonly careful: Decoder } | null = null
  /** The last few bytes: all of them until the encoding is known, and those around the fault after one. */
  private recent: Uint8Array = new Uint8Array(0)
  private received = 0
  /** The offset after the last whole character. */
  private settled = 0

  constructor(private readonly named: string | undefined) {}

  decode(bytes: Uint8Array, isLast: boolean): string {
    let rest = bytes
    if (this.decoders === null) {
      rest = concatenated(this.recent, bytes)
      const isUnsure = !isLast && mayBecomeMark(rest)
      this.recent = isUnsure ? rest : new Uint8Array(0)
      if (isUnsure) return ''
      const encoding = encodingOf(rest, this.named)
      this.decoders = { bulk: strictDecoder(encoding), careful: strictDecoder(encoding) }
    }
    let text = ''
    for (let at = 0; at < rest.length && !this.isDescribed(); at += BLOCK) {
      const block = rest.subarray(at, at + BLOCK)
      if (!this.failed) text += this.decodeBlock(block)
      this.received += block.length
      this.recent = this.failed
        ? concatenated(this.recent, block)
        : concatenated(this.recent.subarray(-4 * TAIL), block.subarray(-4 * TAIL)).subarray(-4 * TAIL)
    }
    return isLast ? text + this.carefully(undefined, 0) : text
  }

  /** Whether it has failed and holds all the bytes that the failure shows. */
  isDescribed(): boolean {
    return this.failed && this.received >= this.settled + BYTE_WINDOW
  }

  failure(source: string | undefined): Failure<never> {
    const origin = this.received - this.recent.length
    return undecodable(this.recent, this.settled - origin, this.decoders!.bulk.encoding, source, origin)
  }

  private decodeBlock(block: Uint8Array): string {
    const { bulk, careful } = this.decoders!
    let text = ''
    let at = 0
    const takeByte = (): string => this.carefully(block.subarray(at, ++at), this.received + at)
    try {
      if (bulk.encoding === 'utf-8') {
        // Whole characters go through the one-call path, which is several times faster than the streaming one.
        while (at < block.length && this.settled < this.received + at && !this.failed) text += takeByte()
        if (this.failed) return text
        const end = Math.max(at, utf8Boundary(block))
        text += bulk.decode(block.subarray(at, end))
        if (end > at) this.settled = this.received + end
        at = end
      } else {
        bulk.decode(block, STREAM)
        at = Math.max(0, block.length - TAIL)
        text = careful.decode(block.subarray(0, at), STREAM)
        if (text !== '') this.settled = this.received + at
      }
    } catch {
      // The loop below finds the place.
    }
    while (at < block.length && !this.failed) text += takeByte()
    return text
  }

  /** Decodes one byte, which ends at offset `end`, or with `undefined` the end of the input. */
  private carefully(byte: Uint8Array | undefined, end: number): string {
    if (this.failed) return ''
    try {
      const text = this.decoders!.careful.decode(byte, { stream: byte !== undefined })
      if (text !== '') this.settled = end
      return text
    } catch {
      this.failed = true
      return ''
    }
  }
}
