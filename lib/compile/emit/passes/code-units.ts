// s.charCodeAt(i)  =  u[i], wherever the run has a copy `u` of its text. It has `m` units: all of them, or none.

import type { Writer } from '../writer.js'

const readsCopy = (w: Writer): boolean => w.reads === 'text' && w.env.isOn('units')

/** Names the input, at the top of a function. */
export const inputLine = (w: Writer): string =>
  `const s = r.input, n = s.length${readsCopy(w) ? ', u = r.codeUnits, m = u.length' : ''}`

/** The unit at `offset`, or -1 at the end. */
export function unitAt(w: Writer, offset = 'i'): string {
  const direct = `${offset} < n ? ${w.reads === 'text' ? `s.charCodeAt(${offset})` : `s[${offset}]`} : r.atEnd()`
  return readsCopy(w) ? `${offset} < m ? u[${offset}] : ${direct}` : direct
}
