import { type CharSet, contains } from '../../core/graph/char-set.js'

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
