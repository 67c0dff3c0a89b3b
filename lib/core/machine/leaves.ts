import { contains } from '../graph/char-set.js'
import type {
  CharNode,
  CharTest,
  EofNode,
  FailNode,
  ItemNode,
  Leaf,
  LiteralNode,
  NativeNode,
  RegexNode,
  SpanNode,
  SucceedNode,
} from '../graph/node.js'
import type { Outcome, Run } from './run.js'
import { Abort, NEEDS_INPUT } from './signals.js'

export const accepts = (test: CharTest, code: number): boolean =>
  typeof test === 'function' ? test(String.fromCodePoint(code)) : contains(test, code)

/** How many UTF-16 units the character at `offset` takes if it passes `test`; otherwise 0. */
export function charWidth(run: Run, text: string, offset: number, test: CharTest): number {
  if (offset >= text.length) return run.atEnd() + 1
  const code = text.codePointAt(offset)!
  return accepts(test, code) ? (code > 0xffff ? 2 : 1) : 0
}

/** Where the expression's match at `offset` ends, or -1. */
export function regexEnd(run: Run, node: RegexNode, input: string, offset: number): number {
  // `^` and look-behind must not see a byte-order mark that was skipped. Slicing copies nothing.
  const { start = 0 } = run.source
  const text = start === 0 ? input : input.slice(start)
  const open = run.stream?.open
  try {
    const end = open ? open.regexEnd(node, text, offset - start) : closedRegexEnd(node, text, offset - start)
    return end < 0 ? end : end + start
  } catch (thrown) {
    // An expression keeps its places to go back to on a stack, which some millions of characters can fill.
    throw thrown === NEEDS_INPUT ? thrown : new Abort(`the match is too long for /${node.data.sticky.source}/`, offset)
  }
}

/** As `regexEnd`, taking `text` to be the whole input. */
export function closedRegexEnd(node: RegexNode, text: string, offset: number): number {
  const { sticky, unicode } = node.data
  // In the middle of a surrogate pair, a Unicode expression would step back and match the whole pair.
  const skipped = unicode && offset > 0 && text.codePointAt(offset - 1)! > 0xffff ? offset : 0
  sticky.lastIndex = offset - skipped
  return sticky.test(skipped === 0 ? text : text.slice(skipped)) ? sticky.lastIndex + skipped : -1
}

export function textOf(run: Run): string {
  run.expectInput('text')
  return run.input as string
}

function takeText(run: Run, text: string, end: number): string {
  const taken = (run.observer === null ? text : run.source).slice(run.offset, end) as string
  run.offset = end
  return taken
}

/** Runs a node that has no child, at `run.offset` in `run.input`. */
export const matchLeaf = (node: Leaf, run: Run): Outcome => node.match!(node, run)

export function matchLiteral({ data: { text, error } }: LiteralNode, run: Run): Outcome {
  const input = textOf(run)
  const { offset } = run
  // The first unit settles most matches, and comparing it is several times faster than `startsWith`.
  const begins = offset < input.length && input.charCodeAt(offset) === text.charCodeAt(0)
  if (begins ? text.length === 1 || input.startsWith(text, offset) : text === '') {
    run.offset += text.length
    return text
  }
  if (run.stream?.open && offset + text.length > input.length && text.startsWith(input.slice(offset))) run.atEnd()
  return run.fail(error)
}

export function matchRegex(node: RegexNode, run: Run): Outcome {
  const input = textOf(run)
  const end = regexEnd(run, node, input, run.offset)
  return end < 0 ? run.fail(node.data.error) : takeText(run, input, end)
}

export function matchChar({ data: { test, error } }: CharNode, run: Run): Outcome {
  const input = textOf(run)
  const width = charWidth(run, input, run.offset, test)
  return width === 0 ? run.fail(error) : takeText(run, input, run.offset + width)
}

export function matchSpan({ data: { test, min, error } }: SpanNode, run: Run): Outcome {
  const input = textOf(run)
  let end = run.offset
  for (let width; (width = charWidth(run, input, end, test)) > 0;) end += width
  return end - run.offset < min ? run.fail(error) : takeText(run, input, end)
}

export function matchItem({ data: { reads, test, error } }: ItemNode, run: Run): Outcome {
  run.expectInput(reads)
  if (run.offset >= run.input.length) run.atEnd()
  else if (test(run.input[run.offset])) return run.input[run.offset++]
  return run.fail(error)
}

export function matchEof(node: EofNode, run: Run): Outcome {
  if (run.offset < run.input.length) return run.fail(node.data)
  run.atEnd()
  return undefined
}

export function matchNative({ data: leaf }: NativeNode, run: Run): Outcome {
  if (leaf.reads !== undefined) run.expectInput(leaf.reads)
  return leaf.step(run)
}

export const matchSucceed = (node: SucceedNode): Outcome => node.data

export const matchFail = (node: FailNode, run: Run): Outcome => run.fail(node.data)
