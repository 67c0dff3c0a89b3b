// `npm test`: the unit tests, less the slow suites, with a tenth of each random search. `.ci/run` runs them whole.

import { env } from 'node:process'
import full from './jest.config.js'

env.FUZZ ??= '0.1'

/** Each starts the TypeScript compiler or other processes, or builds huge grammars or texts. */
const SLOW = [
  'types/',
  'docs/harness',
  'cli/(calls|parse)\\.',
  'core/machine/depth',
  'editor/limits',
  'core/graph/new-kind',
]

const unit = full.projects.find(({ displayName }) => displayName === 'unit')

export default {
  ...unit,
  testPathIgnorePatterns: [...unit.testPathIgnorePatterns, ...SLOW.map((path) => `<rootDir>/tests/${path}`)],
  testTimeout: full.testTimeout,
  // Jest would leave one core to itself, which on two is half the machine.
  maxWorkers: '100%',
}
