import { spawn, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

export const ROOT = join(__dirname, '../..')
const BIN = join(ROOT, 'dist/esm/cli/bin.js')

/** A folder in which to run the built `fourfold playground`. */
export function scratch() {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'fourfold-playground-')))
  afterAll(() => rmSync(dir, { recursive: true, force: true }))
  function write(name, contents) {
    mkdirSync(dirname(join(dir, name)), { recursive: true })
    writeFileSync(join(dir, name), contents)
  }
  return {
    dir,
    write,
    grammar: (name, source) => write(name, `import * as P from 'fourfold'\n${source}\n`),
    read: (name) => readFileSync(join(dir, name), 'utf8'),
    run(...args) {
      const options = { cwd: dir, encoding: 'utf8', timeout: 60_000, maxBuffer: 2 ** 24 }
      const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, 'playground', ...args], options)
      return { status, stdout, stderr }
    },
    start: (...args) => spawn(process.execPath, [BIN, 'playground', ...args], { cwd: dir, timeout: 100_000 }),
  }
}
