// `npm test`: the unit tests, less the slow suites, with a tenth of each random search. `.ci/run` runs them whole.

import { argv, env } from 'node:process'
import full from './jest.config.js'

env.FUZZ ??= '0.1'

/** Each starts the TypeScript compiler or other processes, builds huge grammars or texts, or is a slow random search. */
const SLOW = [
  'cli/',
  'codemirror/',
  'compile/(compile|runtime/bounds)',
  'core/graph/new-kind',
  'core/machine/depth',
  'docs/',
  'editor/(documents|limits|newcomers|session)',
  'examples/(graphql|javascript|python-outline)',
  'parallel/(shortcuts|forest/settling|earley/(chart|following|lockstep))',
  'plugin/differential',
  'tools/(generate|lint/)',
  'types/',
]

/** A suite that is asked for by its path runs, slow or not. */
const skipped = argv.some((argument) => argument.startsWith('tests/')) ? [] : SLOW

const unit = full.projects.find(({ displayName }) => displayName === 'unit')

export default {
  ...unit,
  testPathIgnorePatterns: [...unit.testPathIgnorePatterns, ...skipped.map((path) => `<rootDir>/tests/${path}`)],
  testTimeout: full.testTimeout,
  // Jest would leave one core to itself, which on two is half the machine.
  maxWorkers: '100%',
}
