import { GrammarError } from '../core/errors/grammar-error.js'
import { parseFile } from './source/parse.js'
import { type Code, locator, print, replaced, type SourceMap } from './source/printer.js'
import { definitionOf } from './source/scopes.js'
import { type Syntax, walk } from './source/tree.js'
import { findBlocks } from './staging/blocks.js'
import { Module } from './staging/module.js'
import { namesFor } from './staging/names.js'
import { BlockWriter, type FileOutput } from './staging/output.js'
import { ReadFinder } from './staging/reads.js'
import { Sites } from './staging/sites.js'

/** What became of one call of `gen`. Its `line` and `column` count from 1. */
export interface BlockReport {
  readonly line: number
  readonly column: number
  readonly staged: boolean
  /** Why it stays a generator. */
  readonly reason?: string
}

/** A file after the build step. */
export interface Transformed {
  readonly code: string
  /** `null` if the code is as it was given. */
  readonly map: SourceMap | null
  readonly blocks: BlockReport[]
}

const RUNTIME = 'fourfold/runtime'

/** A quick test, which spares most files the parse. */
const mayNeedStaging = (code: string, fileName: string): boolean =>
  /["']fourfold(\/fp-ts)?["']/.test(code) && !/(^|[\\/])node_modules[\\/]/.test(fileName)

function isStagedAlready({ file, imports }: Module): boolean {
  let found = false
  if (file.text.includes(RUNTIME))
    walk(file.program, (node) => {
      const imported = node.type === 'CallExpression' ? imports.of(node.callee) : null
      found ||= imported?.module === RUNTIME && imported.name === 'staged'
    })
  return found
}

/** A `require` that `createRequire` made may look elsewhere than the file's imports do, so the runtime comes from it too. */
function ownRequireOf({ file, imports, scopes }: Module): { readonly at: number; readonly callee: Syntax } | undefined {
  for (const statement of file.program.body)
    for (const { init } of statement.type === 'VariableDeclaration' ? statement.declarations : []) {
      if (init?.type !== 'CallExpression' || imports.of(init)?.module !== 'fourfold') continue
      const maker = scopes.bindingOf(init.callee) && definitionOf(scopes.bindingOf(init.callee)!)
      if ((maker ?? init.callee).type === 'CallExpression') return { at: statement.start, callee: init.callee }
    }
  return undefined
}

function importOf(name: string, { file: { program, text, name: fileName } }: Module): string {
  const isModuleSyntax = ({ type }: Syntax): boolean => /^(Import|Export)\w*Declaration$/.test(type)
  const mayRequire = /\.c[jt]s$/.test(fileName) || /\b(require\s*\(|module\.exports|exports\.)/.test(text)
  return program.body.some(isModuleSyntax) || /\.m[jt]s$/.test(fileName) || !mayRequire
    ? `import { staged as ${name} } from "${RUNTIME}";`
    : `const { staged: ${name} } = require("${RUNTIME}");`
}

/**
 * Stages the do-blocks in a file of JavaScript or TypeScript, and the callbacks of `chain` and its like. The result
 * is in the language of the source. A file that does not import the library, lies in `node_modules` or does not parse
 * comes back as it is.
 *
 * @example
 * import { transform } from 'fourfold/plugin'
 * const source = "import * as P from 'fourfold'\nexport default P.gen(function* () { return yield* P.digit })"
 * transform(source, 'digit.js').blocks // => [{ line: 2, column: 16, staged: true }]
 */
export function transform(code: string, fileName: string): Transformed {
  if (typeof code !== 'string' || typeof fileName !== 'string')
    throw new GrammarError('transform takes the text of a file and then its name, both as strings.')
  const file = mayNeedStaging(code, fileName) ? parseFile(code, fileName) : null
  const module = file && new Module(file)
  if (module === null || isStagedAlready(module)) return { code, map: null, blocks: [] }

  const found = findBlocks(module)
  const locate = locator(code)
  const reports = found.doBlocks.map(({ call, reason }): BlockReport => {
    const [line, column] = locate(call.start)
    return { line: line + 1, column: column + 1, staged: reason === null, ...(reason !== null && { reason }) }
  })
  const readFinder = new ReadFinder(module)
  // A callback that builds all of its parser anew has nothing to gain, and may belong to another library's `chain`.
  const staged = found.blocks
    .map((block) => new Sites(module, readFinder, block))
    .filter(
      ({ block, all }) => block.kind !== 'callback' || all.some(({ constant }) => constant?.reads.isVolatile === false),
    )
  if (staged.length === 0) return { code, map: null, blocks: reports }

  const output: FileOutput = {
    module,
    names: namesFor(code),
    blocks: staged.map(({ block }) => block),
    replacements: staged.map(({ block: { node } }, index) => ({
      start: node.start,
      end: node.end,
      code: (): Code => writers[index]!.instance(),
    })),
  }
  const writers = staged.map((sites) => new BlockWriter(output, sites))
  // After the directives, and after any comment at the top, where tools look for theirs.
  const top = module.file.program.body.find((statement) => !('directive' in statement && statement.directive))!.start
  const own = ownRequireOf(module)
  const required =
    own && `const { staged: ${output.names.staged} } = ${code.slice(own.callee.start, own.callee.end)}("${RUNTIME}");`
  const start = own?.at ?? top
  const whole: Code = [
    replaced(
      { start: 0, end: start },
      output.replacements.filter(({ end }) => end <= start),
    ),
    { text: `;${required ?? importOf(output.names.staged, module)}`.slice(start === 0 ? 1 : 0), at: start },
    replaced(
      { start, end: code.length },
      output.replacements.filter(({ end }) => end > start),
    ),
    writers.map((writer) => writer.description()),
    '\n',
  ]
  return { ...print(whole, module.file), blocks: reports }
}
