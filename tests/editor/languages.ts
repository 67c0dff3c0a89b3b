// Small languages that do what makes reuse hard.

import * as P from 'fourfold'

const space = P.whiteSpace(P.space, P.lineComment('#'), P.blockComment('/*', '*/'))
const token = P.lexeme(space)
const symbol = P.symbol(space)
const keyword = (word) => token(P.keyword(word))
const name = P.rule('name', () => token(P.identifier({ reserved: ['let', 'if', 'else', 'print', 'true', 'false'] })))

const atom = P.rule('atom', () =>
  P.choice(
    token(P.natural),
    token(P.regex(/"(?:[^"\\]|\\.)*"/)).label('string'),
    keyword('true'),
    keyword('false'),
    name,
    P.between(symbol('('), symbol(')'), expression),
    P.context('list', P.between(symbol('['), symbol(']'), P.sepEndBy(expression, symbol(',')))),
  ).label('expression'),
)

const expression = P.rule('sum', () =>
  P.gen(function* () {
    let left = yield* atom
    while (yield* P.optional(symbol('+'))) left = ['+', left, yield* atom]
    return left
  }),
)

const block = P.rule('block', () =>
  P.gen(function* () {
    yield* symbol('{')
    const body = yield* P.many(statement)
    yield* symbol('}')
    return body
  }),
)

const statement = P.rule('statement', () =>
  P.gen(function* () {
    if (yield* P.optional(keyword('let'))) {
      const id = yield* name
      yield* symbol('=')
      const value = yield* expression
      yield* symbol(';')
      return { id, value }
    }
    if (yield* P.optional(keyword('if'))) {
      const test = yield* expression
      const then = yield* block
      return { test, then, otherwise: (yield* P.optional(keyword('else'))) ? yield* block : null }
    }
    yield* keyword('print')
    const printed = yield* expression
    yield* symbol(';')
    return { printed }
  }),
)

/** Statements in do-style. */
export const script = space.skipThen(P.many(statement))

export const SCRIPT = `let total = 1 + (2 + x); # the sum
if total { print "a b c"; /* so */ print [1, [2, 3], "four",]; } else { let y = true; }
print total + total + total + total;
`

const word = token(P.regex(/[a-z]+/))
const named = (title, parser) => P.rule(title, () => parser)

/** Each kind of item depends on something outside its own text. Anything else is skipped, so most texts are valid. */
const item = P.choice(
  named('before bang', P.attempt(word.thenSkip(P.lookAhead(P.seq(P.skipMany(P.noneOf('!;')), P.char('!')))))),
  named('tag', token(P.regex(/<(?:[^>;]*>)?/))),
  named('after colon', token(P.regex(/(?<=:[^;]*)\d+/))),
  named('place', symbol('@').skipThen(P.position)),
  named('bump', symbol('+').skipThen(P.modifyState((count) => count + 1))),
  named('count', symbol('?').skipThen(P.getState())),
  named('warning', symbol('~').skipThen(P.warn('a tilde'))),
  named('long', token(P.string('=a very long literal, longer than most='))),
  named('not closed', P.attempt(symbol('%').thenSkip(P.notFollowedBy(P.seq(P.skipMany(word), P.char('%')))))),
  named('group', P.attempt(P.context('group', P.between(symbol('('), symbol(')'), P.many(P.lazy(() => item)))))),
  P.memo(named('string', token(P.stringLiteral()))),
  named('word', word),
  token(P.noneOf(')')),
)

export const tangle = space.skipThen(P.many(item))

export const TANGLE = `one two three four five six seven eight nine ten eleven ! ; < a tag that goes on for quite a while > ;
: some words stand between the colon and 42 ; + ? (nested (groups of many words, and more of them) ? ) @ ~ "a string"
% the words between two signs are quite a few % =a very long literal, longer than most= /* a comment */ ;
`

const entry = P.rule('entry', () =>
  P.gen(function* () {
    const key = yield* token(P.regex(/[a-z]+/).label('key'))
    if (!(yield* P.optional(symbol(':')))) return key
    return { [key]: yield* P.indented(P.aligned(entry)) }
  }),
)

/** Blocks by indentation. */
export const outline = space.skipThen(P.aligned(entry))

export const OUTLINE = `fruit:
    apples:
        golden
        russet
    pears
    plums: damson
           greengage
vegetables:
                                leeks
                                onions
`

/** It recovers by itself. */
export const tolerant = space.skipThen(
  P.many(P.choice(P.attempt(P.recover(statement, { until: symbol(';'), fallback: null })), block)),
)

const field = P.within(P.regex(/[^<>]*/), P.many(name))

/** Spans that end where their last token does, and fields in angle brackets. */
export const fields = space.skipThen(
  P.many(
    P.choice(P.spanned(statement, { tight: true }), P.between(P.char('<'), P.orMissing(symbol('>'), null), field)),
  ),
)
