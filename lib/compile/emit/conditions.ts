// Expressions that test the input at `i`.

import { firstUnits } from '../../analysis/leaf-facts.js'
import { type CharSet, intersect, isSubset, MAX_CODE_POINT, rangesOf, subtract } from '../../core/graph/char-set.js'
import type { CharTest } from '../../core/graph/node.js'
import { asciiTable } from '../../core/graph/tabulate.js'
import { TABLE_SIZE } from '../runtime/support.js'
import { unitAt } from './passes/code-units.js'
import { quoted } from './syntax.js'
import type { Writer } from './writer.js'

const LAST_UNIT = 0xffff
/** Every unit, and one more member for the end of the input, where `c` is -1. */
export const ANYTHING_AHEAD: CharSet = [0, LAST_UNIT + 1]
/** Past this many comparisons, a table is the faster. */
const MAX_COMPARISONS = 4

export const not = (condition: string): string =>
  condition === 'true'
    ? 'false'
    : condition === 'false'
      ? 'true'
      : /^c === \d+$/.test(condition)
        ? condition.replace('===', '!==')
        : `!(${condition})`

const grouped = (condition: string): string => (/ (\|\||\?) /.test(condition) ? `(${condition})` : condition)

export function and(...conditions: string[]): string {
  const open = conditions.filter((condition) => condition !== 'true')
  return open.includes('false') ? 'false' : open.length === 1 ? open[0]! : open.map(grouped).join(' && ') || 'true'
}

export function or(...conditions: string[]): string {
  const open = conditions.filter((condition) => condition !== 'false')
  return open.includes('true') ? 'true' : open.length === 1 ? open[0]! : open.map(grouped).join(' || ') || 'false'
}

/** Makes sure that `c` holds the unit at `i`, and gives the units that it can be. */
export function peek(w: Writer): CharSet {
  if (w.ahead === null) {
    w.line(`c = ${unitAt(w)}`)
    w.ahead = { codeUnits: ANYTHING_AHEAD, text: '' }
  }
  return w.ahead.codeUnits
}

const comparisonsOf = (set: CharSet): number =>
  rangesOf(set).reduce((sum, [from, to]) => sum + (from === to || to === LAST_UNIT ? 1 : 2), 0)

const within = ([from, to]: [number, number]): string =>
  from === to ? `c === ${from}` : to === LAST_UNIT ? `c >= ${from}` : `c >= ${from} && c <= ${to}`

const outside = ([from, to]: [number, number]): string => (from === to ? `c !== ${from}` : `c < ${from} || c > ${to}`)

const setConstant = (w: Writer, set: CharSet): string => w.env.constant(`[${set.join(', ')}]`, 'set')

function compared(set: CharSet): string | null {
  if (set.length === 0) return 'false'
  const hull: [number, number] = [set[0]!, set.at(-1)!]
  const gaps = subtract(hull, set)
  const [byMembers, byGaps] = [comparisonsOf(set), comparisonsOf(hull) + comparisonsOf(gaps)]
  if (Math.min(byMembers, byGaps) > MAX_COMPARISONS) return null
  if (byGaps < byMembers) return and(within(hull), ...rangesOf(gaps).map(outside))
  const members = or(...rangesOf(set).reverse().map(within))
  // White space, above all: most units are past the whole set, and one comparison says so.
  return set.length > 4 && hull[1] <= 0x20 ? and(`c <= ${hull[1]}`, members) : members
}

/** Whether `c`, which is among `known`, is in `set`. */
export function unitTest(w: Writer, set: CharSet, known: CharSet): string {
  const possible = intersect(set, known)
  if (possible.length > 0 && isSubset(known, set)) return 'true'
  const simple = compared(possible) ?? compared(set)
  if (simple !== null) return simple
  const whole = setConstant(w, set)
  const table = w.env.constant(`${w.env.helper('tableOf')}([${whole}])`, 'table')
  const high = compared(intersect(possible, [TABLE_SIZE, LAST_UNIT])) ?? `${w.env.helper('contains')}(${whole}, c)`
  const low = `${table}[c] !== 0`
  return high === 'false' ? `c >>> 0 < ${TABLE_SIZE} && ${low}` : `c >>> 0 < ${TABLE_SIZE} ? ${low} : ${grouped(high)}`
}

/** A class of code points as two tests of `c`. */
export interface ClassTest {
  /** `c` is a whole character of the class. */
  readonly surely: string
  /** It takes `width` to tell. */
  readonly maybe: string
  /** How many units the character at `offset` takes, or 0 if it is not in the class. */
  width(offset: string): string
}

const LEADS: CharSet = [0xd800, 0xdbff]

export function classTest(w: Writer, test: CharTest, known: CharSet): ClassTest {
  let sure: CharSet, unsure: CharSet
  if (typeof test === 'function') {
    const { accepted, limit } = asciiTable(test)
    ;[sure, unsure] = [accepted, [limit, LAST_UNIT]]
  } else {
    const codeUnits = firstUnits(test)
    ;[sure, unsure] = [subtract(codeUnits, LEADS), intersect(codeUnits, LEADS)]
  }
  const name = (): string => (typeof test === 'function' ? w.env.value(test, 'test') : setConstant(w, test))
  return {
    surely: unitTest(w, sure, known),
    maybe: unitTest(w, unsure, subtract(known, sure)),
    width: (offset) => `${w.env.helper('charWidth')}(r, s, ${offset}, ${name()})`,
  }
}

/** A run of this class never ends inside a surrogate pair, so it can be scanned unit by unit. */
export const ignoresPairs = (set: CharSet): boolean => isSubset([0xd800, 0xdfff, 0x10000, MAX_CODE_POINT], set)

/** Longer literals are left to `startsWith`. */
const MAX_UNROLLED = 12

/** Whether the input goes on with `text`, which is not empty. */
export function literalTest(w: Writer, text: string): string {
  const known = peek(w)
  if (w.ahead!.text.startsWith(text)) return 'true'
  const unit = text.charCodeAt(0)
  const first = unitTest(w, [unit, unit], known)
  if (text.length === 1) return first
  const rest =
    text.length > MAX_UNROLLED
      ? `s.startsWith(${quoted(text)}, i)`
      : and(
          ...Array.from(
            { length: text.length - 1 },
            (_, at) => `s.charCodeAt(i + ${at + 1}) === ${text.charCodeAt(at + 1)}`,
          ),
        )
  // Reading past the end, even once, makes V8 stop inlining `charCodeAt` there.
  return and(first, `i + ${text.length} <= n ? ${rest} : ${w.env.helper('cutShort')}(r, i, ${quoted(text)})`)
}
