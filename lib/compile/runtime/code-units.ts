// A copy of the text in a typed array. V8 works out how a string is stored for every `charCodeAt`, and need not here.

import { NO_CODE_UNITS, type Run } from '../../core/machine/run.js'

/** On less than this, making the copy takes longer than it saves. */
export const MIN_COPIED = 2048
/** Bounds the memory that a copy takes, at two bytes a unit. */
const MAX_COPIED = 2 ** 25
/** Keeps a long-lived stream of small chunks from holding on to the memory of some large parse. */
const MAX_OVERSIZE = 4

const IS_LITTLE_ENDIAN = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)()

interface NodeGlobals {
  readonly process?: { readonly versions?: { readonly node?: string } }
  readonly Buffer: { from(memory: ArrayBufferLike): { write(text: string, encoding: 'utf16le'): number } }
}

interface Pool {
  spare: Uint16Array
}

/** Weak, so that the collector may take the spare memory whenever the program is idle. */
let weakPool: WeakRef<Pool> | undefined

function thePool(): Pool {
  let pool = weakPool?.deref()
  if (pool === undefined) weakPool = new WeakRef((pool = { spare: NO_CODE_UNITS }))
  return pool
}

/** Fresh memory can cost more than the copy saves. A run has sole use of what it gets, until it releases it. */
function memoryFor(run: Run, length: number): Uint16Array {
  const pool = thePool()
  const { spare } = pool
  const memory = length <= spare.length && spare.length <= MAX_OVERSIZE * length ? spare : new Uint16Array(length)
  pool.spare = NO_CODE_UNITS
  run.textCopy = {
    release() {
      run.codeUnits = NO_CODE_UNITS
      thePool().spare = memory
    },
  }
  return memory.subarray(0, length)
}

/** Only Node's own `Buffer` copies a string faster than a parser reads it. */
export function copyOfInput(run: Run): Uint16Array {
  const { input, offset } = run
  if (typeof input !== 'string' || input.length - offset < MIN_COPIED || input.length > MAX_COPIED) return NO_CODE_UNITS
  const { process, Buffer } = globalThis as NodeGlobals
  if (process?.versions?.node === undefined || Buffer === undefined || !IS_LITTLE_ENDIAN) return NO_CODE_UNITS
  const codeUnits = memoryFor(run, input.length)
  Buffer.from(codeUnits.buffer).write(input, 'utf16le')
  return codeUnits
}
