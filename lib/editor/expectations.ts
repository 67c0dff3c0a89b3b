// What a grammar would take at one offset. An error says that in words. A probe also finds the literals that a label
// covers, and the parser behind each label, from which a text can be generated.

import { errorOf, expectedOnly, type PendingError } from '../core/errors/pending-error.js'
import { makeNode } from '../core/graph/kinds.js'
import type { Node } from '../core/graph/node.js'
import { END_OF_INPUT } from '../core/input/source.js'
import type { Grammar } from './grammar.js'
import { hooked, settled, substituting, substitution } from './matches/substitute.js'
import type { Table } from './matches/table.js'

export interface Expectation {
  readonly kind: 'literal' | 'label'
  /** A literal without its quotes. Empty for a class of characters that has no name. */
  readonly text: string
  /** The parser that a label stands for, if it is known. */
  readonly node: Node | null
  /** Whether an error would name a label in its place. */
  readonly isCovered: boolean
}

/** As the `data` of an error: the parser that it comes from. */
class Origin {
  constructor(readonly node: Node) {}
}

/** `node`, leaving its `Origin` in the error that it fails with. */
function signed(node: Node): Node {
  const replacement = substitution(node, node)
  const isPattern = node.kind === 'regex' || node.kind === 'char' || node.kind === 'span'
  if (!isPattern && (node.kind !== 'label' || node.data === null)) return replacement
  const expected = node.kind === 'label' ? [node.data!] : (expectedOnly(node.data.error) ?? [])
  const signature = errorOf({ expected, data: new Origin(node) })
  return hooked(replacement === node ? settled(makeNode(node.kind, node.inner, node.data)) : replacement, {
    leave(run, mark, outcome) {
      if (run.errorAt === mark.offset) run.note(mark.offset, signature)
      return outcome
    },
  })
}

const probe = /* @__PURE__ */ substituting(signed)

function literalOf(expected: string): string | null {
  return /^"(?:[^"\\]|\\["\\bfnrt]|\\u[\da-f]{4})+"$/.test(expected) ? (JSON.parse(expected) as string) : null
}

/** The last that was tried comes first. That is the one that the grammar cannot do without. */
function expectationsIn(root: PendingError): Expectation[] {
  const found: Expectation[] = []
  const seen = new Set<PendingError>()
  const add = (expected: string, node: Node | null, isCovered: boolean): void => {
    const literal = literalOf(expected)
    if (literal !== null) found.push({ kind: 'literal', text: literal, node: null, isCovered })
    else if (expected !== END_OF_INPUT) found.push({ kind: 'label', text: expected, node, isCovered })
  }
  const stack: [PendingError, boolean][] = [[root, false]]
  for (let top; (top = stack.pop());) {
    const [error, isCovered] = top
    if (seen.has(error)) continue
    seen.add(error)
    const { details, first, second, label } = error
    const node = details?.data instanceof Origin ? details.data.node : null
    for (const expected of details?.expected ?? []) add(expected, node, isCovered)
    if (node !== null && details!.expected.length === 0) add('', node, isCovered)
    if (typeof label === 'string') add(label, null, isCovered)
    // A label in quotes names a keyword or an operator, whose parts mean nothing alone.
    if (label === null || (label !== undefined && literalOf(label) !== null)) continue
    if (first !== null) stack.push([first, isCovered || label !== undefined])
    if (second !== null) stack.push([second, isCovered])
  }
  // A label is in an error twice, and only once with its parser.
  const known = new Set(found.filter(({ node }) => node !== null).map(({ text }) => text))
  return found.filter(({ kind, text, node }) => kind === 'literal' || node !== null || !known.has(text))
}

/** What is expected at `offset` of `text`. Gives `null` if the parse has no error there. */
export function expectationsAt(grammar: Grammar, text: string, table: Table, offset: number): Expectation[] | null {
  const errors = grammar.read(text, table, probe).errors.filter((error) => error.offset === offset)
  return errors.length === 0 ? null : errors.flatMap(expectationsIn)
}
