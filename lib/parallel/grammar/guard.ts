import { type CharSet, contains } from '../../core/graph/char-set.js'
import type { Run } from '../../core/machine/run.js'

/** In place of the next character where it is not known. Every guard admits it. */
export const UNKNOWN = -1

export const ASCII = 0x80

/** The UTF-16 units or bytes that something can start with. */
export class Guard {
  private readonly ascii = new Uint8Array(ASCII)

  constructor(private readonly first: CharSet) {
    for (let at = 0; at < first.length; at += 2) this.ascii.fill(1, first[at], first[at + 1]! + 1)
  }

  admits(code: number): boolean {
    return code === UNKNOWN || (code < ASCII ? this.ascii[code] === 1 : contains(this.first, code))
  }
}

/** The UTF-16 unit or byte at `offset`, or `UNKNOWN`. */
export function codeAt(run: Run, offset: number): number {
  if (run.kind === 'tokens') return UNKNOWN
  // A chunk that has not come yet is not waited for.
  const isFed = Boolean(run.stream?.feed)
  const input = isFed ? run.source.slice(offset, offset + 1) : run.input
  const at = isFed ? 0 : offset
  if (at >= input.length) return UNKNOWN
  return typeof input === 'string' ? input.charCodeAt(at) : (input[at] as number)
}
