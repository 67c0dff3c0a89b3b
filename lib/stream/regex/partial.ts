// Regular expressions on text whose end has not arrived.

import { closedRegexEnd } from '../../core/leaves.js'
import type { RegexNode } from '../../core/node.js'
import type { OpenEnd } from '../../core/run.js'
import { STARVED } from '../../core/signals.js'
import { isTrail, openText, type Scan, type Text, UNDECIDED } from '../text.js'
import { Matcher } from './matcher.js'
import { probeOf } from './probe.js'
import { type Program, programOf } from './program.js'
import { type Syntax, syntaxOf } from './syntax.js'

interface Study {
  readonly syntax: Syntax | null
  readonly probe: RegExp | null
  program: Program | null
}

const studies = /* @__PURE__ */ new WeakMap<RegExp, Study>()

function studyOf({ data: { sticky } }: RegexNode): Study {
  let study = studies.get(sticky)
  if (study === undefined) {
    const syntax = syntaxOf(sticky)
    studies.set(sticky, (study = { syntax, probe: syntax && probeOf(syntax), program: null }))
  }
  return study
}

/** Whether the match may depend on text any distance before it. */
export const looksBehind = (node: RegexNode): boolean => studyOf(node).syntax?.looksBehind ?? true

/** Where the match ends, or -1, if that is quickly seen not to depend on what follows `text`; or `UNDECIDED`. */
export function probedEnd(node: RegexNode, text: string, offset: number): number {
  const { probe } = studyOf(node)
  if (probe === null || (node.data.unicode && isTrail(text.charCodeAt(offset)))) return UNDECIDED
  probe.lastIndex = offset
  try {
    if (!probe.test(text)) return -1
  } catch {
    // Its extra alternatives can overflow the native engine's stack where the original would not.
    return UNDECIDED
  }
  const end = probe.lastIndex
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
    let end = probedEnd(node, input, offset)
    if (end === UNDECIDED) end = scanRegex(node, openText(input), offset)()
    if (end === UNDECIDED) throw STARVED
    return end
  },
}
