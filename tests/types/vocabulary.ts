import * as P from 'fourfold'
import { typeOf } from './type-of.js'

const token = P.lexeme(P.whiteSpace(P.space, P.lineComment('#')))
const counted = P.letter.thenSkip(P.modifyState((count: number) => count + 1))

typeOf(token(P.natural)).is<P.Parser<number>>()
typeOf(token(counted)).is<P.Parser<string, number>>()
typeOf(P.symbol(P.spaces)('(')).is<P.Parser<'('>>()
typeOf(P.keyword('if')).is<P.Parser<'if'>>()
typeOf(P.longestString('<', '<=')).is<P.Parser<'<' | '<='>>()
typeOf(P.signed(P.regex(/\d+/).map(BigInt))).is<P.Parser<bigint>>()
typeOf(P.spanned(counted)).is<P.Parser<P.Spanned<string>, number>>()
typeOf(P.indented(P.aligned(counted))).is<P.Parser<string[], number>>()
typeOf(P.withState(0, counted)).is<P.Parser<string>>()
// @ts-expect-error The state must be the one that the parser needs.
P.withState('', counted)

typeOf(P.recover(P.natural, { until: P.char(';'), fallback: null })).is<P.Parser<number | null>>()
typeOf(P.recover(P.uint8, { until: P.byte(0), fallback: 0 })).is<P.Parser<number, unknown, Uint8Array>>()

const size = P.parseOrThrow(P.permutation({ required: { width: P.natural }, optional: { unit: P.string('px') } }), '')
typeOf(size.width).is<number>()
typeOf(size.unit).is<'px' | undefined>()
// @ts-expect-error A part needs a state.
P.parse(P.permutation({ optional: { counted } }), '')

const sum = P.expression(P.natural, [
  [P.postfix(P.letter, (operand, unit) => operand * unit.length)],
  [P.infixLeft(P.char('+'), (left, right) => left + right)],
])
typeOf(sum).is<P.Parser<number>>()

const stateful = P.expression(P.natural, [
  [P.prefix(P.char('-'), (operand) => -operand)],
  [P.infixLeft(P.char('+'), (left, right) => left + right), P.infixLeft(counted, (left, right) => left * right)],
])
typeOf(stateful).is<P.Parser<number, number>>()

// @ts-expect-error An operator must give what the operands are.
P.expression(P.natural, [[P.prefix(P.char('-'), (operand) => `-${operand}`)]])

type Tree = { readonly leaf: number } | { readonly operator: '+' | '-'; readonly operands: readonly Tree[] }

const leaf: P.Parser<Tree> = P.natural.map((value) => ({ leaf: value }))
const tree = P.expression(leaf, [
  [P.prefix(P.char('-'), (operand) => ({ operator: '-', operands: [operand] }))],
  [P.infixLeft(P.longestString('+', '-'), (left, right, operator) => ({ operator, operands: [left, right] }))],
])
typeOf(tree).is<P.Parser<Tree>>()
