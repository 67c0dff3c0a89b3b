// HTTP/1.1 messages from bytes. Give `request` and a socket to `parseEach`, and you have the front of a server.

import * as P from 'fourfold'
import { type Content, headersAndBody, nothing } from './body.js'
import { type Bytes, crlf, type Field, fields, requestLine, statusLine } from './head.js'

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

/** Some clients send an empty line after a body. */
const opening = P.skipMany(P.hidden(crlf)).skipThen(requestLine)

export const request: Bytes<Request> = P.gen(function* () {
  const line = yield* opening
  return { ...line, ...(yield* headersAndBody(line.version, true)) }
})

/** A response cannot be read without the method of its request: one to HEAD announces a body and has none. */
export const responseTo = (method: string): Bytes<Response> =>
  P.gen(function* () {
    const line = yield* statusLine
    const { status } = line
    const isBare =
      method === 'HEAD' || status < 200 || status === 204 || status === 304 || (method === 'CONNECT' && status < 300)
    if (isBare) return { ...line, headers: yield* fields, ...(yield* nothing) }
    return { ...line, ...(yield* headersAndBody(line.version, false)) }
  })

const message: Bytes<Request | Response> = P.choice(responseTo('GET'), request)

export default message
