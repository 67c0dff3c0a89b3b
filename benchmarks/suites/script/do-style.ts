// The style of a recursive-descent parser: generator functions that call one another, and precedence climbing.

import * as P from 'fourfold'
import { constant, keyword, name, operator, space, symbol } from './tokens.js'
import { binary, call, index, LEVELS, list, member, type Tree, unary, variable } from './tree.js'

type Steps<A> = Generator<P.Needs<unknown, string>, A, unknown>

function* listIn<A>(open: string, close: string, item: P.Parser<A>): Steps<A[]> {
  yield* symbol(open)
  const items = yield* P.sepBy(item, symbol(','))
  yield* symbol(close)
  return items
}

function* primary(): Steps<Tree> {
  if (yield* P.optional(symbol('('))) {
    const inner = yield* expression
    yield* symbol(')')
    return inner
  }
  if (yield* P.optional(P.lookAhead(P.char('[')))) return list(yield* listIn('[', ']', expression))
  return yield* P.choice(constant, name.map(variable))
}

function* operand(): Steps<Tree> {
  const prefix = yield* P.optional(P.choice(operator('-'), keyword('not')))
  if (prefix) return unary(yield* operand(), prefix)
  let node = yield* primary()
  for (;;) {
    switch (yield* P.optional(P.lookAhead(P.oneOf('([.')))) {
      case '(':
        node = call(node, yield* listIn('(', ')', expression))
        break
      case '[':
        node = index(node, yield* P.between(symbol('['), symbol(']'), expression))
        break
      case '.':
        yield* symbol('.')
        node = member(node, yield* name)
        break
      default:
        return node
    }
  }
}

const RANKS = new Map(LEVELS.flatMap((level, at) => level.map((text) => [text, LEVELS.length - at])))

const infix = P.choice(...LEVELS.flat().map(operator))

function* climb(lowest: number): Steps<Tree> {
  let left = yield* operand()
  for (;;) {
    const next = yield* P.optional(P.lookAhead(infix))
    if (next === undefined || RANKS.get(next)! < lowest) return left
    yield* infix
    left = binary(left, yield* climb(RANKS.get(next)! + 1), next)
  }
}

const expression: P.Parser<Tree> = P.gen(() => climb(0))

function* block(): Steps<Tree[]> {
  yield* symbol('{')
  const body = yield* P.many(statement)
  yield* symbol('}')
  return body
}

const compound: P.Parser<Tree> = P.gen(function* () {
  const kind = yield* P.choice(keyword('if'), keyword('while'), keyword('for'), keyword('fn'))
  if (kind === 'fn') return { kind, name: yield* name, parameters: yield* listIn('(', ')', name), body: yield* block() }
  if (kind === 'for') {
    const each = yield* name
    yield* keyword('in')
    return { kind, name: each, items: yield* expression, body: yield* block() }
  }
  const [test, body] = [yield* expression, yield* block()]
  if (kind === 'while') return { kind, test, body }
  return { kind, test, body, otherwise: (yield* P.optional(keyword('else'))) ? yield* block() : null }
})

const simple: P.Parser<Tree> = P.gen(function* () {
  const kind = yield* P.optional(P.choice(...['let', 'do', 'return', 'break', 'continue'].map(keyword)))
  if (kind === 'let') return { kind, name: yield* name, value: yield* operator('=').skipThen(expression) }
  if (kind === 'do') return { kind, body: yield* block(), test: yield* keyword('while').skipThen(expression) }
  if (kind === 'return') return { kind, value: yield* P.option(null, expression) }
  if (kind) return { kind }
  const target = yield* expression
  return (yield* P.optional(operator('='))) ? { kind: 'assign', target, value: yield* expression } : target
})

const statement: P.Parser<Tree> = P.choice(compound, simple.thenSkip(symbol(';')))

export default space.skipThen(P.many(statement))
