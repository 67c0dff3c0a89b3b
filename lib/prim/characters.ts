import { GrammarError } from '../core/errors/grammar-error.js'
import { errorOf, expecting, type PendingError, SILENT } from '../core/errors/pending-error.js'
import { checkedFunction, checkedText, newLeaf, parserOf } from '../core/graph/build.js'
import { complement, fromChars, MAX_CODE_POINT, WHITE_SPACE } from '../core/graph/char-set.js'
import type { CharTest, Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { matchChar, matchSpan } from '../core/machine/leaves.js'
import { checkedCodePoint } from './arguments.js'
import { interning } from './interning.js'

const labelled = (label: string | undefined): PendingError => (label === undefined ? SILENT : expecting(label))

/** One code point that passes `test`. For the library's own use, where the set is known. */
export const charIn = (test: CharTest, label?: string): Parser<string> =>
  parserOf(newLeaf('char', matchChar, { test, error: labelled(label) }))

/** The longest run of at least `min` code points that pass `test`. For the library's own use. */
export const spanOf = (test: CharTest, min: 0 | 1, label?: string): Parser<string> =>
  parserOf(newLeaf('span', matchSpan, { test, min, error: labelled(label) }))

/**
 * One code point that passes `test`, which must be pure: the compiler may call it ahead of time.
 *
 * @example
 * P.parseOrThrow(P.satisfy((c) => c === c.toUpperCase(), 'capital'), 'Q') // => 'Q'
 */
export const satisfy = (test: (char: string) => boolean, label?: string): Parser<string> =>
  charIn(checkedFunction(test, 'satisfy'), label)

const among: (chars: string) => Node = /* @__PURE__ */ interning((chars) =>
  newLeaf('char', matchChar, {
    test: fromChars(chars),
    error: errorOf({ expected: Array.from(chars, (char) => JSON.stringify(char)) }),
  }),
)

const outside: (chars: string) => Node = /* @__PURE__ */ interning((chars) =>
  newLeaf('char', matchChar, {
    test: complement(fromChars(chars)),
    error: expecting(`any character but ${JSON.stringify(chars)}`),
  }),
)

/**
 * One of the code points in `chars`.
 *
 * @example
 * P.parseOrThrow(P.oneOf('+-'), '-') // => '-'
 */
export const oneOf = (chars: string): Parser<string> => parserOf(among(checkedText(chars, 'oneOf')))

/**
 * Any code point that is not in `chars`.
 *
 * @example
 * P.parseOrThrow(P.noneOf('"'), 'a') // => 'a'
 */
export const noneOf = (chars: string): Parser<string> => parserOf(outside(checkedText(chars, 'noneOf')))

const inRange: (ends: string) => Parser<string> = /* @__PURE__ */ interning((ends) => {
  // A mark parts the two, since two lone surrogates would otherwise read as one character.
  const [from, , to] = [...ends] as [string, string, string]
  const bounds = [from.codePointAt(0)!, to.codePointAt(0)!] as const
  const label = `${JSON.stringify(from)} to ${JSON.stringify(to)}`
  if (bounds[0] > bounds[1]) throw new GrammarError(`The range ${label} is empty. Swap its ends.`)
  return charIn(bounds, label)
})

/**
 * One code point between `from` and `to`, both included.
 *
 * @example
 * P.parseOrThrow(P.range('a', 'f'), 'c') // => 'c'
 */
export function range(from: string, to: string): Parser<string> {
  checkedCodePoint(from, 'range')
  checkedCodePoint(to, 'range')
  return inRange(`${from}-${to}`)
}

/**
 * The longest run of code points that pass the pure `test`, which may be empty. It never fails.
 *
 * @example
 * P.parseOrThrow(P.takeWhile((c) => c !== ';'), 'abc') // => 'abc'
 */
export const takeWhile = (test: (char: string) => boolean): Parser<string> =>
  spanOf(checkedFunction(test, 'takeWhile'), 0)

/**
 * As `takeWhile`, but it fails, without consuming, unless there is at least one code point. It then expects `label`.
 *
 * @example
 * const result = P.parse(P.takeWhile1((c) => c !== ';', 'field'), ';')
 * !result.ok && result.error.expected // => ['field']
 */
export const takeWhile1 = (test: (char: string) => boolean, label?: string): Parser<string> =>
  spanOf(checkedFunction(test, 'takeWhile1'), 1, label)

/**
 * Any one code point.
 *
 * @example
 * P.parseOrThrow(P.anyChar, '😀') // => '😀'
 */
export const anyChar: Parser<string> = /* @__PURE__ */ charIn([0, MAX_CODE_POINT], 'any character')

/**
 * One of `0` to `9`.
 *
 * @example
 * P.parseOrThrow(P.digit, '7') // => '7'
 */
export const digit: Parser<string> = /* @__PURE__ */ charIn([0x30, 0x39], 'digit')

const LETTER = /\p{L}/u

/**
 * A letter of any script.
 *
 * @example
 * P.parseOrThrow(P.letter, 'é') // => 'é'
 */
export const letter: Parser<string> = /* @__PURE__ */ charIn((char) => LETTER.test(char), 'letter')

/**
 * One white-space character, as `\s` matches. Line breaks count.
 *
 * @example
 * P.parseOrThrow(P.space, '\t') // => '\t'
 */
export const space: Parser<string> = /* @__PURE__ */ charIn(WHITE_SPACE, 'space')

/**
 * All the white space that comes next, which may be none. It never fails and adds nothing to what is expected.
 *
 * @example
 * P.parseOrThrow(P.spaces.skipThen(P.digit), ' \n 1') // => '1'
 */
export const spaces: Parser<string> = /* @__PURE__ */ spanOf(WHITE_SPACE, 0)
