// The one place where a file becomes text: its encoding, its byte-order mark and its line endings.

import { hex } from '../core/input/source.js'
import { ChunkDecoder } from '../stream/chunk-decoder.js'
import type { Flags } from './call.js'
import { REJECTED, Stop } from './exit.js'

const SNIFFED_BYTES = 512

/** UTF-16 without its mark is mostly valid UTF-8, so a grammar that takes any character would misread it in silence. */
function unmarkedUtf16(start: Uint8Array): string | undefined {
  if (start[0]! >= 0xfe || start[0] === 0xef) return undefined
  const pairs = Math.min(start.length, SNIFFED_BYTES) >> 1
  const zeros = [0, 0]
  for (let at = 0; at < 2 * pairs; at++) if (start[at] === 0) zeros[at % 2]!++
  const isHighByte = (side: number): boolean => pairs > 1 && zeros[side]! > pairs / 2 && zeros[1 - side]! < pairs / 8
  return isHighByte(1) ? 'utf-16le' : isHighByte(0) ? 'utf-16be' : undefined
}

function checkStart(start: Uint8Array, name: string, encoding: string | undefined): void {
  if (/^(FFFE0000|0000FEFF)/.test(Array.from(start.subarray(0, 4), hex).join('')))
    throw new Stop(REJECTED, `${name} is in UTF-32, which --encoding cannot read`, 'Save it as UTF-8.')
  const guess = encoding === undefined ? unmarkedUtf16(start) : undefined
  if (guess !== undefined)
    throw new Stop(
      REJECTED,
      `${name} looks like UTF-16 without a byte-order mark`,
      `Pass --encoding ${guess} if it is, and --encoding utf-8 if it is not.`,
    )
}

/** Fewer bytes do not tell UTF-16 from UTF-8 or UTF-32. */
const TELLING_BYTES = 4

/** A pipe may cut the start anywhere. Only a doubtful one is held back, so that a short first line comes at once. */
async function* withCheckedStart(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
  encoding: string | undefined,
): AsyncGenerator<Uint8Array> {
  let start = Buffer.alloc(0)
  let passed = 0
  for await (const chunk of chunks) {
    if (passed >= TELLING_BYTES) {
      yield chunk
      continue
    }
    start = Buffer.concat([start, chunk])
    if (start.length < TELLING_BYTES && start.some((byte) => byte === 0 || byte >= 0xfe)) continue
    checkStart(start, name, encoding)
    yield start.subarray(passed)
    passed = start.length
  }
  if (passed < start.length) yield start.subarray(passed)
}

function undecodable(decoder: ChunkDecoder, name: string, line: number): Stop {
  const { offset, data, unexpected } = decoder.failure(name).error
  const { encoding } = data[0] as { readonly encoding: string }
  return new Stop(
    REJECTED,
    `${name}:${line}: byte ${unexpected} at offset ${offset} is not valid ${encoding.toUpperCase()}`,
    `If the text is in another encoding, name it, as in --encoding ${encoding === 'utf-8' ? 'windows-1252' : 'utf-8'}.`,
  )
}

function lineBreaksIn(text: string): number {
  let count = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  return count
}

/** Text as a clean UTF-8 file would have given it. What comes before invalid bytes is given before it stops. */
export async function* decoded(chunks: AsyncIterable<Uint8Array>, name: string, flags: Flags): AsyncGenerator<string> {
  const decoder = new ChunkDecoder(flags.encoding)
  let line = 1
  let isFirstText = true
  let held = ''

  function cleaned(bytes: Uint8Array, isLast: boolean): string {
    let text = held + decoder.decode(bytes, isLast)
    line += lineBreaksIn(text)
    if (isFirstText && text !== '') {
      isFirstText = false
      if (text.startsWith('\ufeff')) text = text.slice(1)
    }
    if (flags['keep-crlf']) return text
    // Its LF may be in the next chunk.
    held = !isLast && text.endsWith('\r') ? '\r' : ''
    return text.slice(0, text.length - held.length).replaceAll('\r\n', '\n')
  }

  for await (const chunk of withCheckedStart(chunks, name, flags.encoding)) {
    yield cleaned(chunk, false)
    if (decoder.failed) throw undecodable(decoder, name, line)
  }
  yield cleaned(new Uint8Array(0), true)
  if (decoder.failed) throw undecodable(decoder, name, line)
}
