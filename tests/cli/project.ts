import { spawn, spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buildSync } from 'esbuild'

export const ROOT = join(__dirname, '../..')

/** A scratch project with the library and the command installed, built afresh so that no stale dist is tested. */
export function project(grammars = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'fourfold-cli-'))
  const installed = join(dir, 'node_modules/fourfold')
  const bin = join(installed, 'bin.js')
  const env = (extra) => ({ PATH: process.env.PATH, ...extra })
  const write = (name, contents) => writeFileSync(join(dir, name), contents)

  beforeAll(() => {
    const entryPoints = {
      index: 'lib/index.ts',
      runtime: 'lib/compile/runtime/index.ts',
      bin: 'lib/cli/bin.ts',
      'load-hook': 'lib/plugin/hosts/load-hook.ts',
    }
    buildSync({
      absWorkingDir: ROOT,
      entryPoints,
      outdir: installed,
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
    })
    const exports = { '.': './index.js', './runtime': './runtime.js', './package.json': './package.json' }
    writeFileSync(
      join(installed, 'package.json'),
      JSON.stringify({ name: 'fourfold', version: '1.2.3', type: 'module', exports }),
    )
    for (const [name, source] of Object.entries(grammars)) write(name, `import * as P from 'fourfold'\n${source}\n`)
  })
  afterAll(() => rmSync(dir, { recursive: true, force: true }))

  return {
    dir,
    bin,
    write,
    read: (name) => readFileSync(join(dir, name), 'utf8'),
    /** `call` is split at its spaces, unless it is an array. */
    run(call, input = '', variables = {}) {
      const args = Array.isArray(call) ? call : call.split(' ').filter(Boolean)
      const options = { cwd: dir, input, env: env(variables), encoding: 'utf8', timeout: 60_000, maxBuffer: 2 ** 26 }
      const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], options)
      return { status, stdout, stderr }
    },
    start: (call) => spawn(process.execPath, [bin, ...call.split(' ')], { cwd: dir, env: env({}), timeout: 60_000 }),
  }
}

export const printed = (stdout) => ({ status: 0, stdout, stderr: '' })

export const stopped = (status, message) => ({ status, stdout: '', stderr: expect.stringContaining(message) })

export const LINES = `
const word = P.rule('word', () => P.regex(/[\\p{L}€]+/u).label('word'))
export const line = P.rule('line', () => P.sepBy1(word, P.char(' ')).thenSkip(P.char('\\n')))
`
