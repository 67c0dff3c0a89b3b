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

/** An instant that lies beyond the range of `Date`. */
export class Timestamp {
  constructor(
    readonly seconds: bigint,
    readonly nanoseconds: number,
  ) {}
}

/** A `Date` has whole milliseconds, so a finer one also carries the `nanoseconds` since the second. */
export type Instant = (Date & { nanoseconds?: number }) | Timestamp

const TIMESTAMP = -1

type InstantParts = readonly [nanoseconds: number, seconds: number | bigint]

function instantOf([nanoseconds, seconds]: InstantParts): Instant {
  const date = new Date(Number(seconds) * 1000 + Math.floor(nanoseconds / 1e6))
  if (Number.isNaN(date.getTime())) return new Timestamp(BigInt(seconds), nanoseconds)
  return nanoseconds % 1e6 === 0 ? date : Object.assign(date, { nanoseconds })
}

const instant = (parts: Bytes<InstantParts>): Bytes<Instant> =>
  P.filter(parts, ([nanoseconds]) => nanoseconds < 1e9, 'a timestamp has too many nanoseconds').map(instantOf)

/** By their length. The middle one packs 30 bits of nanoseconds and 34 of seconds. */
const timestamps = new Map([
  [4, instant(P.uint32BE.map((seconds) => [0, seconds]))],
  [8, instant(P.uint64BE.map((packed) => [Number(packed >> 34n), BigInt.asUintN(34, packed)]))],
  [12, instant(P.seq(P.uint32BE, P.int64BE))],
])

export const extension = (length: Bytes<number>): Bytes<Instant | Extension> =>
  P.seq(length, P.int8).chain(([size, type]): Bytes<Instant | Extension> => {
    if (type !== TIMESTAMP) return P.takeBytes(size).map((data) => new Extension(type, data))
    return timestamps.get(size) ?? P.fail('a timestamp has 4, 8 or 12 bytes')
  })
