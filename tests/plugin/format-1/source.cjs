// The source of grammar.generated.cjs. It has one of each thing that staged code can say of a block.

const P = require('fourfold')
const F = require('fourfold/fp-ts')

const settings = (exports.settings = { separator: ',' })
const symbol = (text) => P.string(text).thenSkip(P.spaces)
const name = P.regex(/[a-z]+/).thenSkip(P.spaces)
const listOr = (fallback, item) => P.option(fallback, P.many1(item))
let quote = '"'

function* bracketed(item) {
  yield* symbol('[')
  const items = yield* P.sepBy(item, symbol(settings.separator))
  yield* symbol(']')
  return items
}

const OPERATORS = ['+', '*']

const level = (index) =>
  P.gen(function* () {
    if (index === OPERATORS.length) return yield* atom
    let left = yield* level(index + 1)
    while (yield* P.optional(symbol(OPERATORS[index]))) left = [left, OPERATORS[index], yield* level(index + 1)]
    return left
  })

const counted = P.digit.chain((size) => (size === '0' ? P.succeed([]) : P.count(Number(size), name)))

const field = F.bind('value', () => atom)(F.chainFirst(() => symbol(':'))(F.bindTo('key')(name)))

const atom = P.gen(function* () {
  const tag = yield* P.optional(P.oneOf('#@!?%'))
  choose: switch (tag) {
    case '#':
      return yield* counted
    case '@':
      return yield field
    case '!':
      quote = yield* P.anyChar
      return (yield* P.manyTill(P.anyChar, P.char(quote))).join('')
    case '%':
      for (const word of new Set(['x', 'y'])) if (yield* P.optional(symbol(word))) break choose
      return yield* P.fail('x or y must follow')
    case '?':
      return [yield* P.option([], P.many1(P.digit)), yield* listOr([], symbol('.'))]
  }
  if (yield* P.lookAhead(P.optional(P.char('[')))) return yield* bracketed(exports.expression)
  return yield* name.map((text) => (tag ?? '') + text)
})

exports.expression = level(0)
