// Loads the module that a call names, and finds out what its parser reads.

import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { nodeOf } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import { parserExportedBy } from '../tools/exported-parser.js'
import { kindReadBy } from '../tools/input-kind.js'
import { fileTrouble, MISUSE, Stop } from './exit.js'

/** Whatever state and input it needs, the command is trusted to give them. */
export type Grammar = Parser<unknown, unknown, unknown>

interface Tsx {
  register(): unknown
}

interface TsxManifest {
  readonly exports: { readonly './esm/api': { readonly import: { readonly default: string } } }
}

/** Where an optional tool is looked for: beside the grammar, in the working directory, and beside this command. */
export const placesOfTools = (file: string): string[] => [file, resolve('index.js'), import.meta.url]

async function registerTsx(file: string): Promise<boolean> {
  for (const from of placesOfTools(file)) {
    const require = createRequire(from)
    let manifest: string
    try {
      manifest = require.resolve('tsx/package.json')
    } catch {
      continue
    }
    // Node cannot resolve an import from another place, and the build that `require` gets cannot find its own hooks.
    const { exports } = require(manifest) as TsxManifest
    const forImport: Tsx = await import(new URL(exports['./esm/api'].import.default, pathToFileURL(manifest)).href)
    for (const tsx of [require('tsx/cjs/api') as Tsx, forImport]) tsx.register()
    return true
  }
  return false
}

/** Whether the build step rewrites the grammar and the files that it imports. */
type Staging = 'never' | 'always' | 'if possible'

async function beginStaging(staging: Staging): Promise<void> {
  if (staging === 'never') return
  try {
    ;(await import('../plugin/hosts/node.js')).stageLoadedFiles()
  } catch (error) {
    // Node has had hooks for loading modules only since 20.6.
    if (staging === 'always') throw new Stop(MISUSE, `--stage cannot work here: ${(error as Error).message}`)
  }
}

/** What Node says when it meets TypeScript that it cannot run, or an import that only a compiler would resolve. */
const NEEDS_TSX =
  /^ERR_(UNKNOWN_FILE_EXTENSION|UNSUPPORTED_(TYPESCRIPT_SYNTAX|NODE_MODULES_TYPE_STRIPPING)|MODULE_NOT_FOUND)$/

export const notAModule = (path: string): Stop =>
  new Stop(MISUSE, `${path} is not a JavaScript or TypeScript module`, 'The grammar comes first, then the input.')

async function importModule(path: string, staging: Staging): Promise<Record<string, unknown>> {
  const file = resolve(path)
  const isTypeScript = /\.[cm]?tsx?$/.test(file)
  const lacksTsx = isTypeScript && !(await registerTsx(file))
  await beginStaging(staging)
  try {
    return await import(pathToFileURL(file).href)
  } catch (error) {
    const { code = '', message = String(error) } = (error ?? {}) as NodeJS.ErrnoException
    if (lacksTsx && NEEDS_TSX.test(code))
      throw new Stop(
        MISUSE,
        `cannot load ${path}: ${message}`,
        'A TypeScript grammar needs tsx: npm install --save-dev tsx',
      )
    if (code === 'ERR_UNKNOWN_FILE_EXTENSION' || String(code).startsWith('ERR_IMPORT_')) throw notAModule(path)
    if (String(code).endsWith('MODULE_NOT_FOUND'))
      throw new Stop(MISUSE, `cannot load ${path}: ${message.split('\n')[0]}`)
    // Its message has the place in the grammar, and its stack only the inside of tsx.
    if ((error as Error | null)?.name === 'TransformError')
      throw new Stop(MISUSE, `cannot load ${path}`, message.split('\n')[1] ?? message)
    throw Object.assign(new Stop(MISUSE, `cannot load ${path}`), { cause: error })
  }
}

export function checkGrammarFile(path: string): void {
  let isDirectory: boolean
  try {
    isDirectory = statSync(path).isDirectory()
  } catch (error) {
    throw fileTrouble(`load ${path}`, error)
  }
  if (isDirectory) throw new Stop(MISUSE, `cannot load ${path}: it is a directory`)
}

export const noParserIn = (path: string, candidate: string): Stop =>
  new Stop(MISUSE, `the default export of ${path} is not a parser`, `Add a line such as: export default ${candidate}`)

export async function loadGrammar(path: string, staging: Staging = 'never'): Promise<Grammar> {
  checkGrammarFile(path)
  const found = parserExportedBy(await importModule(path, staging))
  if ('candidate' in found) throw noParserIn(path, found.candidate)
  return found.parser
}

export function inputKindOf(grammar: Grammar, state: unknown): 'text' | 'bytes' {
  const kind = kindReadBy(nodeOf(grammar), state)
  if (kind !== 'tokens') return kind
  throw new Stop(
    MISUSE,
    'the grammar reads tokens, and a file holds only text or bytes',
    'Run it from a script, after your lexer.',
  )
}
