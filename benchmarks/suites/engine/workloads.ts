// For suites that hold the work fixed and vary the engine: each input is a grammar together with its text.

import type { Parser } from 'fourfold'
import type { GrammarModule } from '../../harness/fourfold.js'
import type { Input } from '../../harness/suite.js'

export interface Workload {
  readonly grammar: Parser<unknown>
  readonly text: string
}

export const workload = (name: string, grammar: GrammarModule, input: Input<string>): Input<Workload> => ({
  name,
  file: input.name,
  origin: input.origin,
  load: async (settings) => ({ grammar: (await grammar()).default, text: await input.load(settings) }),
})

export const bytes = ({ text }: Workload): number => Buffer.byteLength(text)

export const valueOnCore = async ({ grammar, text }: Workload): Promise<unknown> =>
  (await import('fourfold')).parseOrThrow(grammar, text)

export const jsonGrammar: GrammarModule = () => import('../../../examples/json/grammar.js')
export const jsonDoStyle: GrammarModule = () => import('../../../examples/json/do-style.js')
export const graphqlGrammar: GrammarModule = () => import('../../../examples/graphql/grammar.js')
export const tomlGrammar: GrammarModule = () => import('../../../examples/toml/grammar.js')
export const pythonGrammar: GrammarModule = () => import('../../../examples/python-outline/grammar.js')
export const arithmeticGrammar: GrammarModule = () => import('../characters/arithmetic.js')
