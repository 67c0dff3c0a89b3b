// MessagePack's extension values, of which the format itself defines one: the timestamp.

import * as P from 'fourfold'

export type Bytes<A> = P.Parser<A, unknown, Uint8Array>

/** A value of a type that an application defines. */
export class Extension {
  constructor(
    readonly type: number,
    readonly data: Uint8Array,
  ) {}
}

const TIMESTAMP = -1

const dateOf = (parts: Bytes<readonly [nanoseconds: number, seconds: number | bigint]>): Bytes<Date> =>
  P.filter(parts, ([nanoseconds]) => nanoseconds < 1e9, 'a timestamp has too many nanoseconds').map(
    ([nanoseconds, seconds]) => new Date(Number(seconds) * 1000 + Math.floor(nanoseconds / 1e6)),
  )

/** By their length. The middle one packs 30 bits of nanoseconds and 34 of seconds. */
const timestamps = new Map([
  [4, dateOf(P.uint32BE.map((seconds) => [0, seconds]))],
  [8, dateOf(P.uint64BE.map((packed) => [Number(packed >> 34n), BigInt.asUintN(34, packed)]))],
  [12, dateOf(P.seq(P.uint32BE, P.int64BE))],
])

export const extension = (length: Bytes<number>): Bytes<Date | Extension> =>
  P.seq(length, P.int8).chain(([size, type]): Bytes<Date | Extension> => {
    if (type !== TIMESTAMP) return P.takeBytes(size).map((data) => new Extension(type, data))
    return timestamps.get(size) ?? P.fail('a timestamp has 4, 8 or 12 bytes')
  })
