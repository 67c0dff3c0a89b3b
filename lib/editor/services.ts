import type { Parser } from '../core/graph/parser.js'
import type { OptionsFor } from '../core/options.js'
import { checkedOffset, checkedText } from './arguments.js'
import { type Completion, completionsAt } from './completions.js'
import { type Document, documentOf } from './document.js'
import { Grammar } from './grammar.js'
import type { EditorOptions } from './options.js'
import { type FixableError, mend } from './repair/mend.js'
import { plainTree, type SyntaxNode } from './tree.js'

/** What `repair` gives. */
export interface Repair<A> {
  readonly errors: FixableError[]
  /** The text with every fix applied, and its value. It is absent if an error has no fix, as when the budget ran out. */
  readonly repaired?: { readonly text: string; readonly value: A }
}

/**
 * What may stand at the cursor: literals to insert, and the labels of what the user must write. A word that is half
 * typed is completed, and errors before the cursor are repaired first.
 *
 * @example
 * const flag = P.choice(P.keyword('true'), P.keyword('false'))
 * E.complete(flag, 'tr') // => [{ text: 'true', from: 0, kind: 'literal' }]
 */
export function complete<S>(
  parser: Parser<unknown, S, string>,
  text: string,
  ...rest: NoInfer<
    unknown extends S
      ? [offset?: number, options?: EditorOptions<S>]
      : [offset: number | undefined, ...OptionsFor<S, EditorOptions<S>>]
  >
): Completion[]
export function complete(parser: unknown, text: string, offset?: number, options?: EditorOptions): Completion[] {
  const { length } = checkedText(text, 'complete')
  const cursor = checkedOffset(offset ?? length, 'offset', 0, text)
  return completionsAt(new Grammar(parser, options, false), text.slice(0, cursor))
}

/**
 * Every error in `text`, each with edits that fix it. Valid text comes back unchanged.
 *
 * @example
 * const list = P.between(P.char('['), P.char(']'), P.sepBy(P.natural, P.char(',')))
 * const { errors, repaired } = E.repair(list, '[1,2')
 * errors.map((error) => error.fix) // => [[{ from: 4, to: 4, insert: ']' }]]
 * repaired // => { text: '[1,2]', value: [1, 2] }
 */
export function repair<A, S>(
  parser: Parser<A, S, string>,
  text: string,
  ...options: NoInfer<OptionsFor<S, EditorOptions<S>>>
): Repair<A>
export function repair(parser: unknown, text: string, options?: EditorOptions): Repair<unknown> {
  const grammar = new Grammar(parser, options, false)
  const { errors, reading } = mend(grammar, grammar.read(checkedText(text, 'repair')))
  return reading.errors.length > 0 ? { errors } : { errors, repaired: { text: reading.text, value: reading.outcome } }
}

/**
 * A node for each match of a named rule, under a root that spans `text`. Broken text gives the tree of its repair, with
 * a node named `error` for each edit.
 *
 * @example
 * const numbers = P.sepBy(P.rule('number', () => P.natural), P.char(','))
 * E.syntaxTree(numbers, '1,23').children.map(({ name, from, to }) => [name, from, to])
 * // => [['number', 0, 1], ['number', 2, 4]]
 */
export function syntaxTree<S>(
  parser: Parser<unknown, S, string>,
  text: string,
  ...options: NoInfer<OptionsFor<S, EditorOptions<S>>>
): SyntaxNode
export function syntaxTree(parser: unknown, text: string, options?: EditorOptions): SyntaxNode {
  return plainTree(documentOf(new Grammar(parser, options), checkedText(text, 'syntaxTree')).tree)
}

/**
 * Parses `text`, and keeps what it learns, so that parsing it again after an edit takes little time.
 *
 * @example
 * const before = E.createDocument(P.sepBy(P.natural, P.char(',')), '1,2')
 * const after = before.edit(2, 3, '34')
 * const values = [before, after].map(({ result }) => result.ok && result.value)
 * values // => [[1, 2], [1, 34]]
 */
export function createDocument<A, S>(
  parser: Parser<A, S, string>,
  text: string,
  ...options: NoInfer<OptionsFor<S, EditorOptions<S>>>
): Document<A, S>
export function createDocument(parser: unknown, text: string, options?: EditorOptions): Document {
  return documentOf(new Grammar(parser, options), checkedText(text, 'createDocument'))
}
