import { resolve } from 'node:path'
import ts from 'typescript'

export const ROOT = resolve(__dirname, '../..')

/**
 * Type-checks modules that exist only in memory, under the options of the examples, which import the package by name.
 * `modules` maps paths to code. The function that it gives lists the errors of one of them.
 */
export function typeChecker(modules: Map<string, string>): (path: string) => string[] {
  let program: ts.Program | undefined
  return (path) => {
    program ??= programOf(modules)
    const file = program.getSourceFile(path)!
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((error) => {
      const line = file.getLineAndCharacterOfPosition(error.start ?? 0).line + 1
      return `line ${line}: ${ts.flattenDiagnosticMessageText(error.messageText, '\n')}`
    })
  }
}

export function programOf(modules: Map<string, string>): ts.Program {
  const { options } = ts.getParsedCommandLineOfConfigFile(
    resolve(ROOT, 'examples/tsconfig.json'),
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
  )!
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => modules.get(path) ?? ts.sys.readFile(path)
  return ts.createProgram([...modules.keys()], options, host)
}
