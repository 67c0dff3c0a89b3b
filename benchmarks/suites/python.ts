import { compiled, onCore } from '../harness/fourfold.js'
import type { Suite } from '../harness/suite.js'
import { pythonGrammar, valueOnCore } from './engine/workloads.js'
import { pythonFiles } from './formats/inputs.js'

export default {
  title: 'Python outline',
  order: 70,
  race: {
    inputs: pythonFiles,
    expected: async (text) => valueOnCore({ grammar: (await pythonGrammar()).default, text }),
    baseline: 'core',
    contestants: [
      compiled('compiled', 'compiled', pythonGrammar),
      { ...onCore('core', '', pythonGrammar), title: 'the core' },
    ],
    targets: [{ work: 'Python outline', contestant: 'compiled', against: 'core', speedAtLeast: 5 }],
  },
} satisfies Suite
