// Runs the public test suites in ../shared/conformance against the built package, if that folder is present.

import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { transform } from 'fourfold/plugin'
import jsonInDoStyle from '../../examples/json/do-style.js'
import json from '../../examples/json/grammar.js'
import toml from '../../examples/toml/grammar.js'
import { jsonCases } from './json-test-suite.js'
import { runSuite } from './suite.js'
import { tomlCases } from './toml-test.js'

const root = fileURLToPath(new URL('../..', import.meta.url))
const folder = join(root, '..', 'shared', 'conformance')

/** The outcomes recorded from Haskell come with a runner of their own, which prints its counts. */
function runRecorded(suite: string, ...nodeOptions: string[]): boolean {
  const args = [...nodeOptions, join(folder, 'run.mjs'), suite]
  return spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status === 0
}

function runRecordedStaged(suite: string, ...nodeOptions: string[]): boolean {
  const { blocks } = transform(readFileSync(join(folder, 'run.mjs'), 'utf8'), 'run.mjs')
  console.log(
    `With the build step, which stages ${blocks.filter(({ staged }) => staged).length} of ${blocks.length} blocks:`,
  )
  return (
    blocks.length > 0 &&
    blocks.every(({ staged }) => staged) &&
    runRecorded(suite, ...nodeOptions, '--import=fourfold/register')
  )
}

function runOnPlainChart(run: typeof runRecorded): boolean {
  console.log('On the plain chart, and against parallel with its shortcuts:')
  return run('readp', '--import=tsx', `--import=${new URL('plain-chart.ts', import.meta.url)}`)
}

if (existsSync(folder)) {
  const jsonFiles = jsonCases(join(folder, 'json-test-suite', 'test_parsing'))
  const outcomes = [
    runRecorded('parsec'),
    runRecorded('readp'),
    runRecordedStaged('parsec'),
    runRecordedStaged('readp'),
    runOnPlainChart(runRecorded),
    runOnPlainChart(runRecordedStaged),
    runSuite('JSONTestSuite, combinators', json, jsonFiles),
    runSuite('JSONTestSuite, do-style', jsonInDoStyle, jsonFiles),
    runSuite('toml-test', toml, tomlCases(join(folder, 'toml-test'))),
  ]
  if (outcomes.includes(false)) process.exitCode = 1
} else console.log(`Skipped the conformance suites: there is no ${folder}.`)
