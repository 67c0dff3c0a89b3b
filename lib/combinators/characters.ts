import type { Parser } from '../core/graph/parser.js'
import { charIn } from '../prim/characters.js'
import { char, string } from '../prim/literals.js'
import { single } from '../prim/single.js'
import { choice } from '../prim/structure.js'

/** One code point that `pattern` matches. The test carries the pattern, so that the tools can show it. */
export const charLike = (pattern: RegExp, label?: string): Parser<string> =>
  charIn(
    Object.assign((character: string) => pattern.test(character), { pattern }),
    label,
  )

/**
 * An upper-case or title-case letter of any script.
 *
 * @example
 * P.parseOrThrow(P.upper, 'É') // => 'É'
 */
export const upper: Parser<string> = /* @__PURE__ */ charLike(/[\p{Lu}\p{Lt}]/u, 'upper-case letter')

/**
 * A lower-case letter of any script.
 *
 * @example
 * P.parseOrThrow(P.lower, 'é') // => 'é'
 */
export const lower: Parser<string> = /* @__PURE__ */ charLike(/\p{Ll}/u, 'lower-case letter')

/**
 * A `letter` or a `digit`.
 *
 * @example
 * P.parseOrThrow(P.many(P.alphaNum), 'é1') // => ['é', '1']
 */
export const alphaNum: Parser<string> = /* @__PURE__ */ charLike(/[\p{L}0-9]/u, 'letter or digit')

/**
 * One of `0` to `9`, `a` to `f` and `A` to `F`.
 *
 * @example
 * P.parseOrThrow(P.hexDigit, 'F') // => 'F'
 */
export const hexDigit: Parser<string> = /* @__PURE__ */ charIn(
  [0x30, 0x39, 0x41, 0x46, 0x61, 0x66],
  'hexadecimal digit',
)

/**
 * One of `0` to `7`.
 *
 * @example
 * P.parse(P.octDigit, '8').ok // => false
 */
export const octDigit: Parser<string> = /* @__PURE__ */ charIn([0x30, 0x37], 'octal digit')

/**
 * A tab.
 *
 * @example
 * P.parseOrThrow(P.tab, '\t') // => '\t'
 */
export const tab: Parser<string> = /* @__PURE__ */ charIn([9, 9], 'tab')

/**
 * A line feed. To take the line endings of every system, use `endOfLine`.
 *
 * @example
 * P.parse(P.newline, '\r\n').ok // => false
 */
export const newline: Parser<string> = /* @__PURE__ */ charIn([10, 10], 'line feed')

const lineEnding = (label: string, ...endings: Parser<string>[]): Parser<string> =>
  single(
    choice(...endings)
      .as('\n')
      .label(label),
  )

/**
 * A carriage return and a line feed, whole or not at all. It gives `'\n'`.
 *
 * @example
 * P.parseOrThrow(P.crlf, '\r\n') // => '\n'
 */
export const crlf: Parser<string> = /* @__PURE__ */ (() => lineEnding('CRLF', string('\r\n')))()

/**
 * One line ending: `\n`, `\r\n` or `\r`. It gives `'\n'` for each.
 *
 * @example
 * P.parseOrThrow(P.many(P.endOfLine), '\r\n\r') // => ['\n', '\n']
 */
export const endOfLine: Parser<string> = /* @__PURE__ */ (() =>
  lineEnding('end of line', char('\n'), string('\r\n'), char('\r')))()
