import type { Parser } from 'fourfold'
import type { Contestant } from './suite.js'

/** Imports a module whose default export is a grammar. */
export type GrammarModule = () => Promise<{ default: Parser<unknown> }>

const contestant =
  (engine: 'core' | 'compiled') =>
  (name: string, title: string, grammar: GrammarModule): Contestant<string> => ({
    name,
    title: `Fourfold, ${title}`,
    ours: true,
    async load() {
      const { compile, parseOrThrow } = await import('fourfold')
      const written = (await grammar()).default
      const parser = engine === 'compiled' ? compile(written) : written
      return (text) => parseOrThrow(parser, text)
    },
  })

export const onCore = contestant('core')
export const compiled = contestant('compiled')
