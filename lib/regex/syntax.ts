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

/** `null` if the expression cannot be followed a character at a time: it has a class of strings, or newer syntax. */
export function syntaxOf({ source, flags }: RegExp): Syntax | null {
  const modes = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') }
  let pattern: AST.Pattern
  try {
    pattern = new RegExpParser({ ecmaVersion: 2024 }).parsePattern(source, 0, source.length, modes)
  } catch {
    return null
  }
  const referenced = new Set<AST.CapturingGroup>()
  let looksBehind = false
  let holdsStrings = false
  visitRegExpAST(pattern, {
    // Two groups share a name only in newer syntax.
    onBackreferenceEnter: ({ resolved }) => referenced.add(resolved as AST.CapturingGroup),
    onAssertionEnter: ({ kind }) => (looksBehind ||= kind === 'lookbehind'),
    onCharacterSetEnter: (set) => (holdsStrings ||= set.kind === 'property' && set.strings),
    onStringAlternativeEnter: ({ elements }) => (holdsStrings ||= elements.length !== 1),
  })
  const unicode = modes.unicode || modes.unicodeSets
  return holdsStrings ? null : { pattern, flags, unicode, referenced, looksBehind }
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
