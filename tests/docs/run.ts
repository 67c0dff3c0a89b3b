import { dirname, resolve } from 'node:path'
import ts from 'typescript'

/** A claim follows its expression on the same line, or stands below it, where it may take several comment lines. */
const CLAIM = /^(?:[ \t]*\/\/ =>(.*)|[ \t]*\n[ \t]*\/\/ =>(.*(?:\n[ \t]*\/\/.*)*))/

/** Turns each `expression // => value` into a call of `claim`. Gives the new code and the lines that hold claims. */
export function withClaims(code: string) {
  const source = ts.createSourceFile('sample.ts', code, ts.ScriptTarget.Latest)
  const lines: number[] = []
  const edits: [start: number, end: number, text: string][] = []
  const visit = (node: ts.Node) => {
    const claim = ts.isExpressionStatement(node) && CLAIM.exec(code.slice(node.expression.end))
    if (claim) {
      const [start, end] = [node.expression.getStart(source), node.expression.end]
      const line = source.getLineAndCharacterOfPosition(end).line + 1
      const value = (claim[1] ?? claim[2]).replace(/\n[ \t]*\/\//g, '\n')
      lines.push(line)
      edits.push([start, start, `claim(${line}, `], [end, end + claim[0].length, `, (${value}\n));`])
    }
    ts.forEachChild(node, visit)
  }
  visit(source)
  for (const [start, end, text] of edits.sort((a, b) => b[0] - a[0]))
    code = code.slice(0, start) + text + code.slice(end)
  const stray = /^.*\/\/ =>.*$/m.exec(code)
  if (stray) throw new Error(`This claim follows no expression statement: ${stray[0].trim()}`)
  return { code, lines }
}

const silent = new Proxy({}, { get: () => () => {} })

/** Runs a sample as if it were the module at `file`. It throws unless every claim is reached and holds. */
export async function runSample(file: string, sample: string): Promise<void> {
  const { code, lines } = withClaims(sample)
  const unreached = new Set(lines)
  const claim = (line, actual, claimed) => {
    unreached.delete(line)
    expect({ line, value: actual }).toEqual({ line, value: claimed })
  }
  const load = (name) =>
    jest.requireActual(name.startsWith('.') ? resolve(dirname(file), name.replace(/\.js$/, '')) : name)
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 }
  const { outputText } = ts.transpileModule(code, { compilerOptions })
  const run = new Function('require', 'exports', 'console', 'claim', `return (async () => {${outputText}\n})()`)
  await run(load, {}, silent, claim)
  if (unreached.size > 0) throw new Error(`The claim on line ${[...unreached][0]} was never reached.`)
}
