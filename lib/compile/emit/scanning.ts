// Code that moves an offset over characters. It knows nothing of errors or values, so leaves and regexes share it.

import { type CharSet, intersect, subtract } from '../../core/graph/char-set.js'
import type { CharTest } from '../../core/graph/node.js'
import { and, ANYTHING_AHEAD, classTest, ignoresPairs, not, unitTest } from './conditions.js'
import { unitAt } from './passes/code-units.js'
import type { Writer } from './writer.js'

/** What to take: code points that pass a test, or single units. */
export type Alphabet = { readonly test: CharTest } | { readonly codeUnits: CharSet }

/** Gives the code that leaves when the condition holds. */
export type Refusal = (condition: string) => void

/** Takes one member of `alphabet`, or refuses. Gives whether that is always one unit. */
export function takeOne(w: Writer, alphabet: Alphabet, offset: string, known: CharSet, refuse: Refusal): boolean {
  const test = 'test' in alphabet ? classTest(w, alphabet.test, known) : null
  const surely = 'codeUnits' in alphabet ? unitTest(w, alphabet.codeUnits, known) : test!.surely
  if (test === null || test.maybe === 'false') {
    refuse(not(surely))
    w.line(`${offset}++`)
    return true
  }
  const slow = test.maybe === 'true' ? test.width(offset) : `${test.maybe} ? ${test.width(offset)} : 0`
  const width = w.bind('width', `(${surely}) ? 1 : ${slow}`)
  refuse(`${width} === 0`)
  w.line(`${offset} += ${width}`)
  return false
}

/** Takes members of `alphabet` while there are any. `c` must hold the unit at `offset`, and does so afterwards. */
export function takeAll(w: Writer, given: Alphabet, offset: string): CharSet {
  const isByUnit = 'test' in given && typeof given.test !== 'function' && ignoresPairs(given.test)
  const alphabet: Alphabet = isByUnit ? { codeUnits: intersect(given.test as CharSet, [0, 0xffff]) } : given
  const next = `c = ${unitAt(w, offset)}`
  if ('codeUnits' in alphabet) {
    w.line(`while (${unitTest(w, alphabet.codeUnits, ANYTHING_AHEAD)}) { ${offset}++; ${next} }`)
    return subtract(ANYTHING_AHEAD, alphabet.codeUnits)
  }
  const { surely, maybe, width } = classTest(w, alphabet.test, ANYTHING_AHEAD)
  if (maybe === 'false') {
    w.line(`while (${surely}) { ${offset}++; ${next} }`)
  } else {
    const size = w.fresh('width')
    const slow = `else if (${and(maybe, `(${size} = ${width(offset)}) > 0`)}) ${offset} += ${size}`
    w.line(`for (let ${size};;) {`, [`if (${surely}) ${offset}++`, slow, 'else break', next], '}')
  }
  return ANYTHING_AHEAD
}
