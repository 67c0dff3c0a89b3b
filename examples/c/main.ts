// Lists the functions that a preprocessed C file defines: gcc -E file.c | npx tsx examples/c/main.ts

import { readFileSync } from 'node:fs'
import * as P from 'fourfold'
import c from './grammar.js'

const [path] = process.argv.slice(2)
const result = P.parse(c, readFileSync(path ?? process.stdin.fd), { source: path })
if (result.ok) {
  for (const item of result.value) if (item.kind === 'function') console.log(item.name)
} else {
  console.error(P.formatError(result.error))
  process.exitCode = 1
}
