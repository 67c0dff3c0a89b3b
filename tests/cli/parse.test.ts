import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { LINES, printed, project, stopped } from './project.js'

const { bin, dir, run, start, write } = project({
  'lines.mjs': `${LINES} export default P.many(line)`,
  'line.mjs': `${LINES} export default line`,
  'sum.mjs': `
    const sum = P.rule('sum', () => P.choice(P.seq(sum, P.char('-'), sum).map(([a, , b]) => [a, b]), P.digit.map(Number)))
    export default sum`,
  'state.mjs': `export default P.gen(function* () { return (yield* P.getState()) + Number(yield* P.digit) })`,
  'bytes.mjs': `export default P.gen(function* () { yield* P.position; return yield* P.takeBytes(4) })`,
  'effect.mjs': `export default P.digit.chain((digit) => P.lift(async () => BigInt(digit)))`,
  'crlf.mjs': `export default P.letter.thenSkip(P.string('\\r\\n'))`,
  'any.mjs': `export default P.regex(/[^!]*/)`,
  'slow.mjs': `export default P.digit.map((d) => (Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500), d))`,
})

test('prints the value of a file, or of standard input', () => {
  write('in.txt', 'a b\nc\n')
  expect(run('parse lines.mjs in.txt')).toEqual(printed('[["a","b"],["c"]]\n'))
  expect(run('parse lines.mjs', 'é\n')).toEqual(printed('[["é"]]\n'))
})

test.each(['compiled', 'core', 'parallel'])(
  'prints an error with its place and a code frame, on the %s engine',
  (engine) => {
    write('bad.txt', 'a\nb ?\n')
    const stderr = 'bad.txt:2:3: unexpected "?"; expected word\n2 | b ?\n  |   ^\n'
    expect(run(`parse lines.mjs bad.txt --engine ${engine}`)).toEqual({ status: 1, stdout: '', stderr })
  },
)

test('colours errors only when asked, and never under NO_COLOR', () => {
  expect(run('parse lines.mjs -', '?', { FORCE_COLOR: '1' }).stderr).toContain('\x1b[1m<stdin>:1:1:')
  expect(run('parse lines.mjs -', '?', { FORCE_COLOR: '1', NO_COLOR: '1' }).stderr).not.toContain('\x1b')
})

test('control characters in a value, an error or a file name are written as escapes', () => {
  expect(run('parse any.mjs', '\x1b[2J\x9b')).toEqual(printed('"\\u001b[2J\\u009b"\n'))
  expect(run('parse any.mjs', '\x1b[2J!')).toEqual(stopped(1, '1 | \\u001b[2J!'))
  expect(run('parse any.mjs \x1b[2J')).toEqual(stopped(2, 'cannot read \\u001b[2J: no such file'))
})

test('UTF-16 with CRLF gives the same value, and other bytes name the flag', () => {
  expect(run('parse lines.mjs', Buffer.from('\ufeffé\r\nb\r\n', 'utf16le'))).toEqual(printed('[["é"],["b"]]\n'))
  expect(run('parse lines.mjs', Buffer.of(0x80, 0x0a))).toEqual(stopped(1, '--encoding'))
  expect(run('parse lines.mjs --encoding windows-1252', Buffer.of(0x80, 0x0a))).toEqual(printed('[["€"]]\n'))
})

test('a grammar that wants CRLF is told how to get it', () => {
  expect(run('parse crlf.mjs', 'a\r\n')).toEqual(stopped(1, '--keep-crlf'))
  expect(run('parse crlf.mjs --keep-crlf', 'a\r\n')).toEqual(printed('"a"\n'))
})

test('a grammar for bytes gets them untouched', () => {
  expect(run('parse bytes.mjs', Buffer.of(0xff, 0xfe, 13, 10))).toEqual(printed('[255,254,13,10]\n'))
})

test('passes on the state, and waits for effects', () => {
  expect(run('parse state.mjs --state -10', '3')).toEqual(printed('-7\n'))
  expect(run('parse effect.mjs', '3')).toEqual(printed('3\n'))
})

test('--engine parallel runs what the others cannot, and --all lists every parse', () => {
  expect(run('parse sum.mjs', '1-2')).toEqual(stopped(2, 'Left recursion in rule "sum"'))
  expect(run('parse sum.mjs --engine parallel', '1-2')).toEqual(printed('[1,2]\n'))
  const { stdout, stderr } = run('parse sum.mjs --all --stats', '1-2-3')
  expect(stdout.split('\n').sort()).toEqual(['', '[1,[2,3]]', '[[1,2],3]'])
  expect(stderr).toMatch(/^input +5 B, 2 parses\n(.*\n)*parse +[\d.]+ ms(.*\n)*chart +[1-9]/)
})

test('--trace and --profile go to standard error', () => {
  expect(run('parse line.mjs --trace --profile', 'ab\n')).toEqual({
    status: 0,
    stdout: '["ab"]\n',
    stderr: [
      'line 1:1',
      '│ word 1:1 ✓ "ab" to 1:3',
      '└ line ✓ "ab\\n" to 2:1',
      'calls  failures  read  re-read  rule',
      '    1         0     1        0  line',
      '    1         0     2        0  word',
      '',
    ].join('\n'),
  })
})

describe('--each', () => {
  test('prints the items before an error', () => {
    const { stdout, ...rest } = run('parse line.mjs --each', 'a\r\nb c\r\n?')
    expect(stdout).toBe('["a"]\n["b","c"]\n')
    expect(rest).toEqual({ status: 1, stderr: expect.stringContaining('<stdin>:3:1') })
  })

  test('prints the items before invalid bytes', () => {
    const result = run('parse line.mjs --each', Buffer.of(0x61, 0x0a, 0xff, 0x0a))
    expect(result).toEqual({ status: 1, stdout: '["a"]\n', stderr: expect.stringContaining('<stdin>:2: byte 0xFF') })
  })

  test('prints an item while the input is still open, and ends at an error though it stays open', async () => {
    const child = start('parse line.mjs --each')
    child.stdin.write('a\n')
    expect(String((await once(child.stdout, 'data'))[0])).toBe('["a"]\n')
    child.stdin.write('? and more\n')
    expect(await once(child, 'exit')).toEqual([1, null])
  })
})

test.each([
  ['a large value', 'parse lines.mjs', 'abc\n'.repeat(100_000)],
  ['more parses than could ever be listed', 'parse sum.mjs --all', '1-'.repeat(30) + '1'],
])('a pipe that closes on %s ends it quietly', async (_name, call, input) => {
  const child = start(call)
  let stderr = ''
  child.stderr.on('data', (chunk) => (stderr += chunk))
  child.stdin.end(input)
  await once(child.stdout, 'readable')
  child.stdout.destroy()
  expect([...(await once(child, 'close')), stderr]).toEqual([0, null, ''])
})

const hasScript = spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout?.includes('util-linux')

;(hasScript ? test : test.skip)('on a terminal, long work shows progress and erases it before the value', () => {
  write('digit.txt', '7')
  const command = `"${process.execPath}" "${bin}" parse slow.mjs digit.txt`
  const env = { PATH: process.env.PATH, TERM: 'xterm' }
  const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], { cwd: dir, env, encoding: 'utf8' })
  const lines = stdout.split('\r\x1b[K')
  expect(lines.at(-2)).toMatch(/^Parsing 1 B \(\d+ s\)$/)
  expect(lines.at(-1)).toBe('"7"\r\n')
})
