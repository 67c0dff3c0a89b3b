// Runs a program: npx tsx examples/extensible/main.ts [FILE]

import { readFileSync } from 'node:fs'
import * as P from 'fourfold'
import program from './grammar.js'
import { run } from './run.js'

const [path] = process.argv.slice(2)
const result = P.parse(program, readFileSync(path ?? new URL('demo.txt', import.meta.url)), { source: path })
if (result.ok) {
  for (const number of run(result.value)) console.log(number)
} else {
  console.error(P.formatError(result.error))
  process.exitCode = 1
}
