// MessagePack. The first byte of a value gives its type, and for a small value its size or the value itself.

import * as P from 'fourfold'
import { type Bytes, type Extension, extension, type Instant } from './extensions.js'

export type Value =
  | null
  | boolean
  | number
  | bigint
  | string
  | Uint8Array
  | Instant
  | Extension
  | Value[]
  | Map<Value, Value>
  | { [key: string]: Value }

const tagged = <A>(tag: number, rest: Bytes<A>): Bytes<A> => P.byte(tag).skipThen(rest)

/** A tag from `first` to `last`, giving how far it is past `zero`. */
const packed = (first: number, last: number, zero = first): Bytes<number> =>
  P.satisfyByte((byte) => byte >= first && byte <= last).map((byte) => byte - zero)

/** Formats whose tags follow one another. */
const series = <A>(firstTag: number, ...formats: Bytes<A>[]): Bytes<A> =>
  P.choice(...formats.map((format, index) => tagged(firstTag + index, format)))

const narrowed = (wide: bigint): number | bigint => (Number.isSafeInteger(Number(wide)) ? Number(wide) : wide)

const number = P.choice(
  packed(0x00, 0x7f),
  packed(0xe0, 0xff, 0x100),
  series(0xca, P.float32BE, P.float64BE),
  series(0xcc, P.uint8, P.uint16BE, P.uint32BE, P.uint64BE.map(narrowed)),
  series(0xd0, P.int8, P.int16BE, P.int32BE, P.int64BE.map(narrowed)),
)

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

function decoded(bytes: Uint8Array): string | null {
  try {
    return utf8.decode(bytes)
  } catch {
    return null
  }
}

const stringLength = packed(0xa0, 0xbf).or(series(0xd9, P.uint8, P.uint16BE, P.uint32BE))
const string = P.filter(P.lengthPrefixed(stringLength).map(decoded), (text) => text !== null, 'a string is not UTF-8')

const binary = P.lengthPrefixed(series(0xc4, P.uint8, P.uint16BE, P.uint32BE))

const extended = extension(
  series(0xc7, P.uint8, P.uint16BE, P.uint32BE).or(series(0xd4, ...[1, 2, 4, 8, 16].map(P.succeed))),
)

const constant = P.choice(P.byte(0xc0).as(null), P.byte(0xc2).as(false), P.byte(0xc3).as(true))

const value: Bytes<Value> = P.rule('value', () =>
  P.choice(number, string, constant, array, map, binary, extended).label('value'),
)

/** The list grows as the items come, so a size that the input only claims costs nothing. */
const counted = <A>(size: Bytes<number>, item: Bytes<A>): Bytes<A[]> =>
  P.gen(function* () {
    const items: A[] = []
    for (let left = yield* size; left > 0; left--) items.push(yield* item)
    return items
  })

const arraySize = packed(0x90, 0x9f).or(series(0xdc, P.uint16BE, P.uint32BE))
const array = counted(arraySize, value)

const mapSize = packed(0x80, 0x8f).or(series(0xde, P.uint16BE, P.uint32BE))

const isPropertyKey = (key: Value): boolean => ['string', 'number', 'bigint'].includes(typeof key)

/** An object if that keeps all the keys apart, and otherwise a `Map`. */
function mapOf(entries: [Value, Value][]): Value {
  const map = new Map(entries)
  if (![...map.keys()].every(isPropertyKey)) return map
  const object = Object.fromEntries(map)
  return Object.keys(object).length === map.size ? object : map
}

const map = counted(mapSize, P.seq(value, value)).map(mapOf)

export default value
