import type { Parser } from '../core/graph/parser.js'
import { cutOff, satisfyByte } from './bytes.js'
import { native } from './native.js'

/** The bytes are copied here to be read, which costs less than a `DataView` on each input. */
const SCRATCH: DataView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8))

function fixed<A>(name: string, width: number, read: (view: DataView) => A): Parser<A, unknown, Uint8Array> {
  const error = cutOff(name)
  return native({
    name,
    reads: 'bytes',
    consumes: 'always',
    fails: 'empty',
    step(run) {
      const input = run.input as Uint8Array
      const { offset } = run
      if (offset + width > input.length) {
        run.atEnd()
        return run.fail(error)
      }
      for (let at = 0; at < width; at++) SCRATCH.setUint8(at, input[offset + at]!)
      run.offset = offset + width
      return read(SCRATCH)
    },
  })
}

/**
 * Any one byte, as a number from 0 to 255.
 *
 * @example
 * P.parseOrThrow(P.uint8, Uint8Array.of(0xfe)) // => 254
 */
export const uint8: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ satisfyByte(() => true, 'any byte')

/**
 * A signed 8-bit integer.
 *
 * @example
 * P.parseOrThrow(P.int8, Uint8Array.of(0xfe)) // => -2
 */
export const int8: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('8-bit integer', 1, (view) =>
  view.getInt8(0),
)

/**
 * An unsigned 16-bit integer, big-endian.
 *
 * @example
 * P.parseOrThrow(P.uint16BE, Uint8Array.of(1, 2)) // => 258
 */
export const uint16BE: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('16-bit integer', 2, (view) =>
  view.getUint16(0),
)

/**
 * An unsigned 16-bit integer, little-endian.
 *
 * @example
 * P.parseOrThrow(P.uint16LE, Uint8Array.of(2, 1)) // => 258
 */
export const uint16LE: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('16-bit integer', 2, (view) =>
  view.getUint16(0, true),
)

/**
 * A signed 16-bit integer, big-endian.
 *
 * @example
 * P.parseOrThrow(P.int16BE, Uint8Array.of(0xff, 0xfe)) // => -2
 */
export const int16BE: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('16-bit integer', 2, (view) =>
  view.getInt16(0),
)

/**
 * A signed 16-bit integer, little-endian.
 *
 * @example
 * P.parseOrThrow(P.int16LE, Uint8Array.of(0xfe, 0xff)) // => -2
 */
export const int16LE: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('16-bit integer', 2, (view) =>
  view.getInt16(0, true),
)

/**
 * An unsigned 32-bit integer, big-endian.
 *
 * @example
 * P.parseOrThrow(P.uint32BE, Uint8Array.of(0, 0, 1, 2)) // => 258
 */
export const uint32BE: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('32-bit integer', 4, (view) =>
  view.getUint32(0),
)

/**
 * An unsigned 32-bit integer, little-endian.
 *
 * @example
 * P.parseOrThrow(P.uint32LE, Uint8Array.of(2, 1, 0, 0)) // => 258
 */
export const uint32LE: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('32-bit integer', 4, (view) =>
  view.getUint32(0, true),
)

/**
 * A signed 32-bit integer, big-endian.
 *
 * @example
 * P.parseOrThrow(P.int32BE, Uint8Array.of(0xff, 0xff, 0xff, 0xfe)) // => -2
 */
export const int32BE: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('32-bit integer', 4, (view) =>
  view.getInt32(0),
)

/**
 * A signed 32-bit integer, little-endian.
 *
 * @example
 * P.parseOrThrow(P.int32LE, Uint8Array.of(0xfe, 0xff, 0xff, 0xff)) // => -2
 */
export const int32LE: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('32-bit integer', 4, (view) =>
  view.getInt32(0, true),
)

/**
 * An unsigned 64-bit integer, big-endian.
 *
 * @example
 * P.parseOrThrow(P.uint64BE, Uint8Array.of(0, 0, 0, 0, 0, 0, 1, 2)) // => 258n
 */
export const uint64BE: Parser<bigint, unknown, Uint8Array> = /* @__PURE__ */ fixed('64-bit integer', 8, (view) =>
  view.getBigUint64(0),
)

/**
 * An unsigned 64-bit integer, little-endian.
 *
 * @example
 * P.parseOrThrow(P.uint64LE, Uint8Array.of(2, 1, 0, 0, 0, 0, 0, 0)) // => 258n
 */
export const uint64LE: Parser<bigint, unknown, Uint8Array> = /* @__PURE__ */ fixed('64-bit integer', 8, (view) =>
  view.getBigUint64(0, true),
)

/**
 * A signed 64-bit integer, big-endian.
 *
 * @example
 * P.parseOrThrow(P.int64BE, Uint8Array.of(0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xfe)) // => -2n
 */
export const int64BE: Parser<bigint, unknown, Uint8Array> = /* @__PURE__ */ fixed('64-bit integer', 8, (view) =>
  view.getBigInt64(0),
)

/**
 * A signed 64-bit integer, little-endian.
 *
 * @example
 * P.parseOrThrow(P.int64LE, Uint8Array.of(0xfe, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff)) // => -2n
 */
export const int64LE: Parser<bigint, unknown, Uint8Array> = /* @__PURE__ */ fixed('64-bit integer', 8, (view) =>
  view.getBigInt64(0, true),
)

/**
 * A 32-bit IEEE 754 number, big-endian.
 *
 * @example
 * P.parseOrThrow(P.float32BE, Uint8Array.of(0x3f, 0xc0, 0, 0)) // => 1.5
 */
export const float32BE: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('32-bit float', 4, (view) =>
  view.getFloat32(0),
)

/**
 * A 32-bit IEEE 754 number, little-endian.
 *
 * @example
 * P.parseOrThrow(P.float32LE, Uint8Array.of(0, 0, 0xc0, 0x3f)) // => 1.5
 */
export const float32LE: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('32-bit float', 4, (view) =>
  view.getFloat32(0, true),
)

/**
 * A 64-bit IEEE 754 number, big-endian.
 *
 * @example
 * P.parseOrThrow(P.float64BE, Uint8Array.of(0x3f, 0xf8, 0, 0, 0, 0, 0, 0)) // => 1.5
 */
export const float64BE: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('64-bit float', 8, (view) =>
  view.getFloat64(0),
)

/**
 * A 64-bit IEEE 754 number, little-endian.
 *
 * @example
 * P.parseOrThrow(P.float64LE, Uint8Array.of(0, 0, 0, 0, 0, 0, 0xf8, 0x3f)) // => 1.5
 */
export const float64LE: Parser<number, unknown, Uint8Array> = /* @__PURE__ */ fixed('64-bit float', 8, (view) =>
  view.getFloat64(0, true),
)
