import { execFileSync } from 'node:child_process'
import type { Node, Tree } from 'web-tree-sitter'
import type { TranslationUnit } from '../../examples/c/tree.js'
import { generated, packagePath } from '../harness/inputs.js'
import type { Contestant, Suite } from '../harness/suite.js'
import { inParallel } from './parallel/contestants.js'

const AMALGAMATION = 'better-sqlite3/deps/sqlite3/sqlite3.c'

const sqlite = generated('sqlite3.i', `\`${AMALGAMATION}\` after \`gcc -E -P\``, () =>
  execFileSync('gcc', ['-E', '-P', packagePath(AMALGAMATION)], { encoding: 'utf8', maxBuffer: 1 << 26 }),
)

const treeSitter = async () => (await import('./parallel/tree-sitter.js')).loadParser()

const declaredBy = (node: Node): string =>
  node.type === 'identifier' ? node.text : declaredBy(node.childForFieldName('declarator') ?? node.namedChild(0)!)

const functionsIn = ({ rootNode }: Tree): string[] => rootNode.descendantsOfType('function_definition').map(declaredBy)

const ours = (without?: Parameters<typeof inParallel>[1]): Contestant<string> => ({
  ...inParallel(() => import('../../examples/c/grammar.js'), without),
  once: true,
  summarise: (unit: TranslationUnit) => unit.flatMap((item) => (item.kind === 'function' ? item.name : [])),
})

export default {
  title: 'C',
  order: 220,
  race: {
    inputs: [sqlite],
    // The names of the functions that it defines, in order, as tree-sitter finds them.
    expected: async (text) => functionsIn((await treeSitter())(text)),
    baseline: 'tree-sitter',
    contestants: [
      ours(),
      ours('guards'),
      ours('incorporation'),
      ours('settling'),
      {
        name: 'tree-sitter',
        title: 'tree-sitter-c in WebAssembly',
        load: treeSitter,
        once: true,
        summarise: functionsIn,
      },
    ],
    targets: [{ work: 'C, the SQLite amalgamation', contestant: 'parallel', against: 'tree-sitter', speedAtLeast: 1 }],
  },
} satisfies Suite
