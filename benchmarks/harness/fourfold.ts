import type { Parser } from 'fourfold'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { STAGED } from './paths.js'
import type { Contestant } from './suite.js'

/** Imports a module whose default export is a grammar. */
export type GrammarModule = () => Promise<{ default: Parser<unknown> }>

/** The grammar at `path`, which is relative to the repository and has no extension, after the build step. */
export const staged =
  (path: string): GrammarModule =>
  () =>
    import(pathToFileURL(join(STAGED, `${path}.js`)).href)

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
