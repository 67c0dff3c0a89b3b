import { contains } from './char-set.js'
import type { CharTest, Leaf, RegexNode } from './node.js'
import type { Outcome, Run } from './run.js'
import { Abort, STARVED } from './signals.js'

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
  try {
    const end =
      run.open === null ? closedRegexEnd(node, text, offset - start) : run.open.regexEnd(node, text, offset - start)
    return end < 0 ? end : end + start
  } catch (thrown) {
    // An expression keeps its places to go back to on a stack, which some millions of characters can fill.
    throw thrown === STARVED ? thrown : new Abort(`the match is too long for /${node.data.sticky.source}/`, offset)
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
  const taken = text.slice(run.offset, end)
  run.offset = end
  return taken
}

/** Runs a node that has no child, at `run.offset` in `run.input`. */
export function matchLeaf(node: Leaf, run: Run): Outcome {
  const { offset } = run
  switch (node.kind) {
    case 'literal': {
      const input = textOf(run)
      const { text, problem } = node.data
      if (input.startsWith(text, offset)) {
        run.offset += text.length
        return text
      }
      if (run.open !== null && offset + text.length > input.length && text.startsWith(input.slice(offset))) run.atEnd()
      return run.fail(problem)
    }
    case 'regex': {
      const input = textOf(run)
      const end = regexEnd(run, node, input, offset)
      return end < 0 ? run.fail(node.data.problem) : takeText(run, input, end)
    }
    case 'succeed':
      return node.data
    case 'char': {
      const input = textOf(run)
      const width = charWidth(run, input, offset, node.data.test)
      return width === 0 ? run.fail(node.data.problem) : takeText(run, input, offset + width)
    }
    case 'span': {
      const input = textOf(run)
      const { test, min, problem } = node.data
      let end = offset
      for (let width; (width = charWidth(run, input, end, test)) > 0;) end += width
      return end - offset < min ? run.fail(problem) : takeText(run, input, end)
    }
    case 'item': {
      const { reads, test, problem } = node.data
      run.expectInput(reads)
      if (offset >= run.input.length) run.atEnd()
      else if (test(run.input[offset])) return run.input[run.offset++]
      return run.fail(problem)
    }
    case 'eof':
      if (offset < run.input.length) return run.fail(node.data)
      run.atEnd()
      return undefined
    case 'fail':
      return run.fail(node.data)
    case 'native':
      if (node.data.reads !== undefined) run.expectInput(node.data.reads)
      return node.data.step(run)
  }
}
