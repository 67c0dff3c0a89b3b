// Languages written with no thought of an editor. They are source text, so that each can run with the build step and without.

const TOKENS = `
  const space = P.whiteSpace(P.space, P.lineComment('--'), P.blockComment('/*', '*/'))
  const token = P.lexeme(space)
  const symbol = P.symbol(space)
  const parens = (parser) => P.between(symbol('('), symbol(')'), parser)
`

/** Do-blocks with loops and helpers, an operator table, and no named rule. */
const STATEMENTS = `${TOKENS}
  const keyword = (word) => token(P.keyword(word))
  const name = token(P.identifier({ reserved: ['local', 'function', 'end', 'if', 'then', 'else', 'while', 'do', 'return', 'not', 'and', 'nil'] }))
  function* commaList(item) {
    const items = []
    if (yield* P.optional(symbol(')'))) return items
    do items.push(yield* item)
    while (yield* P.optional(symbol(',')))
    yield* symbol(')')
    return items
  }
  const primary = P.lazy(() => P.choice(token(P.natural), token(P.stringLiteral()), keyword('nil'), name, parens(expression)))
  const call = P.gen(function* () {
    let callee = yield* primary
    for (;;) {
      if (yield* P.optional(symbol('('))) callee = { callee, args: yield* commaList(expression) }
      else if (yield* P.optional(symbol('.'))) callee = { object: callee, field: yield* name }
      else return callee
    }
  })
  const binary = (operator) => P.infixLeft(operator, (left, right) => ({ left, right }))
  const expression = P.expression(call, [
    [P.prefix(keyword('not'), (operand) => ({ operand }))],
    [binary(symbol('*')), binary(symbol('/'))],
    [binary(symbol('+')), binary(symbol('-'))],
    [binary(symbol('==')), binary(symbol('<'))],
    [binary(keyword('and'))],
  ])
  const statement = P.gen(function* () {
    if (yield* P.optional(keyword('local'))) {
      const id = yield* name
      yield* symbol('=')
      const value = yield* expression
      yield* symbol(';')
      return { id, value }
    }
    if (yield* P.optional(keyword('function'))) {
      const id = yield* name
      yield* symbol('(')
      const params = yield* commaList(name)
      const body = yield* P.many(statement)
      yield* keyword('end')
      return { id, params, body }
    }
    if (yield* P.optional(keyword('if'))) {
      const test = yield* expression
      yield* keyword('then')
      const then = yield* P.many(statement)
      const otherwise = (yield* P.optional(keyword('else'))) ? yield* P.many(statement) : []
      yield* keyword('end')
      return { test, then, otherwise }
    }
    if (yield* P.optional(keyword('while'))) {
      const test = yield* expression
      yield* keyword('do')
      const body = yield* P.many(statement)
      yield* keyword('end')
      return { test, body }
    }
    const isReturned = yield* P.optional(keyword('return'))
    const value = yield* expression
    yield* symbol(';')
    return { isReturned, value }
  })
  exports.grammar = P.gen(function* () {
    yield* space
    const body = []
    while (!(yield* P.optional(P.eof.as(true)))) body.push(yield* statement)
    return body
  })
`

/** Keywords in any case, tokens from regular expressions, and a few named rules. */
const QUERIES = `${TOKENS}
  const keyword = (word) => token(P.keyword(word, { ignoreCase: true }))
  const reserved = ['select', 'from', 'where', 'order', 'by', 'as', 'and', 'or', 'in', 'desc', 'limit']
  const name = token(P.identifier({ reserved, ignoreCase: true }))
  const number = token(P.regex(/\\d+(\\.\\d+)?/)).map(Number)
  const value = P.choice(number, token(P.regex(/'[^']*'/)), P.sepBy1(name, symbol('.')))
  const test = P.rule('test', () => P.choice(parens(condition), P.gen(function* () {
    const left = yield* value
    if (yield* P.optional(keyword('in'))) return { left, among: yield* parens(select) }
    return { left, operator: yield* token(P.longestString('=', '<', '<=', '>', '>=', '<>')), right: yield* value }
  })))
  const condition = P.sepBy1(P.sepBy1(test, keyword('and')), keyword('or'))
  const select = P.rule('select', () => P.gen(function* () {
    yield* keyword('select')
    const columns = yield* P.choice(symbol('*'), P.sepBy1(P.seq(value, P.optional(keyword('as').skipThen(name))), symbol(',')))
    yield* keyword('from')
    const query = { columns, table: yield* name }
    if (yield* P.optional(keyword('where'))) query.where = yield* condition
    if (yield* P.optional(keyword('order'))) {
      yield* keyword('by')
      query.order = [yield* name, yield* P.optional(keyword('desc'))]
    }
    if (yield* P.optional(keyword('limit'))) query.limit = yield* number
    return query
  }))
  exports.grammar = space.skipThen(P.endBy(select, symbol(';')))
`

/** Left recursion, under `parallel`. */
const TERMS = `${TOKENS}
  const keyword = (word) => token(P.keyword(word))
  const name = token(P.identifier({ reserved: ['let', 'in', 'fun', 'def'] }))
  const atom = P.rule('atom', () => P.choice(token(P.natural), name, parens(term), P.between(symbol('['), symbol(']'), P.sepBy(term, symbol(',')))))
  const product = P.rule('product', () => P.choice(P.seq(product, symbol('*'), atom), atom))
  const sum = P.rule('sum', () => P.choice(P.gen(function* () {
    const left = yield* sum
    yield* symbol('+')
    return { left, right: yield* product }
  }), product))
  const term = P.rule('term', () => P.choice(
    P.seq(keyword('let'), name, symbol('='), term, keyword('in'), term),
    P.seq(keyword('fun'), name, symbol('->'), term),
    sum,
  ))
  const definition = P.rule('definition', () => P.seq(keyword('def'), name, symbol('='), term, symbol(';')))
  exports.grammar = P.parallel(space.skipThen(P.many(definition)))
`

export const NEWCOMERS = {
  statements: {
    source: STATEMENTS,
    text: `-- sums
function total(list, from)
  local sum = 0;
  while not list.done() and from < 10 do
    print("at", from * (2 + sum)); /* noisy */
  end
  if sum == nil then return 0; else return sum - 1; end
end
`,
  },
  queries: {
    source: QUERIES,
    text: `SELECT name, people.age AS years FROM people WHERE age >= 18 AND (city = 'Oslo' OR city <> 'Rome') ORDER BY age DESC;
-- nested
select * from orders where buyer in (select id from people limit 10) limit 2.5;
`,
  },
  terms: {
    source: TERMS,
    text: `def twice = fun x -> x * 2 + (1 + x) * 3; -- doubles
def all = let one = 1 in [one, one + 2, [3]];
`,
  },
}
