// These need the build, which has the page's code, but no browser.

import { linkSync } from 'node:fs'
import { join } from 'node:path'
import { stopped } from '../cli/project.js'
import { eventually } from './chromium.js'
import { ROOT, scratch } from './scratch.js'

const { dir, write, grammar, read, run, start } = scratch()

const contentsOf = (page) => JSON.parse(/<script type="application\/json"[^>]*>(.*?)<\/script>/s.exec(page)[1])

beforeAll(() => {
  grammar('part.ts', 'export const word: P.Parser<string> = P.regex(/\\w+/)')
  grammar('good.ts', "import { word } from './part.js'\nexport default P.gen(function* () { return [yield* word] })")
  grammar('named.js', 'export const digits = P.many(P.digit)')
  grammar('broken.ts', 'export default P.many(')
  grammar('throws.js', "throw new Error('no luck')")
  grammar('node.js', "import { readFileSync } from 'node:fs'\nexport default P.string(readFileSync('x', 'utf8'))")
  grammar('global.js', 'export default P.string(process.env.WORD)')
  grammar('bytes.js', 'export default P.many(P.uint8)')
  write('one.txt', 'one')
  write('latin.txt', Buffer.from('caf\xe9', 'latin1'))
  linkSync(join(dir, 'one.txt'), join(dir, 'linked.txt'))
})

test.each([
  ['', 'playground needs a GRAMMAR'],
  ['good.ts one.txt', 'also got "one.txt"'],
  ['good.ts --engine core', 'has no option --engine'],
  ['absent.ts', 'cannot load absent.ts: no such file'],
  ['one.txt', 'is not a JavaScript or TypeScript module'],
  ['good.ts --sample absent.txt', 'absent.txt: no such file'],
  ['good.ts --watch --sample -', '--watch needs files'],
  ['named.js', 'export default digits'],
  ['broken.ts', 'broken.ts:3: Unexpected end of file'],
  ['throws.js', 'cannot load throws.js in a page: Error: no luck'],
  ['node.js', 'cannot import from Node'],
  ['global.js', 'cannot load global.js in a page: TypeError'],
  ['bytes.js', 'the grammar reads bytes'],
])('"%s" is refused, and the old page stays', (call, message) => {
  write('page.html', 'old')
  expect(run(...call.split(' ').filter(Boolean), '-o', 'page.html')).toEqual(stopped(2, message))
  expect(read('page.html')).toBe('old')
})

test('it needs a file to write', () => {
  expect(run('good.ts')).toEqual(stopped(2, 'playground needs --output FILE'))
  expect(run('good.ts', '-o', '.')).toEqual(stopped(2, 'it is a directory'))
})

test.each(['good.ts', 'part.ts', 'one.txt', 'linked.txt'])('it does not write over %s', (name) => {
  const before = read(name)
  expect(run('good.ts', '--sample', 'one.txt', '-o', name)).toEqual(stopped(2, 'will not write over'))
  expect(read(name)).toBe(before)
})

test('samples are read as people save them, and go by their file names', () => {
  const text = 'café\nb\n'
  write('a/same.txt', `\ufeff${text.replaceAll('\n', '\r\n')}`)
  write('b/same.txt', Buffer.from(`\ufeff${text}`, 'utf16le'))
  const { stdout } = run('good.ts', '--sample', 'a/same.txt', '--sample', 'b/same.txt', '-o', '-')
  expect(contentsOf(stdout).samples).toEqual([
    { name: 'same.txt', text },
    { name: 'same.txt (2)', text },
  ])
  const latin = ['good.ts', '--sample', 'latin.txt', '-o', '-']
  expect(run(...latin)).toMatchObject({ stdout: '', stderr: expect.stringContaining('--encoding') })
  expect(contentsOf(run(...latin, '--encoding', 'windows-1252').stdout).samples[0].text).toBe('café')
})

test('the page has the licences of what it bundles, a staged grammar, and no path of this machine', () => {
  write('node_modules/words/package.json', '{ "name": "words" }')
  write('node_modules/words/LICENSE', 'Use <words> freely.')
  write('node_modules/words/index.js', "module.exports = ['a', 'b']")
  write(
    'deep/common.cjs',
    `const P = require('fourfold')
    module.exports = P.gen(function* () { return [yield* P.choice(...require('words').map(P.string)), yield* P.digit] })`,
  )
  const { status } = run(join(dir, 'deep/common.cjs'), '--sample', join(dir, 'one.txt'), '-o', 'out/page.html')
  const page = read('out/page.html')
  expect(status).toBe(0)
  for (const wanted of [
    'Use &#60;words&#62; freely.',
    '@codemirror/view',
    'Marijn Haverbeke',
    'regexpp',
    '<h3>fourfold',
  ])
    expect(page.includes(wanted) && wanted).toBe(wanted)
  for (const path of [dir, ROOT, 'deep/', 'node_modules', 'dist/esm']) expect(page.includes(path) && path).toBe(false)
  expect(/sites:\[/.test(contentsOf(page).worker)).toBe(true)
})

test('--watch follows the grammar, its imports and the samples, and keeps the page through a mistake', async () => {
  grammar('word.ts', "export const word = P.string('first-word')")
  grammar('watched.ts', "export { word as default } from './word.js'")
  write('watched.txt', 'first-sample')
  const child = start('watched.ts', '--sample', 'watched.txt', '-o', 'watched.html', '--watch')
  let said = ''
  child.stderr.on('data', (chunk) => (said += chunk))
  const marks = () => read('watched.html').match(/(first|second)-(word|sample)/g)
  try {
    await eventually(() => said, expect.stringContaining('Watching'))
    expect(marks()).toEqual(['first-word', 'first-sample'])
    grammar('word.ts', 'export const word = (')
    await eventually(() => said, expect.stringContaining('word.ts:3: Unexpected end of file'))
    expect(marks()).toEqual(['first-word', 'first-sample'])
    grammar('word.ts', "export const word = P.string('second-word')")
    await eventually(marks, ['second-word', 'first-sample'])
    write('watched.txt', 'second-sample')
    await eventually(marks, ['second-word', 'second-sample'])
  } finally {
    child.kill()
  }
})
