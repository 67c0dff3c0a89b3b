import { Language, Parser, type Tree } from 'web-tree-sitter'
import { packagePath } from '../../harness/inputs.js'

export async function loadParser(): Promise<(text: string) => Tree> {
  await Parser.init()
  const parser = new Parser().setLanguage(await Language.load(packagePath('tree-sitter-c/tree-sitter-c.wasm')))
  return (text) => parser.parse(text)!
}
