import { join } from 'node:path'
import { ROOT, typeChecker } from '../support/type-check.js'
import { codeOf, samplesOfPage, samplesOfSource } from './extract.js'
import { runSample } from './run.js'

const path = join(ROOT, 'sample.ts')
const run = (code) => runSample(path, code)

test('a page has a sample for each ts block, and a continued block joins the one before', () => {
  const page = ['```ts', 'one', '```', '```sh', 'no', '```', '```ts continued', 'two', '```', '```ts', 'three', '```']
  const samples = samplesOfPage('page.md', page.join('\n'))
  expect(samples.map(({ line, lines }) => [line, lines.filter(Boolean)])).toEqual([
    [1, ['one', 'two']],
    [10, ['three']],
  ])
})

test('an example ends at the next tag or with its comment', () => {
  const source = ['/**', ' * @example', ' * one', ' * @example', ' * two', ' * @see x', ' * y', ' */', 'code']
  expect(samplesOfSource('a.ts', source.join('\n')).map(({ lines }) => lines.filter(Boolean))).toEqual([
    ['one'],
    ['two'],
  ])
})

test('a type error is reported at its line in the page', () => {
  const [sample] = samplesOfPage('page.md', 'Text.\n```ts\nconst n: P.Parser<number> = P.digit\n```')
  expect(typeChecker(new Map([[path, codeOf(sample)]]))(path)).toEqual([expect.stringMatching(/^line 3: /)])
})

test('a claim is checked beside its expression and below it', async () => {
  await run('await Promise.resolve([1]) // => [1]\n;[1, 2]\n// => [1,\n//     2]')
  await expect(run('1 + 1 // => 3')).rejects.toThrow('toEqual')
  await expect(run('[1, 2]\n// => [1,\n//     3]')).rejects.toThrow('toEqual')
})

test('a claim that checks nothing is an error', async () => {
  await expect(run('const two = 2 // => 3')).rejects.toThrow('follows no expression')
  await expect(run('if (Math.PI < 3) {\n1 // => 2\n}')).rejects.toThrow('never reached')
})
