// Runs the public test suites in ../shared/conformance against the built package, if that folder is present.

import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import jsonInDoStyle from '../../examples/json/do-style.js'
import json from '../../examples/json/grammar.js'
import toml from '../../examples/toml/grammar.js'
import { jsonCases } from './json-test-suite.js'
import { runSuite } from './suite.js'
import { tomlCases } from './toml-test.js'

const root = fileURLToPath(new URL('../..', import.meta.url))
const folder = join(root, '..', 'shared', 'conformance')

/** The outcomes recorded from Haskell come with a runner of their own, which prints its counts. */
const runRecorded = (suite: string): boolean =>
  spawnSync(process.execPath, [join(folder, 'run.mjs'), suite], { cwd: root, stdio: 'inherit' }).status === 0

if (existsSync(folder)) {
  const jsonFiles = jsonCases(join(folder, 'json-test-suite', 'test_parsing'))
  const outcomes = [
    runRecorded('parsec'),
    runRecorded('readp'),
    runSuite('JSONTestSuite, combinators', json, jsonFiles),
    runSuite('JSONTestSuite, do-style', jsonInDoStyle, jsonFiles),
    runSuite('toml-test', toml, tomlCases(join(folder, 'toml-test'))),
  ]
  if (outcomes.includes(false)) process.exitCode = 1
} else console.log(`Skipped the conformance suites: there is no ${folder}.`)
