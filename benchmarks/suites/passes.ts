import type { Parser } from 'fourfold'
import { type Pass, PASSES } from '../../lib/compile/options.js'
import { staged } from '../harness/fourfold.js'
import type { Contestant, Suite } from '../harness/suite.js'
import { nestedSums } from './characters/inputs.js'
import {
  arithmeticGrammar,
  bytes,
  graphqlGrammar,
  jsonGrammar,
  pythonGrammar,
  tomlGrammar,
  valueOnCore,
  type Workload,
  workload,
} from './engine/workloads.js'
import { projectToml, pythonFiles, startOfSchema } from './formats/inputs.js'
import { minified } from './javascript/inputs.js'
import { map, records } from './json/inputs.js'
import { program } from './script/inputs.js'

const contestant = (name: string, title: string, without: readonly Pass[]): Contestant<Workload> => ({
  name,
  title,
  // There is time for one process each, so it must not be left to V8's guess.
  rounds: 1,
  nodeFlags: ['--no-allocation-site-pretenuring'],
  async load() {
    const { compile, parseOrThrow } = await import('fourfold')
    let parser: Parser<unknown> | undefined
    return ({ grammar, text }) => parseOrThrow((parser ??= compile(grammar, { without })), text)
  },
})

export default {
  title: 'Speed with each pass switched off',
  order: 120,
  race: {
    inputs: [
      workload('JSON', jsonGrammar, records),
      workload('JSON built in bodies', () => import('./json/do-inline.js'), map),
      workload('Arithmetic', arithmeticGrammar, nestedSums),
      workload('GraphQL', graphqlGrammar, startOfSchema),
      workload('ECMAScript, staged', staged('examples/javascript/grammar'), minified),
      workload('Script', () => import('./script/combinators.js'), program),
      workload('TOML', tomlGrammar, projectToml),
      workload('Python', pythonGrammar, pythonFiles[2]!),
    ],
    bytes,
    expected: valueOnCore,
    isolate: true,
    paired: true,
    turns: 9,
    unit: '×',
    baseline: 'all',
    contestants: [
      contestant('all', 'every pass', []),
      ...PASSES.map((pass) => contestant(pass, `without \`${pass}\``, [pass])),
      contestant('none', 'no pass', PASSES),
    ],
  },
} satisfies Suite<Workload>
