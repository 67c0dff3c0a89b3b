// Inputs, outputs and grammars that must neither hang the command nor pass in silence.

import { execFileSync, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, existsSync, mkdirSync, openSync, writeSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { project, stopped } from './project.js'

const { bin, dir, run, start, write } = project({
  'line.mjs': String.raw`export default P.regex(/\d+/).thenSkip(P.char('\n'))`,
  'lenient.mjs': String.raw`
    const line = P.optional(P.warn('drop the sign').skipThen(P.char('+'))).skipThen(P.natural).thenSkip(P.newline)
    export default P.recover(line, { until: P.newline, fallback: null })`,
  'any.mjs': 'export default P.many(P.anyChar)',
  'waits.mjs': 'export default P.lift(() => new Promise(() => {}))',
  'loads-for-ever.mjs': 'await new Promise(() => {})\nexport default P.eof',
  'rejects.mjs': "export default P.eof.map(() => void Promise.reject(new Error('stray')))",
  'timer.mjs': "export default P.lift(() => new Promise(() => setTimeout(() => { throw new Error('late') })))",
})

const onUnix = process.platform === 'win32' ? test.skip : test

async function ending(child) {
  let stderr = ''
  child.stderr.on('data', (text) => (stderr += text))
  const [status] = await once(child, 'close')
  return { status, stderr }
}

test('warnings go to standard error, and leave the status alone', () => {
  const stderr = '<stdin>:1:1: warning: drop the sign\n1 | +5\n  | ^\n'
  for (const flag of ['', '--each', '--all'])
    expect(run(`parse lenient.mjs ${flag}`, '+5\n')).toEqual({ status: 0, stdout: '5\n', stderr })
})

test('--keep-going prints the good items and the errors of the others', () => {
  const stderr = expect.stringMatching(/^<stdin>:2:2[^]*<stdin>:4:2/)
  expect(run('parse lenient.mjs --each --keep-going', '5\n6x\n7\n8y\n')).toEqual({
    status: 1,
    stdout: '5\n7\n',
    stderr,
  })
  expect(run('parse lenient.mjs --keep-going')).toEqual(stopped(2, 'needs --each'))
})

test('--each exits at a failure though its pipe stays open', async () => {
  const child = start('parse line.mjs --each')
  child.stdin.write('1\nx')
  expect(await ending(child)).toEqual({ status: 1, stderr: expect.stringContaining('<stdin>:2:1') })
})

onUnix('so it does on a named pipe', async () => {
  execFileSync('mkfifo', [join(dir, 'pipe')])
  const pipe = openSync(join(dir, 'pipe'), 'r+')
  writeSync(pipe, '1\nx')
  expect((await ending(start('parse line.mjs pipe --each'))).status).toBe(1)
  closeSync(pipe)
})

onUnix('a folder as standard input is refused', () => {
  const folder = openSync(dir, 'r')
  const options = { cwd: dir, stdio: [folder, 'pipe', 'pipe'], encoding: 'utf8' }
  expect(spawnSync(process.execPath, [bin, 'parse', 'any.mjs'], options)).toMatchObject(stopped(2, 'is a directory'))
  closeSync(folder)
})

test.each([
  ['waits.mjs', 'never settles'],
  ['loads-for-ever.mjs', 'never settles'],
  ['rejects.mjs', 'stray'],
  ['timer.mjs', 'late'],
])('%s is a broken grammar', (grammar, cause) => {
  expect(run(`parse ${grammar}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) })
})

test('a module is not written where Node would take it for CommonJS', () => {
  mkdirSync(join(dir, 'old'))
  write('old/package.json', '{ "type": "commonjs" }')
  for (const output of ['x.cjs', 'old/x.js']) {
    expect(run(`compile line.mjs -o ${output}`)).toEqual(stopped(2, '.mjs'))
    expect(existsSync(join(dir, output))).toBe(false)
  }
})

test.each([['-h'], ['-o'], ['']])('%j is not the name of an output', (name) => {
  expect(run(['compile', 'line.mjs', '-o', name])).toEqual(stopped(2, '-o needs a FILE'))
})

test.each(['a\0b\0c\0', '\0a\0b\0c'])('the UTF-16 text %j is seen a byte at a time', async (text) => {
  const child = start('parse any.mjs')
  const ended = ending(child)
  child.stdin.on('error', () => {})
  for (const byte of text) {
    child.stdin.write(byte)
    await sleep(150)
  }
  child.stdin.end()
  expect(await ended).toEqual({ status: 1, stderr: expect.stringContaining('looks like UTF-16') })
})
