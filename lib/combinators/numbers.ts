import { GrammarError } from '../core/errors/grammar-error.js'
import type { Parser } from '../core/graph/parser.js'
import { attempt } from '../prim/control.js'
import { filter } from '../prim/errors.js'
import { char } from '../prim/literals.js'
import { regex } from '../prim/regex.js'
import { single } from '../prim/single.js'
import { choice } from '../prim/structure.js'
import { checkedOptions, checkedParser } from './arguments.js'

function digitsIn(base: number, label: string): Parser<number> {
  const last = (base - 1).toString(base)
  const digit = base <= 10 ? `[0-${last}]` : `[0-9a-${last}A-${last.toUpperCase()}]`
  const valueOf = base === 10 ? Number : (digits: string) => parseInt(digits, base)
  // So few digits are always exact, which spares nearly every number the check.
  const safeLength = Number.MAX_SAFE_INTEGER.toString(base).length - 1
  const short = regex(new RegExp(`${digit}{1,${safeLength}}(?!${digit})`)).map(valueOf)
  const long = filter(
    regex(new RegExp(`${digit}+`)).map(valueOf),
    Number.isSafeInteger,
    'the number is too large to be held exactly',
  )
  return single(choice(short, long).label(label))
}

/**
 * Decimal digits, with no sign. It fails, having consumed them, if they are past `Number.MAX_SAFE_INTEGER`.
 *
 * @example
 * P.parseOrThrow(P.natural, '042') // => 42
 */
export const natural: Parser<number> = /* @__PURE__ */ digitsIn(10, 'natural number')

/**
 * As `natural`, in a base from 2 to 36, with letters of either case and no prefix.
 *
 * @example
 * P.parseOrThrow(P.string('0x').skipThen(P.naturalInBase(16)), '0xfF') // => 255
 */
export function naturalInBase(base: number): Parser<number> {
  if (Number.isInteger(base) && base >= 2 && base <= 36) return digitsIn(base, `number in base ${base}`)
  throw new GrammarError(`naturalInBase takes a whole number from 2 to 36, but got ${String(base)}.`)
}

/**
 * `number` with an optional `+` or `-` directly before it. A sign with no number after it is not consumed.
 *
 * @example
 * P.parseOrThrow(P.signed(P.float), '-1.5') // => -1.5
 */
export function signed<S>(number: Parser<number, S>): Parser<number, S>
export function signed<S>(number: Parser<bigint, S>): Parser<bigint, S>
export function signed<S>(number: Parser<number | bigint, S>): Parser<number | bigint, S> {
  const negative = char('-').skipThen(checkedParser(number).map((value) => -value))
  return single(choice(number, attempt(negative.or(char('+').skipThen(number))))) as Parser<number | bigint, S>
}

/**
 * A `signed` `natural`.
 *
 * @example
 * P.parseOrThrow(P.integer, '-42') // => -42
 */
export const integer: Parser<number> = /* @__PURE__ */ (() => signed(natural).label('integer'))()

/**
 * Decimal digits with an optional fraction and exponent, and no sign, rounded as `Number` rounds them.
 * A point or an `e` with no digit after it is left unread, so `1..2` starts with `1`.
 *
 * @example
 * P.parseOrThrow(P.float, '2.5e3') // => 2500
 */
export const float: Parser<number> = /* @__PURE__ */ floatWith({})

/** The further forms that `floatWith` takes. */
export interface FloatOptions {
  /** No digit before the point, as in `.5`. */
  readonly leadingPoint?: boolean | undefined
  /** No digit after the point, as in `5.` and `5.e3`. A point that another follows is left unread, as in `1..2`. */
  readonly trailingPoint?: boolean | undefined
}

/**
 * As `float`, and also with digits on only one side of the point.
 *
 * @example
 * const number = P.floatWith({ leadingPoint: true, trailingPoint: true })
 * P.parseOrThrow(P.sepBy(number, P.char(' ')), '.5 5.') // => [0.5, 5]
 */
export function floatWith(options: FloatOptions): Parser<number> {
  const { leadingPoint, trailingPoint } = checkedOptions(options, 'floatWith', '{ leadingPoint: true }')
  const whole = trailingPoint ? '\\d+(?:\\.(?!\\.)\\d*)?' : '\\d+(?:\\.\\d+)?'
  const digits = leadingPoint ? `(?:${whole}|\\.\\d+)` : whole
  return regex(new RegExp(`${digits}(?:[eE][+-]?\\d+)?`))
    .map(Number)
    .label('number')
}
