// HTTP/1.1 messages from bytes. Give `request` and a socket to `parseEach`, and you have the front of a server.

import * as P from 'fourfold'
import { type Content, headersAndBody, nothing } from './body.js'
import { type Bytes, crlf, type Field, requestLine, responseFields, statusLine } from './head.js'

interface Message extends Content {
  readonly version: string
  readonly headers: readonly Field[]
}

export interface Request extends Message {
  readonly method: string
  readonly target: string
}

export interface Response extends Message {
  readonly status: number
  readonly reason: string
}

/**
 * Some clients send an empty line after a body. Waiting for one would hold the request up, so it is skipped before
 * the next. If the input ends there instead, the value is `undefined`.
 */
export const request: Bytes<Request | undefined> = P.gen(function* () {
  const skipped = yield* P.many(P.hidden(crlf))
  const line = yield* skipped.length > 0 ? P.choice(P.eof, requestLine) : requestLine
  if (line === undefined) return undefined
  return { ...line, ...(yield* headersAndBody(line.version, true)) }
})

/** A response cannot be read without the method of its request: one to HEAD announces a body and has none. */
export const responseTo = (method: string): Bytes<Response> =>
  P.gen(function* () {
    const line = yield* statusLine
    const { status } = line
    const isBare =
      method === 'HEAD' || status < 200 || status === 204 || status === 304 || (method === 'CONNECT' && status < 300)
    if (isBare) return { ...line, headers: yield* responseFields, ...(yield* nothing) }
    return { ...line, ...(yield* headersAndBody(line.version, false)) }
  })

/** One message of either kind, as it is saved in a file. */
const message: Bytes<Request | Response> = P.filter(
  P.choice(responseTo('GET'), request),
  (found) => found !== undefined,
  'there is no message, only empty lines',
).thenSkip(P.skipMany(P.hidden(crlf)))

export default message
