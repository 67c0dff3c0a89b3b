// Writes docs/api.md and the reports in api/. With --check, it writes nothing and fails if one of them is stale.

import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { ENTRIES, ROOT } from './entries.js'
import { exportsOf } from './exports.js'
import { referenceOf } from './reference.js'
import { reportName, reportOf } from './report.js'

const REFERENCE = 'docs/api.md'

function complain(message: string): void {
  console.error(message)
  process.exitCode = 1
}

const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values
const entries = new Map(ENTRIES.map((entry) => [entry, exportsOf(entry)]))

const generated = new Map(ENTRIES.map((entry) => [`api/${reportName(entry)}`, reportOf(entry)]))
generated.set(REFERENCE, await referenceOf(entries, join(ROOT, REFERENCE)))

for (const [file, text] of generated) {
  const path = join(ROOT, file)
  if (!check) writeFileSync(path, text)
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== text) {
    spawnSync('diff', ['-u', path, '-'], { input: text, stdio: ['pipe', 'inherit', 'inherit'] })
    complain(`${file} is stale. If the change is meant, run \`npm run api\` and commit the result.`)
  }
}

for (const { name, file, isValue, description, examples } of [...entries.values()].flat()) {
  if (description === '') complain(`${name} in lib/${file} has no doc comment.`)
  else if (isValue && examples.length === 0) complain(`${name} in lib/${file} has no @example.`)
}
