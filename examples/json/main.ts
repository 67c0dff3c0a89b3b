// Parses a JSON file with the compiled do-style grammar, and then shows what an error looks like.
// Usage: npm start [-- FILE]

import { readFileSync } from 'node:fs'
import { inspect } from 'node:util'
import * as P from 'fourfold'
import grammar from './do-style.js'

const json = P.compile(grammar)

const BROKEN = `{
  "name": "fourfold",
  "engines": ["core", "compiled" "parallel"]
}`

function show(source: string, input: string | Uint8Array): boolean {
  const result = P.parse(json, input, { source })
  console.log(result.ok ? inspect(result.value, { depth: 1, maxArrayLength: 10 }) : P.formatError(result.error))
  return result.ok
}

function read(file: string): Uint8Array {
  try {
    return readFileSync(file)
  } catch (error) {
    console.error(`Cannot read ${file}: ${(error as Error).message}`)
    process.exit(2)
  }
}

const file = process.argv[2] ?? 'package.json'
const bytes = read(file)

console.log(`${file}, ${bytes.length} bytes:\n`)
if (show(file, bytes)) {
  console.log('\nAnd a sample error:\n')
  show('broken.json', BROKEN)
} else process.exitCode = 1
