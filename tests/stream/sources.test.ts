// What the calls do to real sources: buffers that are reused, streams that are shared, and sockets.

import { once } from 'node:events'
import http from 'node:http'
import { PassThrough } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import * as P from 'fourfold'
import { allEngines } from '../support/engines.js'
import { collect, nextTurn, utf8 } from './support.js'

const digits = P.regex(/\d+/)
const line = digits.thenSkip(P.char('\n'))

/** Both calls, each giving its first failure. */
const CALLS = [
  ['parseStream', (source, options) => P.parseStream(digits, source, options)],
  ['parseEach', async (source, options) => (await collect(P.parseEach(line, source, options))).at(-1)],
]

test.each(allEngines)('a web stream may refill its buffer while items are handled, on %s', async (_name, engine) => {
  const buffer = new Uint8Array(65_536)
  const linesOf = (chunk) => Array.from({ length: 16 }, (_, index) => `${chunk * 16 + index}`.padStart(4095, '0'))
  let sent = 0
  const source = new ReadableStream({
    async pull(controller) {
      await nextTurn()
      if (sent === 4) return controller.close()
      buffer.set(utf8(linesOf(sent++).join('\n') + '\n'))
      controller.enqueue(buffer)
    },
  })
  const seen = []
  for await (const { value } of P.parseEach(engine(line), source)) {
    seen.push(Number(value))
    await nextTurn()
  }
  expect(seen).toEqual(Array.from({ length: 64 }, (_, index) => index))
})

describe.each(CALLS)('%s', (_call, failureIn) => {
  const teed = () => new ReadableStream({ start: (controller) => controller.enqueue('x\n') }).tee()

  test('settles on one branch of a tee, and leaves the other whole', async () => {
    const [mine, other] = teed()
    expect(await failureIn(mine)).toFailAt(0)
    expect((await other.getReader().read()).value).toBe('x\n')
    const response = new Response('x\n')
    expect(await failureIn(response.clone().body)).toFailAt(0)
    expect(await response.text()).toBe('x\n')
  })

  test('settles when a generator stands between it and the branch', async () => {
    async function* passing(source) {
      yield* source
    }
    expect(await failureIn(passing(teed()[0]))).toFailAt(0)
  })

  test.each([
    ['a failure', 'x', () => undefined],
    ['a signal', '1', () => ({ signal: AbortSignal.timeout(20) })],
  ])('lets a server answer a client that is still sending, after %s', async (_cause, start, options) => {
    const server = http.createServer(async (request, response) => {
      await failureIn(request, options()).catch(() => {})
      response.writeHead(400).end()
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    const outgoing = http.request({ host: '127.0.0.1', port: server.address().port, method: 'POST' })
    try {
      outgoing.write(start)
      expect((await once(outgoing, 'response'))[0].statusCode).toBe(400)
    } finally {
      outgoing.on('error', () => {}).destroy()
      server.closeAllConnections()
      server.close()
    }
  })

  test.each([
    ['a failure', 'x', () => undefined],
    ['a signal', '1', () => ({ signal: AbortSignal.timeout(20) })],
  ])('takes nothing more from a Node stream that is kept open, after %s', async (_cause, start, options) => {
    const stream = new PassThrough()
    stream.write(start)
    await failureIn(stream.iterator({ destroyOnReturn: false }), options()).catch(() => {})
    stream.write('later')
    await sleep(5)
    stream.end()
    expect((await collect(stream)).join('')).toBe('later')
  })

  test('takes nothing more from a web stream that is kept open', async () => {
    let controller
    const stream = new ReadableStream({ start: (own) => void (controller = own) })
    controller.enqueue('x')
    expect(await failureIn(stream.values({ preventCancel: true }))).toFailAt(0)
    controller.enqueue('later')
    expect((await stream.getReader().read()).value).toBe('later')
  })
})
