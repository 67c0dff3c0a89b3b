// Loads the module that a call names, and finds out what its parser reads.

import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { graphOf } from '../analysis/graph.js'
import { isNode, nodeOf } from '../core/graph/build.js'
import { inputReadBy } from '../core/graph/kinds.js'
import type { InputKind, Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { TextSource } from '../core/input/text-source.js'
import { runOnCore } from '../core/machine/machine.js'
import { Run } from '../core/machine/run.js'
import { NEEDS_INPUT } from '../core/machine/signals.js'
import { viewOf } from '../tools/view.js'
import { fileTrouble, MISUSE, Stop } from './exit.js'

/** Whatever state and input it needs, the command is trusted to give them. */
export type Grammar = Parser<unknown, unknown, unknown>

interface Tsx {
  register(): unknown
}

interface TsxManifest {
  readonly exports: { readonly './esm/api': { readonly import: { readonly default: string } } }
}

/** Looks for tsx beside the grammar, in the working directory, and beside this command. */
async function registerTsx(file: string): Promise<boolean> {
  for (const from of [file, resolve('index.js'), import.meta.url]) {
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
    if (code === 'ERR_UNKNOWN_FILE_EXTENSION' || String(code).startsWith('ERR_IMPORT_'))
      throw new Stop(
        MISUSE,
        `${path} is not a JavaScript or TypeScript module`,
        'The grammar comes first, then the input.',
      )
    if (String(code).endsWith('MODULE_NOT_FOUND'))
      throw new Stop(MISUSE, `cannot load ${path}: ${message.split('\n')[0]}`)
    // Its message has the place in the grammar, and its stack only the inside of tsx.
    if ((error as Error | null)?.name === 'TransformError')
      throw new Stop(MISUSE, `cannot load ${path}`, message.split('\n')[1] ?? message)
    throw Object.assign(new Stop(MISUSE, `cannot load ${path}`), { cause: error })
  }
}

export async function loadGrammar(path: string, staging: Staging = 'never'): Promise<Grammar> {
  let isDirectory: boolean
  try {
    isDirectory = statSync(path).isDirectory()
  } catch (error) {
    throw fileTrouble(`load ${path}`, error)
  }
  if (isDirectory) throw new Stop(MISUSE, `cannot load ${path}: it is a directory`)
  const exports = await importModule(path, staging)
  // A module that was compiled to CommonJS has its default export one level down.
  const parser = [exports.default, (exports.default as typeof exports | null | undefined)?.default].find(isNode)
  if (parser !== undefined) return parser as unknown as Grammar
  const name = Object.keys(exports).find((key) => isNode(exports[key])) ?? 'yourParser'
  throw new Stop(MISUSE, `the default export of ${path} is not a parser`, `Add a line such as: export default ${name}`)
}

/** A parse that stops at the first leaf that reads anything. */
class FirstLeaf extends Run {
  wanted: InputKind | undefined

  override expectInput(kind: InputKind): void {
    this.wanted = kind
    throw NEEDS_INPUT
  }
}

function kindOnFirstRead(node: Node, state: unknown): InputKind | undefined {
  const run = new FirstLeaf('', new TextSource('', 0), 0, { state })
  try {
    runOnCore(node, run)
  } catch {
    // The real parse will throw the same, unless it is the signal from above.
  }
  return run.wanted
}

export function inputKindOf(grammar: Grammar, state: unknown): 'text' | 'bytes' {
  const shownBy = (node: Node): InputKind | undefined => graphOf(node).nodes.map(inputReadBy).find(Boolean)
  const node = nodeOf(grammar)
  const kind = shownBy(node) ?? shownBy(viewOf(node, {}).root) ?? kindOnFirstRead(node, state) ?? 'text'
  if (kind !== 'tokens') return kind
  throw new Stop(
    MISUSE,
    'the grammar reads tokens, and a file holds only text or bytes',
    'Run it from a script, after your lexer.',
  )
}
