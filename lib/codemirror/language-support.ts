import type { Extension } from '@codemirror/state'
import type { Tag } from '@lezer/highlight'
import { GrammarError } from '../core/errors/grammar-error.js'
import type { Parser } from '../core/graph/parser.js'
import { checkedOptions, type OptionsFor } from '../core/options.js'
import type { EditorOptions } from '../editor/options.js'
import { Session } from '../editor/session.js'
import { extensionOf } from './extension.js'
import type { TagsByName } from './viewport.js'

/** The options of `languageSupport`: those of the editor services, and one more. */
export interface LanguageOptions<S = unknown> extends EditorOptions<S> {
  /**
   * Tags of `@lezer/highlight`, by the name of a rule or a label. They colour all of its match but the comments and the
   * inner matches that have tags of their own. An empty list leaves a match plain.
   */
  readonly tags?: Readonly<Record<string, Tag | readonly Tag[]>> | undefined
}

function checkedTags(given: LanguageOptions['tags'] = {}): TagsByName {
  if (typeof given !== 'object' || given === null || Symbol.iterator in given)
    throw new GrammarError('tags must be an object, such as { key: tags.propertyName }.')
  const byName = new Map(Object.entries(given).map(([name, tags]) => [name, [tags].flat()]))
  for (const [name, tags] of byName)
    if (!tags.every((tag) => Array.isArray(tag?.set)))
      throw new GrammarError(
        `The tag for ${JSON.stringify(name)} must come from @lezer/highlight, as tags.keyword does.`,
      )
  return byName
}

/**
 * A CodeMirror 6 extension for the language of `parser`: highlighting, errors and warnings with their fixes, completion
 * and folding. Keywords, strings, numbers and comments are found without `tags`.
 *
 * @example
 * import { foldable } from '@codemirror/language'
 * import { EditorState } from '@codemirror/state'
 * import { languageSupport } from 'fourfold/codemirror'
 * const symbol = P.symbol(P.spaces)
 * const list = P.between(symbol('['), symbol(']'), P.many(symbol('x')))
 * const state = EditorState.create({ doc: '[\n  x\n]', extensions: [languageSupport(list)] })
 * foldable(state, 0, 1) // => { from: 1, to: 6 }
 */
export function languageSupport<S>(
  parser: Parser<unknown, S, string>,
  ...options: NoInfer<OptionsFor<S, LanguageOptions<S>>>
): Extension
export function languageSupport(parser: unknown, options: LanguageOptions = {}): Extension {
  const { tags, ...rest } = checkedOptions(options)
  const byName = checkedTags(tags)
  const session = new Session(parser, rest, [...byName.keys()])
  return extensionOf(session, byName, (text, range) => session.scan(text, [range]).folds)
}
