// Type-checks and runs every code sample. For those of one file: npm test -- tests/docs -t docs/errors.md

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, typeChecker } from '../support/type-check.js'
import { codeOf, samplesOfPage, samplesOfSource } from './extract.js'
import { runSample } from './run.js'

const filesIn = (folder, extension) =>
  (existsSync(join(ROOT, folder)) ? readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }) : [])
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name}`)

const read = (file) => readFileSync(join(ROOT, file), 'utf8')

// The reference is generated: its examples are those of the doc comments.
const pages = ['README.md', ...filesIn('docs', '.md')].filter(
  (file) => file !== 'docs/api.md' && existsSync(join(ROOT, file)),
)

const samples = [
  ...pages.flatMap((file) => samplesOfPage(file, read(file))),
  ...filesIn('lib', '.ts').flatMap((file) => samplesOfSource(file, read(file))),
].map((sample) => [`${sample.file}:${sample.line}`, join(ROOT, `${sample.file}.${sample.line}.ts`), codeOf(sample)])

const typeErrorsOf = typeChecker(new Map(samples.map(([, path, code]) => [path, code])))

test.each(samples)('%s', async (_place, path, code) => {
  expect(typeErrorsOf(path)).toEqual([])
  await runSample(path, code)
})
