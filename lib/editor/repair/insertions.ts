// From what a grammar expects at an offset to edits that would give it that.

import type { Node } from '../../core/graph/node.js'
import { sampleOf } from '../../tools/generate/generate.js'
import type { Expectation } from '../expectations.js'
import type { Edit } from './edits.js'
import { isWordCharacter, tokensBefore } from './tokens.js'

export interface Insertion {
  readonly text: string
  /** A literal that an error would name, which is a safer guess than an invented name or value. */
  readonly isNamed: boolean
  readonly isLiteral?: boolean
  /** It stands in for the blanks before it, as an indentation does. */
  readonly replacesBlanks?: boolean
}

/** For a label whose parser cannot be seen, as under `parallel`. */
const USUAL_SAMPLES = ['x', '0', '""']

const samples = /* @__PURE__ */ new WeakMap<Node, string | undefined>()

function cachedSampleOf(node: Node): string | undefined {
  if (!samples.has(node)) samples.set(node, sampleOf(node))
  return samples.get(node)
}

/** What the layout combinators ask for. `line` is the text of the line so far. */
function layoutFor(label: string, line: string): Insertion[] {
  const indented = (blanks: string): Insertion => ({
    text: line.trim() === '' ? blanks : `\n${blanks}`,
    isNamed: true,
    replacesBlanks: true,
  })
  if (label === 'end of line') return [{ text: `\n${/^[ \t]*/.exec(line)![0]}`, isNamed: true }]
  const [, more, width] = /^indentation of (more than )?(\d+)$/.exec(label) ?? []
  return width === undefined ? [] : [indented(' '.repeat(Number(width) + (more ? 2 : 0)))]
}

const oddnessOf = ({ text }: Insertion): number => text.length + (isWordCharacter(text[0]) ? 0 : 100)

/** In the order of `expectations`, each text once. */
export function insertionsFor(expectations: readonly Expectation[], text: string, offset: number): Insertion[] {
  const before = text.slice(Math.max(0, offset - 200), offset)
  const line = before.slice(before.lastIndexOf('\n') + 1)
  const all = expectations.flatMap(({ kind, text: expected, node, isCovered }): Insertion[] => {
    if (kind === 'literal') return [{ text: expected, isNamed: !isCovered, isLiteral: true }]
    const layout = layoutFor(expected, line)
    if (layout.length > 0 || (isCovered && node?.kind !== 'label')) return layout
    const texts = node !== null ? [cachedSampleOf(node)] : USUAL_SAMPLES
    return texts.flatMap((sample) => (sample === undefined ? [] : [{ text: sample, isNamed: false }]))
  })
  // Of the texts that must be invented, a short word is the least surprising.
  const invented = all.filter(({ isNamed }) => !isNamed).sort((a, b) => oddnessOf(a) - oddnessOf(b))
  for (const [index, { isNamed }] of all.entries()) if (!isNamed) all[index] = invented.shift()!
  // A grammar may take only the names that the text has declared.
  if (expectations.some(({ kind }) => kind === 'label'))
    for (const { from, to } of tokensBefore(text, offset, 0)
      .filter((token) => isWordCharacter(text[token.from]))
      .slice(0, 2))
      all.push({ text: text.slice(from, to), isNamed: false })
  return all.filter((insertion, index) => all.findIndex((other) => other.text === insertion.text) === index)
}

/** Puts `insertion` in place of a stretch of `text`, with a blank wherever two words would run together. */
export function editOf(text: string, from: number, to: number, insertion?: Insertion): Edit {
  const { text: insert = '', replacesBlanks = false } = insertion ?? {}
  let start = from
  while (replacesBlanks && (text[start - 1] === ' ' || text[start - 1] === '\t')) start--
  const gap = (left?: string, right?: string): string => (isWordCharacter(left) && isWordCharacter(right) ? ' ' : '')
  if (insert === '') return { from, to, insert: isWordCharacter(text[from]) ? '' : gap(text[from - 1], text[to]) }
  return { from: start, to, insert: gap(text[start - 1], insert[0]) + insert + gap(insert.at(-1), text[to]) }
}
