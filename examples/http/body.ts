// Where a message's body ends. A head that two readers could take differently is refused, since that is how one
// request is smuggled inside another.

import * as P from 'fourfold'
import {
  blanks,
  type Bytes,
  crlf,
  type Field,
  quotedString,
  requestFields,
  responseFields,
  token,
  withoutBlanks,
  word,
} from './head.js'

export interface Content {
  readonly body: Uint8Array
  readonly trailers: readonly Field[]
}

const plain = (body: Uint8Array): Content => ({ body, trailers: [] })

export const nothing: Bytes<Content> = P.takeBytes(0).map(plain)
export const untilClosed: Bytes<Content> = P.takeBytesWhile(() => true).map(plain)

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0))
  let at = 0
  for (const part of parts) {
    whole.set(part, at)
    at += part.length
  }
  return whole
}

const delimiter = (text: string): Bytes<unknown> => P.attempt(P.seq(blanks, P.bytes(text))).skipThen(blanks)
const extensionValue = delimiter('=').skipThen(P.choice(token('extension value'), quotedString))
const extensions = P.skipMany(P.seq(delimiter(';'), token('extension name'), P.optional(extensionValue)))

const chunkSize = word(/[\da-f]/i, 'chunk size')
  .map((digits) => parseInt(digits, 16))
  .thenSkip(extensions)
  .thenSkip(crlf)

const chunked = (fields: Bytes<Field[]>): Bytes<Content> =>
  P.context(
    'chunked body',
    P.gen(function* () {
      const parts: Uint8Array[] = []
      for (let size; (size = yield* chunkSize) > 0; yield* crlf) parts.push(yield* P.takeBytes(size))
      return { body: joined(parts), trailers: yield* fields }
    }),
  )

const chunkedRequest = chunked(requestFields)
const chunkedResponse = chunked(responseFields)

const listed = (headers: readonly Field[], wanted: string): string[] =>
  headers.filter(([name]) => name === wanted).flatMap(([, value]) => value.split(',').map(withoutBlanks))

/** How a body ends: with its last chunk, after so many bytes, or as the kind of message decides. */
type Framing = 'chunked' | bigint | 'unstated'

function framingOf(headers: readonly Field[], version: string, isRequest: boolean): Framing | { fault: string } {
  const codings = listed(headers, 'transfer-encoding').map((coding) => coding.toLowerCase())
  const [length, ...others] = listed(headers, 'content-length')
  if (codings.length === 0) {
    if (length === undefined) return 'unstated'
    const isClear = /^\d+$/.test(length) && others.every((other) => other === length)
    return isClear ? BigInt(length) : { fault: 'Content-Length must be one whole number' }
  }
  if (length !== undefined) return { fault: 'a message cannot have both Transfer-Encoding and Content-Length' }
  if (version === '1.0') return { fault: 'HTTP/1.0 has no Transfer-Encoding' }
  // An empty element of a list, as in `chunked,`, does not count.
  const named = codings.filter(Boolean)
  if (named.length > 0 && named.indexOf('chunked') === named.length - 1) return 'chunked'
  return isRequest ? { fault: 'Transfer-Encoding must name chunked once, and last' } : 'unstated'
}

/** The header fields and the body that they announce. */
export function headersAndBody(version: string, isRequest: boolean): Bytes<Content & { headers: Field[] }> {
  const fields = isRequest ? requestFields : responseFields
  const framed = fields.map((headers) => ({ headers, framing: framingOf(headers, version, isRequest) }))
  const head = P.filter(
    framed,
    (found): found is { headers: Field[]; framing: Framing } => typeof found.framing !== 'object',
    ({ framing }) => (typeof framing === 'object' ? framing.fault : ''),
  )
  return head.chain(({ headers, framing }) => {
    const unstated = isRequest ? nothing : untilClosed
    const inChunks = isRequest ? chunkedRequest : chunkedResponse
    const body = framing === 'chunked' ? inChunks : framing === 'unstated' ? unstated : P.takeBytes(framing).map(plain)
    return body.map((content) => ({ headers, ...content }))
  })
}
