import * as P from 'fourfold'
import { constant, keyword, name, operator, space, symbol } from './tokens.js'
import { binary, call, index, LEVELS, list, member, type Tree, unary, variable } from './tree.js'

const inBrackets = <A>(open: string, close: string, inner: P.Parser<A>): P.Parser<A> =>
  P.between(symbol(open), symbol(close), inner)

const expression: P.Parser<Tree> = P.rule('expression', () =>
  P.expression(P.choice(constant, name.map(variable), inBrackets('(', ')', expression), items('[', ']').map(list)), [
    [
      P.postfix(items('(', ')'), call),
      P.postfix(inBrackets('[', ']', expression), index),
      P.postfix(symbol('.').skipThen(name), member),
    ],
    [P.prefix(operator('-'), unary), P.prefix(keyword('not'), unary)],
    ...LEVELS.map((level) => level.map((text) => P.infixLeft(operator(text), binary))),
  ]),
)

const items = (open: string, close: string): P.Parser<Tree[]> =>
  inBrackets(open, close, P.sepBy(expression, symbol(',')))

const block: P.Parser<Tree[]> = P.rule('block', () => inBrackets('{', '}', P.many(statement)))

const after = <A>(word: string, rest: P.Parser<A>): P.Parser<A> => keyword(word).skipThen(rest)
const node = (kind: string, fields: Record<string, P.Parser<unknown>> = {}): P.Parser<Tree> =>
  P.struct({ kind: keyword(kind), ...fields })
const end = symbol(';')

const statement: P.Parser<Tree> = P.choice(
  node('let', { name, value: operator('=').skipThen(expression) }).thenSkip(end),
  node('if', { test: expression, body: block, otherwise: P.option(null, after('else', block)) }),
  node('while', { test: expression, body: block }),
  node('do', { body: block, test: after('while', expression) }).thenSkip(end),
  node('for', { name, items: after('in', expression), body: block }),
  node('fn', { name, parameters: inBrackets('(', ')', P.sepBy(name, symbol(','))), body: block }),
  node('return', { value: P.option(null, expression) }).thenSkip(end),
  node('break').thenSkip(end),
  node('continue').thenSkip(end),
  P.seq(expression, P.optional(operator('=').skipThen(expression)), end).map(([target, value]) =>
    value === undefined ? target : { kind: 'assign', target, value },
  ),
)

export default space.skipThen(P.many(statement))
