import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as P from 'fourfold'
import { diagram, lint, trace } from 'fourfold/tools'

const examples = join(__dirname, '../../examples')
const modules = readdirSync(examples)
  .flatMap((name) => [`${name}/grammar.ts`, `${name}/do-style.ts`])
  .filter((path) => existsSync(join(examples, path)))

const SAMPLES = {
  c: 'typedef int n; int f(n *p) { if (*p > 1) return p[0] * 2; n * q; }',
  extensible: readFileSync(join(examples, 'extensible/demo.txt'), 'utf8'),
  calculator: 'let x = 2; x * (3 - 1)',
  'python-outline': 'class A:\n  def f(x):\n    return (1,\n2)\n',
  http: new TextEncoder().encode('POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 2\r\n\r\nhi'),
  msgpack: Uint8Array.of(0x92, 0x81, 0xa1, 0x61, 0x01, 0xc4, 0x01, 0xff),
  json: '{"a": [1, {}, "\\n"]}',
  csv: 'a,"b ""c"""\n1,2\n',
  toml: 'a = [1, 2.5]\n[b.c]\nd = { e = "f" }\n',
  graphql: 'query Q($v: [Int!] = [1]) { a: b(c: $v) { ...F } }\n"doc" type T { f(x: Int): T! @d }',
}

describe.each(modules)('%s', (path) => {
  const sample = SAMPLES[path.split('/')[0]]
  const options = { samples: sample === undefined ? [] : [sample] }
  const load = async () => (await import(join(examples, path))).default

  test('has no findings', async () => {
    expect(lint(await load(), options).findings).toEqual([])
  })

  test('is drawn within the width of the page', async () => {
    const widths = [...diagram(await load(), options).matchAll(/<svg [^>]*width="([\d.]+)"/g)].map(
      ([, width]) => +width,
    )
    expect(widths.length).toBeGreaterThan(0)
    expect(Math.max(...widths)).toBeLessThan(1250)
  })

  if (sample !== undefined)
    test('gives the same result when it is traced', async () => {
      const grammar = await load()
      const result = P.parse(grammar, sample)
      expect(result.ok).toBe(true)
      expect(
        P.parse(
          trace(grammar, () => {}),
          sample,
        ),
      ).toEqual(result)
    })
})
