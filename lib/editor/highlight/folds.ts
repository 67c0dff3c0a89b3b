import type { Mark, Range } from './marks.js'
import type { Painting } from './painting.js'

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' }

const INDENT = /[ \t]*/y
const NEXT_INDENT = /(?:[ \t\r]*\n)*([ \t]*)/y

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray {
  pattern.lastIndex = offset
  return pattern.exec(text)!
}

/** The insides of the pairs of brackets, in the order in which they close. */
function bracketed(text: string, marks: readonly Mark[], painting: Painting): Range[] {
  const offsets = new Set(marks.filter(({ from }) => painting.kindAt(from) === 'bracket').map(({ from }) => from))
  const open: number[] = []
  const pairs: Range[] = []
  for (const offset of [...offsets].sort((a, b) => a - b)) {
    if (text[offset]! in CLOSERS) open.push(offset)
    else if (CLOSERS[text[open.at(-1) ?? -1] ?? ''] === text[offset]) pairs.push({ from: open.pop()! + 1, to: offset })
  }
  return pairs
}

/**
 * At most one for each line that is on view, in order. It is the inside of the last bracket that the line leaves open,
 * or else the indented rest of the shortest rule or do-block that begins there.
 */
export function foldsOf(text: string, marks: readonly Mark[], painting: Painting, view: Range): Range[] {
  const byLine = new Map<number, Range>()
  let line: Range = { from: 0, to: -1 }
  function lineAt(offset: number): Range {
    if (offset >= line.from && offset <= line.to) return line
    const end = text.indexOf('\n', offset)
    return (line = { from: offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1, to: end < 0 ? text.length : end })
  }
  const beginsFold = ({ from, to }: Range): boolean =>
    from >= view.from && from <= view.to && to > lineAt(from).to && !byLine.has(line.from)

  for (const pair of bracketed(text, marks, painting)) if (beginsFold(pair)) byLine.set(line.from, pair)
  for (const mark of marks) {
    if ((mark.role.type !== 'rule' && mark.role.type !== 'block') || !beginsFold(mark)) continue
    const indent = matchAt(INDENT, text, line.from)[0].length
    const end = painting.tightEnd(mark)
    if (end <= line.to || matchAt(NEXT_INDENT, text, line.to)[1]!.length <= indent) continue
    // A last line such as `end` stays in sight.
    const last = text.lastIndexOf('\n', end - 1) + 1
    const lastIndent = matchAt(INDENT, text, last)[0].length
    byLine.set(line.from, { from: line.to, to: lastIndent <= indent ? last + lastIndent : end })
  }
  return [...byLine.values()].sort((a, b) => a.from - b.from)
}
