// How much text a regular expression examines, which can be far more than it matches.

import { contains } from '../../core/graph/char-set.js'
import type { RegexNode } from '../../core/graph/node.js'
import { looksBehind, partialMatchEnd, scanRegex } from '../../regex/open-end.js'
import { UNDECIDED } from '../../regex/open-text.js'
import { type Pattern, patternOf, startOf } from '../../regex/pattern.js'
import { SLACK } from './match.js'
import type { Recorder } from './recorder.js'

/** The most UTF-16 units that it can examine from its start. */
function widthOf(pattern: Pattern): number {
  switch (pattern.kind) {
    case 'set':
      return pattern.set.at(-1)! > 0xffff ? 2 : 1
    case 'seq':
      return pattern.items.reduce((sum, item) => sum + widthOf(item), 0)
    case 'alt':
      return pattern.options.reduce((most, option) => Math.max(most, widthOf(option)), 0)
    case 'repeat':
      return pattern.max * widthOf(pattern.item) || 0
    case 'look':
      return pattern.ahead ? widthOf(pattern.item) : Infinity
    case 'edge':
      return 1
    case 'unknown':
      return Infinity
  }
}

/** The most that it can examine past the end of its first match, or past its start if it has none. */
function overrunOf(pattern: Pattern): number {
  if (pattern.kind === 'alt') return pattern.options.reduce((most, option) => Math.max(most, overrunOf(option)), 0)
  if (pattern.kind === 'repeat' && pattern.greedy && pattern.min <= 1 && !startOf(pattern.item).nullable)
    return overrunOf(pattern.item)
  if (pattern.kind !== 'seq') return widthOf(pattern)
  // An item is gone back into only if a later one can fail.
  let mayGoBack = false
  return pattern.items.reduceRight((rest, item) => {
    const overrun = mayGoBack ? widthOf(item) + rest : Math.max(overrunOf(item), rest)
    mayGoBack ||= !startOf(item).infallible
    return overrun
  }, 0)
}

/** Tells the recorder what the expression examines at an offset. */
type Gauge = (recorder: Recorder, text: string, offset: number, textStart: number) => void

function gaugeFor(node: RegexNode): Gauge | null {
  const pattern = patternOf(node.data.sticky)
  if (overrunOf(pattern) < SLACK - 2) return null
  const { first, nullable } = startOf(pattern)
  const isForwardOnly = !looksBehind(node)
  return (recorder, text, offset, start) => {
    const code = node.data.unicode ? text.codePointAt(offset) : text.charCodeAt(offset)
    if (!nullable && !contains(first, code ?? -1)) return
    // The native engine can tell whether a window was enough, but not what it read in it.
    for (let end = offset + 32; isForwardOnly && offset > start && end < text.length; end += end - offset)
      if (partialMatchEnd(node, text.slice(0, end), offset) !== UNDECIDED) return recorder.reached(end)
    const read = <T>(from: number, to: number, found: T): T => (recorder.examined(from, to), found)
    const watched = {
      start,
      length: text.length,
      ended: true,
      unitAt: (at: number) => read(at, at, text.charCodeAt(at)),
      codePointAt: (at: number) => read(at, at, text.codePointAt(at)!),
      slice: (from: number, to: number) => read(from, to, text.slice(from, to)),
    }
    scanRegex(node, watched, offset)()
  }
}

const gauges = /* @__PURE__ */ new WeakMap<RegExp, Gauge | null>()

/** `null` for an expression that stays within `SLACK` of its match, as most tokens do. */
export function gaugeOf(node: RegexNode): Gauge | null {
  const { sticky } = node.data
  if (!gauges.has(sticky)) gauges.set(sticky, gaugeFor(node))
  return gauges.get(sticky)!
}
