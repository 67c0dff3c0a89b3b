// Jest strips types without checking them, so this hands the other files of the folder to the TypeScript compiler.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { typeChecker } from '../support/type-check.js'

const names = readdirSync(__dirname).filter((name) => !name.endsWith('.test.ts'))
const modules = new Map(names.map((name) => [join(__dirname, name), readFileSync(join(__dirname, name), 'utf8')]))

const WRONG = join(__dirname, 'wrong.ts')
modules.set(
  WRONG,
  `import { typeOf } from './type-of.js'
  typeOf(JSON.parse('')).is<string>()
  typeOf('' as string | number).is<string>()
  // @ts-expect-error: there is none
  typeOf(1).is<number>()`,
)

const errorsOf = typeChecker(modules)

test.each(names)('%s', (name) => {
  expect(errorsOf(join(__dirname, name))).toEqual([])
})

test('any, a wider type and a missing error are each caught', () => {
  expect(errorsOf(WRONG).map((error) => error.split(':')[0])).toEqual(['line 2', 'line 3', 'line 4'])
})
