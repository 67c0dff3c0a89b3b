// A partial regex is an expression in which every part also matches at the very end of the text. Once the search touches
// the end it therefore succeeds there at once. So a partial regex that fails, or ends earlier, has found just what the
// original would find in any longer text, at the speed of the native engine.

import type { AST } from '@eslint-community/regexpp'
import { isSingle, sourceOf, type Syntax } from './syntax.js'

type Writer = (element: AST.Element) => string

const written = (alternatives: readonly AST.Alternative[], write: Writer): string =>
  alternatives.map(({ elements }) => elements.map(write).join('')).join('|')

const boundsOf = ({ min, max, greedy }: AST.Quantifier): string =>
  `{${min},${max === Infinity ? '' : max}}${greedy ? '' : '?'}`

/** The element as it is, but without capturing groups, so that it can be repeated and moved. */
function plain(element: AST.Element): string {
  if (isSingle(element)) return sourceOf(element)
  if (element.type === 'Quantifier') return plain(element.element) + boundsOf(element)
  if (!('alternatives' in element)) return element.raw
  const opening = element.type === 'Assertion' ? element.raw.slice(0, element.kind === 'lookahead' ? 3 : 4) : '(?:'
  return `${opening}${written(element.alternatives, plain)})`
}

/** `null` for an expression that has no partial regex. */
export function partialRegexOf({ pattern, flags, referenced }: Syntax): RegExp | null {
  if (referenced.size > 0) return null
  const end = flags.includes('m') ? '(?![\\s\\S])' : '$'
  let groups = 0
  let isFaithful = true

  function partialRegex(element: AST.Element): string {
    if (element.type === 'Quantifier') {
      const { element: item, min } = element
      if (!isSingle(item)) return partialRegex(item) + boundsOf(element)
      // A loop over a bare class is the native engine's fastest, so the end is looked for outside it.
      const tooFew = min === 1 ? '' : `${sourceOf(item)}{0,${min - 1}}`
      return min === 0 ? plain(element) : `(?:${plain(element)}|${tooFew}${end})`
    }
    if (element.type === 'Group' || element.type === 'CapturingGroup')
      return `(?:${written(element.alternatives, partialRegex)})`
    if (element.type === 'Assertion' && element.kind === 'lookahead') {
      // If its first match touches the end, go there. To try its other matches could take exponential time.
      const group = ++groups
      return `(?:(?=(${written(element.alternatives, partialRegex)}))\\${group}${end}|${plain(element)})`
    }
    if (element.type === 'Assertion' && /\(\?[=!]/.test(element.raw)) isFaithful = false
    return `(?:${plain(element)}|${end})`
  }

  const source = written(pattern.alternatives, partialRegex)
  // A look-ahead inside a look-behind can touch the end without a way to say so.
  return isFaithful ? new RegExp(source, flags) : null
}
