import { quoted } from '../editor/repair/describe.js'
import type { SyntaxNode } from '../editor/tree.js'
import { stdout } from './output.js'

/** Deeper levels are numbered, or the output would grow with the square of the depth. */
const MAX_INDENT = 64

/** A line for each node. A leaf shows its text. */
export function printTree(root: SyntaxNode, text: string): void {
  const stack: [SyntaxNode, number][] = [[root, 0]]
  for (let top; !stdout.isClosed && (top = stack.pop());) {
    const [{ name, from, to, children }, depth] = top
    const indent = '  '.repeat(Math.min(depth, MAX_INDENT)) + (depth > MAX_INDENT ? `[${depth}] ` : '')
    const shown = children.length === 0 && to > from ? ` ${quoted(text.slice(from, to))}` : ''
    stdout.say(`${indent}${name} ${from}..${to}${shown}`)
    for (let index = children.length - 1; index >= 0; index--) stack.push([children[index]!, depth + 1])
  }
}
