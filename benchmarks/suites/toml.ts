import { compiled, onCore } from '../harness/fourfold.js'
import { peer } from '../harness/peer.js'
import type { Suite } from '../harness/suite.js'
import { lockToml, projectToml, scriptToml, serversToml } from './formats/inputs.js'

const grammar = () => import('../../examples/toml/grammar.js')
const smolToml = () => import('./formats/smol-toml.js')

export default {
  title: 'TOML',
  order: 60,
  race: {
    // No input has dates, for which the two parsers build different classes.
    inputs: [projectToml, scriptToml, lockToml, serversToml],
    expected: async (text) => (await smolToml()).default(text),
    accepts: ['a.b = """\nx\\u00e9\\\n  y"""\nc = [0x1f, 1e3, -inf, 9007199254740993]'],
    rejects: ['a = 1\na = 2', '[a]\n[a]', 'a = 01', 'a = "\\q"', 'a = 1 b = 2'],
    baseline: 'smol-toml',
    contestants: [
      peer('smol-toml', 'smol-toml', smolToml),
      compiled('compiled', 'compiled', grammar),
      { ...onCore('core', 'core', grammar), rounds: 2 },
    ],
    targets: [{ work: 'TOML', contestant: 'compiled', against: 'smol-toml', speedAtLeast: 0.7 }],
  },
} satisfies Suite
