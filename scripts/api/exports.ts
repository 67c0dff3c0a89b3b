// Reads the exports of an entry point, with their doc comments, from the sources.

import { join, relative, sep } from 'node:path'
import ts from 'typescript'
import { ENTRIES, type Entry, ROOT } from './entries.js'

export interface Export {
  readonly name: string
  /** The path within lib/. */
  readonly file: string
  readonly isValue: boolean
  readonly signature: string
  readonly description: string
  readonly examples: readonly string[]
}

const sourceOf = (entry: Entry): string => join(ROOT, 'lib', `${entry.module}.ts`)

const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
const program = ts.createProgram(ENTRIES.map(sourceOf), ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options)
const checker = program.getTypeChecker()

const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope

const examplesOf = (symbol: ts.Symbol): string[] =>
  symbol
    .getJsDocTags(checker)
    .filter((tag) => tag.name === 'example')
    .map((tag) => ts.displayPartsToString(tag.text))

/** As the source has it, where the source spells it out: the checker would fill in every default type argument. */
function signatureText(name: string, signature: ts.Signature): string {
  const { typeParameters, parameters, type } = signature.getDeclaration()
  const generics = typeParameters === undefined ? '' : `<${typeParameters.map((item) => item.getText()).join(', ')}>`
  if (type === undefined) return `function ${name}${checker.signatureToString(signature, undefined, FORMAT)}`
  return `function ${name}${generics}(${parameters.map(parameterText).join(', ')}): ${type.getText()}`
}

function parameterText(parameter: ts.ParameterDeclaration): string {
  const name = ts.isIdentifier(parameter.name) ? parameter.name.text : 'options'
  const isOptional = parameter.questionToken !== undefined || parameter.initializer !== undefined
  const type = parameter.type?.getText() ?? checker.typeToString(checker.getTypeAtLocation(parameter))
  return `${parameter.dotDotDotToken ? '...' : ''}${name}${isOptional ? '?' : ''}: ${type}`
}

function signatureOf(name: string, symbol: ts.Symbol): string {
  const declaration = symbol.declarations![0]!
  if (ts.isClassDeclaration(declaration))
    return `class ${name} ${declaration.heritageClauses?.map((clause) => clause.getText()).join(' ') ?? ''} {}`
  if (ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration))
    return declaration.getText().replace(/^export /, '')
  const type = checker.getTypeOfSymbol(symbol)
  const calls = type.getCallSignatures()
  if (calls.length > 0) return calls.map((call) => signatureText(name, call)).join('\n')
  return `const ${name}: ${(declaration as ts.VariableDeclaration).type?.getText() ?? checker.typeToString(type, undefined, FORMAT)}`
}

const describe = (name: string, symbol: ts.Symbol, signature: string): Export => ({
  name,
  file: relative(join(ROOT, 'lib'), symbol.declarations![0]!.getSourceFile().fileName).replaceAll(sep, '/'),
  isValue: (symbol.flags & ts.SymbolFlags.Value) !== 0,
  signature,
  description: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
  examples: examplesOf(symbol),
})

/** The export, and then each of its methods that has an example, which gets an entry of its own. */
function withMethods(name: string, symbol: ts.Symbol): Export[] {
  const members = symbol.flags & ts.SymbolFlags.Interface ? [...symbol.members!.values()] : []
  const methods = members.filter((member) => member.flags & ts.SymbolFlags.Method && examplesOf(member).length > 0)
  const signature = methods
    .flatMap((method) => method.declarations!)
    .reduce((text, declaration) => text.replace(declaration.getFullText(), ''), signatureOf(name, symbol))
  return [
    describe(name, symbol, signature),
    ...methods.map((method) => describe(`${name}.${method.name}`, method, signatureOf(method.name, method))),
  ]
}

/** In the order in which each file declares them. */
export function exportsOf(entry: Entry): Export[] {
  const module = checker.getSymbolAtLocation(program.getSourceFile(sourceOf(entry))!)!
  return checker
    .getExportsOfModule(module)
    .map((symbol) => ({
      name: symbol.name,
      symbol: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    }))
    .sort((a, b) => a.symbol.declarations![0]!.pos - b.symbol.declarations![0]!.pos)
    .flatMap(({ name, symbol }) => withMethods(name, symbol))
}
