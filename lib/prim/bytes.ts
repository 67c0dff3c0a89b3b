import { GrammarError } from '../core/errors/grammar-error.js'
import { errorOf, expecting, type PendingError, SILENT } from '../core/errors/pending-error.js'
import { checkedFunction, newLeaf, newNode, nodeOf, parserOf } from '../core/graph/build.js'
import type { Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { END_OF_INPUT, hex } from '../core/input/source.js'
import { enterChain } from '../core/machine/bind.js'
import { matchFail, matchItem } from '../core/machine/leaves.js'
import type { Run } from '../core/machine/run.js'
import { enterCapture } from '../core/machine/sequencing.js'
import { interning } from './interning.js'
import { loop } from './loop.js'
import { native } from './native.js'

function checkedByte(value: number, taker: string): number {
  if (Number.isInteger(value) && value >= 0 && value <= 0xff) return value
  throw new GrammarError(`${taker} takes whole numbers from 0 to 255, but got ${String(value)}.`)
}

/** The failure of a read that needs more bytes than are left. */
export const cutOff = (expected: string): PendingError => errorOf({ expected: [expected], unexpected: END_OF_INPUT })

function take(run: Run, length: number): Uint8Array {
  return (run.input as Uint8Array).subarray(run.offset, (run.offset += length))
}

/**
 * One byte that passes `test`, which must be pure: the compiler may call it ahead of time.
 *
 * @example
 * P.parseOrThrow(P.satisfyByte((byte) => byte < 0x80, 'ASCII'), Uint8Array.of(0x41)) // => 0x41
 */
export function satisfyByte(test: (byte: number) => boolean, label?: string): Parser<number, unknown, Uint8Array> {
  const error = label === undefined ? SILENT : expecting(label)
  const accepts = checkedFunction(test, 'satisfyByte') as (item: unknown) => boolean
  return parserOf(newLeaf('item', matchItem, { reads: 'bytes', test: accepts, error }))
}

const exactly: (digits: string) => Node = /* @__PURE__ */ interning((digits) => {
  const value = parseInt(digits, 16)
  return nodeOf(satisfyByte((found) => found === value, `0x${digits}`))
})

/**
 * Exactly one given byte.
 *
 * @example
 * P.parseOrThrow(P.byte(0xff), Uint8Array.of(0xff)) // => 0xff
 */
export const byte = (value: number): Parser<number, unknown, Uint8Array> =>
  parserOf(exactly(hex(checkedByte(value, 'byte'))))

/**
 * Exactly the given bytes, or those of a string in UTF-8. It matches whole or consumes nothing, and gives that
 * stretch of the input.
 *
 * @example
 * P.parse(P.seq(P.bytes([0x89]), P.bytes('PNG')), Uint8Array.of(0x89, 0x50, 0x4e, 0x47)).ok // => true
 */
export function bytes(literal: string | Uint8Array | readonly number[]): Parser<Uint8Array, unknown, Uint8Array> {
  if (typeof literal?.length !== 'number')
    throw new GrammarError(`bytes takes a string or an array of bytes, but got ${typeof literal}.`)
  const isText = typeof literal === 'string'
  const wanted = isText ? new TextEncoder().encode(literal) : Uint8Array.from(literal, (b) => checkedByte(b, 'bytes'))
  const name = isText ? JSON.stringify(literal) : Array.from(wanted, (value) => `0x${hex(value)}`).join(' ')
  const error = expecting(name)
  const { length, 0: first } = wanted
  // How much of the literal a run was found to hold when it had to wait, so that a long one is not compared again.
  const progress = new WeakMap<Run, { readonly offset: number; readonly matched: number }>()
  return native({
    name,
    reads: 'bytes',
    ...(first === undefined
      ? { consumes: 'never', fails: 'never' }
      : { consumes: 'always', fails: 'empty', guard: { first: [first, first], error } }),
    step(run) {
      const { input, offset } = run
      const earlier = run.stream?.feed ? progress.get(run) : undefined
      let matched = earlier?.offset === offset ? earlier.matched : 0
      const limit = Math.min(length, input.length - offset)
      while (matched < limit && input[offset + matched] === wanted[matched]) matched++
      if (matched === length) return take(run, length)
      if (matched === limit) {
        if (run.stream?.feed) progress.set(run, { offset, matched })
        run.atEnd()
      }
      return run.fail(error)
    },
  })
}

/**
 * The next `length` bytes, as a view on the input and not a copy. It fails without consuming if fewer are left, or
 * if `length` is no length, so it is safe to call with a number that the input claims.
 *
 * @example
 * P.parseOrThrow(P.takeBytes(2), Uint8Array.of(1, 2)) // => Uint8Array.of(1, 2)
 */
export function takeBytes(length: number | bigint): Parser<Uint8Array, unknown, Uint8Array> {
  if (typeof length !== 'number' && typeof length !== 'bigint')
    throw new GrammarError(`takeBytes takes a number, but got ${typeof length}.`)
  const count = Number(length)
  if (!Number.isInteger(count) || count < 0)
    return parserOf(newLeaf('fail', matchFail, errorOf({ expected: [], message: `${length} is not a length` })))
  return native({
    name: 'takeBytes',
    reads: 'bytes',
    consumes: count === 0 ? 'never' : 'always',
    fails: count === 0 ? 'never' : 'empty',
    step(run) {
      if (count <= run.input.length - run.offset) return take(run, count)
      run.atEnd()
      return run.fail(cutOff(count === 1 ? '1 byte' : `${length} bytes`))
    },
  })
}

/**
 * The longest run of bytes that pass the pure `test`, as a view on the input. It may be empty and never fails.
 *
 * @example
 * const name = P.takeBytesWhile((byte) => byte !== 0).thenSkip(P.byte(0))
 * P.parseOrThrow(name, Uint8Array.of(7, 8, 0)) // => Uint8Array.of(7, 8)
 */
export function takeBytesWhile(test: (byte: number) => boolean): Parser<Uint8Array, unknown, Uint8Array> {
  const run = loop(satisfyByte(checkedFunction(test, 'takeBytesWhile')), { collect: 'nothing', greedy: true })
  return parserOf(newNode('capture', enterCapture, nodeOf(run), null))
}

/**
 * A length and then that many bytes, as a view on the input. Nothing is allocated for the length that is claimed.
 *
 * @example
 * P.parseOrThrow(P.lengthPrefixed(P.uint8), Uint8Array.of(2, 0xff, 0)) // => Uint8Array.of(0xff, 0)
 */
export const lengthPrefixed = <S>(length: Parser<number | bigint, S, Uint8Array>): Parser<Uint8Array, S, Uint8Array> =>
  parserOf(newNode('chain', enterChain, nodeOf(length), (claimed) => takeBytes(claimed as number | bigint)))
