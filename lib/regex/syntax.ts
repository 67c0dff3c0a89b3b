// The one place where the source of a regular expression is read.

import { type AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp'

/** An element that matches one character. */
export type Single = AST.Character | AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass

export interface Syntax {
  readonly pattern: AST.Pattern
  readonly flags: string
  readonly unicode: boolean
  /** The groups that a back-reference names. */
  readonly referenced: ReadonlySet<AST.CapturingGroup>
  readonly looksBehind: boolean
}

/** `null` for syntax that is newer than the reader. Such an expression still runs, on the native engine alone. */
export function treeOf({ source, flags }: RegExp): AST.Pattern | null {
  const modes = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') }
  try {
    return new RegExpParser().parsePattern(source, 0, source.length, modes)
  } catch {
    return null
  }
}

/**
 * `null` if the expression cannot be followed a character at a time: it has a class of strings, a group with flags of
 * its own, or a reference to a name that two groups share.
 */
export function syntaxOf(expression: RegExp): Syntax | null {
  const { flags } = expression
  const pattern = treeOf(expression)
  if (pattern === null) return null
  const referenced = new Set<AST.CapturingGroup>()
  let looksBehind = false
  let isBeyondReach = false
  visitRegExpAST(pattern, {
    onBackreferenceEnter: (reference) =>
      reference.ambiguous ? (isBeyondReach = true) : referenced.add(reference.resolved),
    onModifiersEnter: () => (isBeyondReach = true),
    onAssertionEnter: ({ kind }) => (looksBehind ||= kind === 'lookbehind'),
    onCharacterSetEnter: (set) => (isBeyondReach ||= set.kind === 'property' && set.strings),
    onStringAlternativeEnter: ({ elements }) => (isBeyondReach ||= elements.length !== 1),
  })
  const unicode = /[uv]/.test(flags)
  return isBeyondReach ? null : { pattern, flags, unicode, referenced, looksBehind }
}

export const isSingle = (element: AST.Element): element is Single =>
  element.type.startsWith('Character') || element.type === 'ExpressionCharacterClass'

/** A character is rewritten, since the raw text of an escape such as `\1` or `\c` means something else out of place. */
export function sourceOf(single: Single): string {
  if (single.type !== 'Character') return single.raw
  const code = single.value.toString(16).padStart(4, '0')
  return code.length > 4 ? `\\u{${code}}` : `\\u${code}`
}

/** It may be wrong only by saying yes. */
export function canBeEmpty(element: AST.Element): boolean {
  if (element.type === 'Quantifier') return element.min === 0 || canBeEmpty(element.element)
  if (element.type !== 'Group' && element.type !== 'CapturingGroup') return !isSingle(element)
  return element.alternatives.some(({ elements }) => elements.every(canBeEmpty))
}
