import { errorOf } from '../errors/pending-error.js'
import { failureOf } from '../errors/report.js'
import type { Failure } from '../errors/result.js'
import { byteSource } from './source.js'

/** A byte-order mark wins over the name that the caller gave. */
export function encodingOf(bytes: Uint8Array, named: string | undefined): string {
  const [a, b, c] = bytes
  if (a === 0xff && b === 0xfe) return 'utf-16le'
  if (a === 0xfe && b === 0xff) return 'utf-16be'
  return a === 0xef && b === 0xbb && c === 0xbf ? 'utf-8' : (named ?? 'utf-8')
}

/** It keeps a byte-order mark, so that offsets and `keepBom` work as they do for a string. */
export const strictDecoder = (encoding: string): InstanceType<typeof TextDecoder> =>
  new TextDecoder(encoding, { fatal: true, ignoreBOM: true })

/** How many UTF-16 units a prefix of the bytes decodes to, or -1 if it is invalid. A cut-off sequence is valid. */
function decodedLength(bytes: Uint8Array, end: number, encoding: string): number {
  try {
    return strictDecoder(encoding).decode(bytes.subarray(0, end), { stream: true }).length
  } catch {
    return -1
  }
}

/** The offset of the first byte of the first sequence that does not decode. `TextDecoder` does not tell. */
export function invalidOffset(bytes: Uint8Array, encoding: string): number {
  let valid = 0
  for (let high = bytes.length; valid < high;) {
    const middle = Math.ceil((valid + high) / 2)
    if (decodedLength(bytes, middle, encoding) < 0) high = middle - 1
    else valid = middle
  }
  const length = decodedLength(bytes, valid, encoding)
  while (valid > 0 && decodedLength(bytes, valid - 1, encoding) === length) valid--
  return valid
}

/** The failure for bytes that are invalid at `offset`. `origin` is the offset of `bytes[0]` in the whole input. */
export function undecodable(
  bytes: Uint8Array,
  offset: number,
  encoding: string,
  source: string | undefined,
  origin = 0,
): Failure<never> {
  const message = `invalid ${encoding.toUpperCase()} at byte offset ${origin + offset}; if the input has another encoding, name it`
  return failureOf(errorOf({ expected: [], message, data: { encoding } }, offset), byteSource(bytes, origin), source)
}

export function decode(
  bytes: Uint8Array,
  named: string | undefined,
  source: string | undefined,
): string | Failure<never> {
  const decoder = strictDecoder(encodingOf(bytes, named))
  try {
    // In two calls, because Node's one-call path reads windows-1252 as Latin-1.
    return decoder.encoding === 'utf-8'
      ? decoder.decode(bytes)
      : decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch (error) {
    if ((error as Error).name !== 'TypeError') throw error
    return undecodable(bytes, invalidOffset(bytes, decoder.encoding), decoder.encoding, source)
  }
}
