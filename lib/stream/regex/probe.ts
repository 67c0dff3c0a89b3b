// A probe is an expression in which every part also matches at the very end of the text. Once the search touches
// the end it therefore succeeds there at once. So a probe that fails, or ends earlier, has found just what the
// original would find in any longer text, at the speed of the native engine.

import type { AST } from '@eslint-community/regexpp'
import { isSingle, sourceOf, type Syntax } from './syntax.js'

const hasLookAhead = ({ raw }: AST.Element): boolean => /\(\?[=!]/.test(raw)

/** `null` for an expression that has no probe. */
export function probeOf({ pattern, flags, referenced }: Syntax): RegExp | null {
  if (referenced.size > 0) return null
  const end = flags.includes('m') ? '(?![\\s\\S])' : '$'
  let isFaithful = true

  const either = (alternatives: readonly AST.Alternative[]): string =>
    `(?:${alternatives.map(({ elements }) => elements.map(probe).join('')).join('|')})`

  function repeated({ element, min, max, greedy }: AST.Quantifier): string {
    const bounds = `{${min},${max === Infinity ? '' : max}}${greedy ? '' : '?'}`
    if (!isSingle(element)) return probe(element) + bounds
    // A loop over a bare class is the native engine's fastest, so the end is looked for outside it.
    const one = sourceOf(element)
    return min === 0 ? one + bounds : `(?:${one}${bounds}|${min === 1 ? '' : `${one}{0,${min - 1}}`}${end})`
  }

  function probe(element: AST.Element): string {
    if (isSingle(element)) return `(?:${sourceOf(element)}|${end})`
    if (element.type === 'Quantifier') return repeated(element)
    if (element.type === 'Backreference') return element.raw
    if (element.type !== 'Assertion') return either(element.alternatives)
    if (element.kind === 'lookahead') return `(?:${either(element.alternatives)}${end}|${element.raw})`
    if (element.kind === 'lookbehind' && hasLookAhead(element)) isFaithful = false
    return `(?:${element.raw}|${end})`
  }

  try {
    const source = either(pattern.alternatives)
    return isFaithful ? new RegExp(source, flags) : null
  } catch {
    // Nested look-aheads repeat their groups' names.
    return null
  }
}
