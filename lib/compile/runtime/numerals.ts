import type { Run } from '../../core/machine/run.js'

/** A double holds every integer of this many digits, and every power of ten up to it. */
const EXACT_DIGITS = 15
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15]

const unitAt = (text: string, codeUnits: Uint16Array, at: number): number =>
  at < codeUnits.length ? codeUnits[at]! : text.charCodeAt(at)

/**
 * `Number` of the input from `start` to `end`. A short decimal is one exact integer over another, so one division
 * rounds it right.
 */
export function numberAt(run: Run, start: number, end: number): number {
  const text = run.input as string
  const codeUnits = run.codeUnits!
  const first = start < end && unitAt(text, codeUnits, start) === 0x2d ? start + 1 : start
  if (first === end || end - first > EXACT_DIGITS) return Number(text.slice(start, end))
  let digits = 0
  let point = -1
  for (let at = first; at < end; at++) {
    const digit = unitAt(text, codeUnits, at) - 0x30
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit
    else if (digit === -2 && point < 0 && at > first) point = at
    else return Number(text.slice(start, end))
  }
  const size = point < 0 ? digits : digits / POWERS_OF_TEN[end - point - 1]!
  return first === start ? size : -size
}
