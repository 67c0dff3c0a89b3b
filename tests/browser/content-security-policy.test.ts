// Runs the built package in Chromium, on a page that forbids eval.

import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { build } from 'esbuild'
import * as P from 'fourfold'
import { transform } from 'fourfold/plugin'
import grammar from '../../examples/json/do-style.js'
import { stagedExample } from '../plugin/support.js'
import { useChromium } from './chromium.js'

const ROOT = join(__dirname, '../..')
const TEXT = '{"a": [1, -2.5e3, true, null], "b": {"c": "\\u00e9😀"}}'
const BAD_TEXT = '{"a": [1,]}'

const IMPORTS = `
  import * as P from 'fourfold'
  import grammar from './examples/json/do-style.ts'`

/** Each page reports what its own script found, since code that a test injects is exempt from the policy. */
const reporting = (parser) => `
  const parser = ${parser}
  const results = ${JSON.stringify([TEXT, BAD_TEXT])}.map((text) => P.parse(parser, text))
  let evalIsRefused = false
  try { new Function('') } catch { evalIsRefused = true }
  // The grammar calls this for an escape, which shows whose code is on the stack.
  let stack
  String.fromCharCode = () => { stack = new Error().stack }
  P.parse(parser, '"\\\\u0041"')
  window.report = { results, evalIsRefused, stack }`

async function bundle(contents, minify, generated = P.generateModule(grammar, { samples: [TEXT] }), plugins = []) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify,
    write: false,
    metafile: true,
    // Without the repository's own, the package's name resolves to the build, as it does for a user.
    tsconfigRaw: {},
    plugins: [
      ...plugins,
      {
        name: 'generated',
        setup(builder) {
          builder.onResolve({ filter: /^generated$/ }, ({ path }) => ({ path, namespace: 'generated' }))
          builder.onLoad({ filter: /$/, namespace: 'generated' }, () => ({ contents: generated, resolveDir: ROOT }))
        },
      },
    ],
  })
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs)
  return { script: outputFiles[0].text, files: inputs.filter(([, use]) => use.bytesInOutput > 0).map(([file]) => file) }
}

const newPage = useChromium()

async function visit(script) {
  const server = createServer(({ url }, response) => {
    const isScript = url === '/main.js'
    response.setHeader('Content-Security-Policy', "script-src 'self'")
    response.setHeader('Content-Type', `${isScript ? 'text/javascript' : 'text/html'}; charset=utf-8`)
    response.end(isScript ? script : '<!doctype html><script src="/main.js"></script>')
  })
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))
  const page = await newPage()
  const complaints = []
  page.on('console', (message) => message.type() === 'warning' && complaints.push(message.text()))
  page.on('pageerror', (error) => complaints.push(error.message))
  try {
    await page.goto(`http://127.0.0.1:${server.address().port}/`)
    return { complaints, ...(await page.evaluate('window.report')) }
  } finally {
    await page.close()
    server.closeAllConnections()
    server.close()
  }
}

const asOnTheCore = {
  complaints: [],
  evalIsRefused: true,
  results: [TEXT, BAD_TEXT].map((text) => P.parse(grammar, text)),
}
const GENERATED_FUNCTION = /\bvalue\$\d+/

test.each([false, true])('a generated module runs without eval or the compiler (minified: %s)', async (minify) => {
  const { script, files } = await bundle(
    `${IMPORTS}\nimport link from 'generated'${reporting('link(grammar)')}`,
    minify,
  )
  expect(files).toContain('dist/esm/compile/aot/link.js')
  expect(files.filter((file) => /compile\/(compiler|emit|rewrite|do-blocks\/emit)|regexpp/.test(file))).toEqual([])
  const { stack, ...report } = await visit(script)
  expect(report).toEqual(asOnTheCore)
  if (!minify) expect(stack).toMatch(GENERATED_FUNCTION)
})

test('compile falls back to the core', async () => {
  const { script } = await bundle(IMPORTS + reporting('P.compile(grammar)'), false)
  const { stack, ...report } = await visit(script)
  expect(report).toEqual(asOnTheCore)
  expect(stack).not.toMatch(GENERATED_FUNCTION)
})

test('a staged grammar of JavaScript parses jQuery from a module that was generated with no samples', async () => {
  const javascript = stagedExample('javascript/grammar.ts')
  const text = readFileSync(join(ROOT, 'node_modules/jquery/dist/jquery.min.js'), 'utf8')
  const stage = ({ path }) => ({ contents: transform(readFileSync(path, 'utf8'), path).code, loader: 'ts' })
  const staging = { name: 'staging', setup: (builder) => builder.onLoad({ filter: /examples.*\.ts$/ }, stage) }
  const page = `
    import * as P from 'fourfold'
    import link from 'generated'
    import grammar from './examples/javascript/grammar.ts'
    let evalIsRefused = false
    try { new Function('') } catch { evalIsRefused = true }
    window.report = { evalIsRefused, tree: JSON.stringify(P.parseOrThrow(link(grammar), ${JSON.stringify(text)})) }`
  const { script } = await bundle(page, true, P.generateModule(javascript), [staging])
  // A parser with no code would have brought a warning.
  const { tree, ...report } = await visit(script)
  expect(report).toEqual({ complaints: [], evalIsRefused: true })
  expect(tree === JSON.stringify(P.parseOrThrow(javascript, text))).toBe(true)
})
