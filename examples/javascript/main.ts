// Prints the tree of an ECMAScript 5 file as JSON.
// Usage: npx tsx examples/javascript/main.ts [FILE]

import { readFileSync } from 'node:fs'
import * as P from 'fourfold'
import program from './grammar.js'

const file = process.argv[2]
const source = file ?? 'standard input'

function read(): Uint8Array {
  try {
    return readFileSync(file ?? 0)
  } catch (error) {
    console.error(`Cannot read ${source}: ${(error as Error).message}`)
    process.exit(2)
  }
}

const result = P.parse(P.compile(program), read(), { source })
if (result.ok) console.log(JSON.stringify(result.value, null, 2))
else {
  console.error(P.formatError(result.error))
  process.exitCode = 1
}
