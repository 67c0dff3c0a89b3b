import { once } from 'node:events'
import http from 'node:http'
import net from 'node:net'
import * as P from 'fourfold'
import message, { request, responseTo } from '../../examples/http/grammar.js'
import { collect, cut, nextTurn } from '../stream/support.js'
import { depthFirstEngines as engines } from '../support/engines.js'

const bytesOf = (text) => Uint8Array.from(Buffer.from(text, 'latin1'))
const textOf = (bytes) => Buffer.from(bytes).toString('latin1')
const everyByte = Buffer.from(Array.from({ length: 200_000 }, (_, at) => at % 256))

async function serving(server, work) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  try {
    await work({ host: '127.0.0.1', port: server.address().port })
  } finally {
    server.close()
  }
}

describe.each(engines)('on the %s engine', (_name, engine) => {
  test("it reads the requests of Node's client, one after another on one connection", async () => {
    const seen = []
    let connections = 0
    const server = net.createServer(async (socket) => {
      connections++
      for await (const result of P.parseEach(engine(request), socket)) {
        seen.push(result.value)
        socket.write('HTTP/1.1 204 No Content\r\n\r\n')
      }
    })
    await serving(server, async (address) => {
      const agent = new http.Agent({ keepAlive: true, maxSockets: 1 })
      async function send(options, write) {
        const outgoing = http.request({ ...address, agent, ...options })
        const answered = once(outgoing, 'response')
        await write(outgoing)
        await once((await answered)[0].resume(), 'end')
      }
      await send({ path: '/a?b=c', headers: { 'X-Name': 'café' } }, (outgoing) => outgoing.end())
      await send({ method: 'PUT' }, (outgoing) => outgoing.end(everyByte))
      await send({ method: 'POST' }, async (outgoing) => {
        outgoing.write('one\r\n')
        await nextTurn()
        outgoing.addTrailers({ Checksum: '7' })
        outgoing.end('two')
      })
      agent.destroy()
    })
    const [get, put, post] = seen
    expect([connections, seen.length]).toEqual([1, 3])
    expect(get).toMatchObject({ method: 'GET', target: '/a?b=c', version: '1.1', body: bytesOf('') })
    expect(get.headers).toContainEqual(['x-name', 'café'])
    expect(put.headers).toContainEqual(['content-length', '200000'])
    expect(everyByte.equals(put.body)).toBe(true)
    expect(post.headers).toContainEqual(['transfer-encoding', 'chunked'])
    expect([textOf(post.body), post.trailers]).toEqual(['one\r\ntwo', [['checksum', '7']]])
  })

  test("it reads the responses of Node's server", async () => {
    const server = http.createServer(({ url }, response) => {
      if (url === '/none') response.statusCode = 304
      if (url === '/chunked') response.write('a')
      response.end('bc')
    })
    await serving(server, async (address) => {
      const socket = net.connect(address)
      socket.write(['/', '/none', '/chunked'].map((path) => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`).join(''))
      socket.write('GET /chunked HTTP/1.0\r\n\r\n')
      const results = await collect(P.parseEach(engine(responseTo('GET')), socket))
      expect(results.map(({ value }) => `${value.status} ${textOf(value.body)}`)).toEqual([
        '200 bc',
        '304 ',
        '200 abc',
        '200 abc',
      ])
    })
  })

  test('a message is the same a byte at a time', async () => {
    const input = bytesOf(
      '\r\nPOST / HTTP/1.1\r\nA: \t b c\xa0 \r\nTransfer-Encoding: gzip, Chunked\r\n\r\nA ;x="y"\r\n0123456789\r\n00\r\nT:\r\n\r\n',
    )
    const result = await P.parseStream(engine(message), cut(input))
    expect(result).toEqual(P.parse(message, input))
    expect(result.value).toMatchObject({ body: bytesOf('0123456789'), trailers: [['t', '']] })
    expect(result.value.headers[0]).toEqual(['a', 'b c\xa0'])
  })

  test('a response to HEAD has no body', () => {
    const input = bytesOf('HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\n')
    expect(P.parse(engine(responseTo('HEAD')), input).ok).toBe(true)
    expect(P.parse(engine(message), input)).toFailAt(input.length, ['5 bytes'])
  })

  test.each(['chunked,', ', chunked', 'gzip, , chunked ,'])('Transfer-Encoding: %s is chunked', (codings) => {
    const input = `POST / HTTP/1.1\r\nTransfer-Encoding: ${codings}\r\n\r\n1;a ; b = c;d="\\";"\r\nx\r\n0\r\n\r\n`
    expect(P.parse(engine(request), bytesOf(input)).value.body).toEqual(bytesOf('x'))
  })

  test('an empty line after the last request is ignored', async () => {
    const input = bytesOf('GET /a HTTP/1.1\r\n\r\n\r\n')
    const results = await collect(P.parseEach(engine(request), cut(input)))
    expect(results.map(({ ok, value }) => [ok, value?.target])).toEqual([
      [true, '/a'],
      [true, undefined],
    ])
    expect(P.parse(engine(message), input).value.target).toBe('/a')
    expect(P.parse(engine(message), bytesOf('\r\n')).ok).toBe(false)
  })

  test('the folded fields of a response are unfolded', () => {
    const input =
      'HTTP/1.1 200 OK\r\nA: b \r\n\t c\r\n d\r\nTransfer-Encoding:\r\n chunked\r\n\r\n0\r\nT: u\r\n v\r\n\r\n'
    const { headers, trailers } = P.parseOrThrow(engine(message), bytesOf(input))
    expect([...headers, ...trailers]).toEqual([
      ['a', 'b c d'],
      ['transfer-encoding', 'chunked'],
      ['t', 'u v'],
    ])
  })

  test.each([
    ['Transfer-Encoding: ,\r\n\r\n', 'once, and last'],
    ['Transfer-Encoding: chunked\r\n\r\n1;a="b\r\nx\r\n0\r\n\r\n', 'closing quote'],
    ['Transfer-Encoding: chunked\r\n\r\n1;\r\nx\r\n0\r\n\r\n', 'extension name'],
    ['Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n', 'cannot have both'],
    ['Content-Length: 1\r\nContent-Length: 2\r\n\r\nab', 'one whole number'],
    ['Content-Length: +1\r\n\r\na', 'one whole number'],
    ['Transfer-Encoding: chunked, gzip\r\n\r\n', 'once, and last'],
    ['Transfer-Encoding: chunked, chunked\r\n\r\n0\r\n\r\n', 'once, and last'],
    ['Transfer-Encoding: chunked\r\n\r\n1\r\nab\r\n0\r\n\r\n', '"\\r\\n"'],
    ['Transfer-Encoding: chunked\r\n\r\n-1\r\n', 'chunk size'],
    ['Host : a\r\n\r\n', '":"'],
    ['A: b\r\n folded\r\n\r\n', 'field name'],
    ['A: b\n\n', '"\\r\\n"'],
  ])('it refuses %j', (rest, words) => {
    const { error } = P.parse(engine(request), bytesOf(`POST / HTTP/1.1\r\n${rest}`))
    expect(P.formatError(error)).toContain(words)
  })
})
