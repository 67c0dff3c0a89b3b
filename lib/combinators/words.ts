import { checkedText, nodeOf, parserOf } from '../core/graph/build.js'
import type { LiteralNode, Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { shared, sharedByList } from '../core/graph/shared.js'
import { attempt, capture, notFollowedBy } from '../prim/control.js'
import { check } from '../prim/errors.js'
import { stringIgnoreCase } from '../prim/ignore-case.js'
import { interning } from '../prim/interning.js'
import { string } from '../prim/literals.js'
import { single, singleWord } from '../prim/single.js'
import { choice } from '../prim/structure.js'
import { checkedFilledText, checkedList, checkedOptions } from './arguments.js'
import { charLike } from './characters.js'
import { skipAll } from './white-space.js'

const WORD_START = /* @__PURE__ */ charLike(/[\p{ID_Start}_]/u)
const WORD_PART = /* @__PURE__ */ charLike(/\p{ID_Continue}/u)

/** What the words of a language look like. One such object serves both `identifier` and `keyword`. */
export interface WordOptions {
  /** The first character of an identifier. The default is `_` or Unicode's `ID_Start`. */
  readonly start?: Parser<unknown> | undefined
  /** Any later character. The default is Unicode's `ID_Continue`, which has digits and `_`. */
  readonly part?: Parser<unknown> | undefined
  /** The words that are not identifiers. */
  readonly reserved?: readonly string[] | undefined
  /** Whether keywords and reserved words match in any case. */
  readonly ignoreCase?: boolean | undefined
}

/** `wanted`, unless `longer` matches here. Looking first keeps the error at the start of the token. */
const unless = <A>(longer: Parser<unknown>, wanted: Parser<A>, text: string): Parser<A> =>
  notFollowedBy(longer).skipThen(wanted).label(JSON.stringify(text))

function keywordOf(word: string, part: Node, ignoreCase: boolean): Node {
  const text = ignoreCase ? stringIgnoreCase(word).as(word) : string(word)
  return singleWord(unless(text.skipThen(parserOf<unknown, unknown, string>(part)), text, word), part)
}

// These take the word as a literal, by which a keyword that a do-block builds is found again.
const textOf = (literal: Node): string => (literal as LiteralNode).data.text
const exactKeyword = (literal: Node, part: Node): Node => keywordOf(textOf(literal), part, false)
const keywordInAnyCase = (literal: Node, part: Node): Node => keywordOf(textOf(literal), part, true)

type ByWord = (word: string) => Node
const usualKeyword: ByWord = /* @__PURE__ */ interning((word) => keywordOf(word, nodeOf(WORD_PART), false))
const usualKeywordInAnyCase: ByWord = /* @__PURE__ */ interning((word) => keywordOf(word, nodeOf(WORD_PART), true))

function identifierOf(start: Node, [part, ignoreCase, ...reserved]: readonly [Node, boolean, ...string[]]): Node {
  const word = capture(parserOf<unknown, unknown, string>(start).skipThen(skipAll([parserOf(part)])))
  const keyOf = (text: string): string => (ignoreCase ? text.toLowerCase().toUpperCase() : text)
  const keys = new Set(reserved.map((text) => keyOf(checkedText(text, 'identifier'))))
  // By first unit, the lengths of the reserved words as bits. It spares most names the hashing that `has` begins with.
  const lengths = new Int32Array(128).fill(ignoreCase ? -1 : 0)
  for (const key of reserved) lengths[key.charCodeAt(0) & 127]! |= 1 << key.length
  const mayBeReserved = (text: string): boolean => (lengths[text.charCodeAt(0) & 127]! & (1 << text.length)) !== 0
  const unreserved = check(word, (text) =>
    mayBeReserved(text) && keys.has(keyOf(text))
      ? { expected: [], unexpected: `reserved word ${JSON.stringify(text)}` }
      : undefined,
  )
  return singleWord((keys.size === 0 ? word : attempt(unreserved)).label('identifier'), part)
}

function operatorOf(literal: Node, operators: readonly string[]): Node {
  const text = textOf(literal)
  const longer = operators.filter((other) => checkedText(other, 'operator') !== text && other.startsWith(text))
  return longer.length === 0 ? literal : nodeOf(single(unless(choice(...longer.map(string)), string(text), text)))
}

/**
 * Exactly `word`, where no further character of a word follows. It matches whole or consumes nothing.
 * It gives `word` as written here, whatever the case in the input.
 *
 * @example
 * P.parseOrThrow(P.choice(P.keyword('if').as(0), P.identifier()), 'iffy') // => 'iffy'
 */
export function keyword<Word extends string>(word: Word, options: WordOptions = {}): Parser<Word> {
  const { part = WORD_PART, ignoreCase = false } = checkedOptions(options, 'keyword', '{ ignoreCase: true }')
  checkedFilledText(word, 'keyword')
  if (part === WORD_PART) return parserOf((ignoreCase ? usualKeywordInAnyCase : usualKeyword)(word))
  return parserOf(shared(ignoreCase ? keywordInAnyCase : exactKeyword, nodeOf(string(word)), nodeOf(part)))
}

/**
 * A whole word that is not reserved. On a reserved word it fails without consuming.
 *
 * @example
 * const name = P.identifier({ reserved: ['let'] })
 * P.parseOrThrow(name, 'letter') // => 'letter'
 * P.parse(name, 'let').ok // => false
 */
export function identifier(options: WordOptions = {}): Parser<string> {
  const {
    start = WORD_START,
    part = WORD_PART,
    reserved = [],
    ignoreCase = false,
  } = checkedOptions(options, 'identifier', "{ reserved: ['if'] }")
  const words = checkedList(reserved, 'identifier', 'reserved words')
  return parserOf(sharedByList(identifierOf, nodeOf(start), [nodeOf(part), ignoreCase, ...words]))
}

/**
 * The longest of the `texts` that matches, whatever their order. It matches whole or consumes nothing.
 *
 * @example
 * P.parseOrThrow(P.many(P.longestString('<', '<<', '<=')), '<<<=') // => ['<<', '<=']
 */
export function longestString<Text extends string>(...texts: readonly Text[]): Parser<Text> {
  const literals = texts.map((text) => checkedFilledText(text, 'longestString') as Text)
  return single(choice(...literals.sort((a, b) => b.length - a.length).map(string))) as Parser<Text>
}

/**
 * Exactly `text`, unless a longer one of the language's `operators` matches here, so that `<` is never the start of
 * `<=`. It matches whole or consumes nothing.
 *
 * @example
 * const operators = ['&', '&&']
 * P.parsePrefix(P.operator('&', operators), '&&').ok // => false
 */
export function operator<Text extends string>(text: Text, operators: readonly string[]): Parser<Text> {
  checkedFilledText(text, 'operator')
  return parserOf(sharedByList(operatorOf, nodeOf(string(text)), checkedList(operators, 'operator', 'texts')))
}
