// A copy of the text in a typed array. V8 works out how a string is stored for every `charCodeAt`, and need not here.

import { NO_UNITS, type Run } from '../../core/run.js'

/** On less than this, making the copy takes longer than it saves. */
export const MIN_COPIED = 2048
/** Bounds the memory that a copy takes, at two bytes a unit. */
const MAX_COPIED = 2 ** 25

const IS_LITTLE_ENDIAN = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)()

interface NodeGlobals {
  readonly process?: { readonly versions?: { readonly node?: string } }
  readonly Buffer: { from(memory: ArrayBuffer): { write(text: string, encoding: 'utf16le'): number } }
}

/** Only Node's own `Buffer` copies a string faster than a parser reads it. */
export function copyOfInput({ input, offset }: Run): Uint16Array {
  if (typeof input !== 'string' || input.length - offset < MIN_COPIED || input.length > MAX_COPIED) return NO_UNITS
  const { process, Buffer } = globalThis as NodeGlobals
  if (process?.versions?.node === undefined || Buffer === undefined || !IS_LITTLE_ENDIAN) return NO_UNITS
  const units = new Uint16Array(input.length)
  Buffer.from(units.buffer).write(input, 'utf16le')
  return units
}
