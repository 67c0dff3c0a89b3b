import type { Completion } from './completions.js'
import { documentOf, FULLEST, type InternalDocument } from './document.js'
import { editBetween } from './difference.js'
import { Grammar } from './grammar.js'
import { Marker, type Range } from './highlight/marks.js'
import { type Scan, scanOf } from './highlight/scan.js'
import type { EditorOptions } from './options.js'
import { describeThrown, type Problem, problemOf } from './problems.js'

/**
 * Answers an editor's questions about a text that keeps changing. Each question brings the whole text, so that none
 * depends on an earlier one having arrived. Only `documentOf` passes on what the grammar throws.
 */
export class Session {
  private readonly grammar: Grammar
  private readonly marker: Marker
  private document: InternalDocument | undefined
  private failure: { readonly text: string; readonly thrown: unknown } | undefined

  constructor(
    parser: unknown,
    options?: EditorOptions,
    private readonly names: readonly string[] = [],
  ) {
    this.grammar = new Grammar(parser, options)
    this.marker = new Marker(this.grammar)
  }

  documentOf(text: string): InternalDocument {
    const { document, failure } = this
    if (document?.text === text) return document
    if (failure?.text === text) throw failure.thrown
    try {
      if (document === undefined) return (this.document = documentOf(this.grammar, text))
      const { from, to, insert } = editBetween(document.text, text)
      return (this.document = document.edit(from, to, insert))
    } catch (thrown) {
      this.failure = { text, thrown }
      throw thrown
    }
  }

  /** It makes no repair, but sees past the errors once `problems` has made one. */
  scan(text: string, ranges: readonly Range[]): Scan {
    try {
      return scanOf(this.marker, this.documentOf(text)[FULLEST](), ranges, this.names)
    } catch {
      return { tokens: [], folds: [], failedAt: 0 }
    }
  }

  problems(text: string): Problem[] {
    let document: InternalDocument
    try {
      document = this.documentOf(text)
    } catch (thrown) {
      return [{ from: 0, to: 0, severity: 'error', message: describeThrown(thrown) }]
    }
    const { result } = document
    let errors = result.ok ? [] : result.errors
    try {
      errors = document.errors
    } catch {
      // A callback has thrown on a text that the repair made up. The errors stand, without fixes.
    }
    return [...errors, ...(result.warnings ?? [])]
      .map((error) => problemOf(error, text))
      .sort((a, b) => a.from - b.from)
  }

  complete(text: string, offset: number): Completion[] {
    try {
      return this.documentOf(text).complete(offset)
    } catch {
      return []
    }
  }
}
