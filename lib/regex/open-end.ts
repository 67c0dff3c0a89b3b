// Regular expressions on text whose end has not arrived.

import type { RegexNode } from '../core/graph/node.js'
import { closedRegexEnd } from '../core/machine/leaves.js'
import { NEEDS_INPUT } from '../core/machine/signals.js'
import type { OpenEnd } from '../core/machine/stream.js'
import { Matcher } from './matcher.js'
import { isTrail, openText, type Scan, type Text, UNDECIDED } from './open-text.js'
import { partialRegexOf } from './partial-regex.js'
import { type Program, programOf } from './program.js'
import { type Syntax, syntaxOf } from './syntax.js'

interface Study {
  readonly syntax: Syntax | null
  readonly partialRegex: RegExp | null
  program: Program | null
}

const studies = /* @__PURE__ */ new WeakMap<RegExp, Study>()

function studyOf({ data: { sticky } }: RegexNode): Study {
  let study = studies.get(sticky)
  if (study === undefined) {
    const syntax = syntaxOf(sticky)
    studies.set(sticky, (study = { syntax, partialRegex: syntax && partialRegexOf(syntax), program: null }))
  }
  return study
}

/** Whether the match may depend on text any distance before it. */
export const looksBehind = (node: RegexNode): boolean => studyOf(node).syntax?.looksBehind ?? true

/** Where the match ends, or -1, if that is quickly seen not to depend on what follows `text`; or `UNDECIDED`. */
export function partialMatchEnd(node: RegexNode, text: string, offset: number): number {
  const { partialRegex } = studyOf(node)
  if (partialRegex === null || (node.data.unicode && isTrail(text.charCodeAt(offset)))) return UNDECIDED
  partialRegex.lastIndex = offset
  try {
    if (!partialRegex.test(text)) return -1
  } catch {
    // Its extra alternatives can overflow the native engine's stack where the original would not.
    return UNDECIDED
  }
  const end = partialRegex.lastIndex
  return end < text.length ? end : UNDECIDED
}

/** It is undecided only when the search has reached for a character that is not there yet. */
export function scanRegex(node: RegexNode, text: Text, offset: number): Scan {
  const study = studyOf(node)
  if (study.syntax === null)
    return () => {
      if (!text.ended) return UNDECIDED
      const end = closedRegexEnd(node, text.slice(text.start, text.length), offset - text.start)
      return end < 0 ? end : end + text.start
    }
  // As on the core, a Unicode expression that starts in the middle of a surrogate pair sees nothing before it.
  const floor = node.data.unicode && offset > 0 && text.codePointAt(offset - 1) > 0xffff ? offset : text.start
  const matcher = new Matcher((study.program ??= programOf(study.syntax)), text, offset, floor)
  return () => matcher.advance()
}

export const OPEN_END: OpenEnd = {
  regexEnd(node, input, offset) {
    let end = partialMatchEnd(node, input, offset)
    if (end === UNDECIDED) end = scanRegex(node, openText(input), offset)()
    if (end === UNDECIDED) throw NEEDS_INPUT
    return end
  },
}
