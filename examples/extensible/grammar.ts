// A small language whose programs declare operators and statements, and then use them. See demo.txt.

import * as P from 'fourfold'
import { type Expression, fill, type Operator, type Statement } from './tree.js'

const blank = P.whiteSpace(P.space, P.lineComment('#'))
const token = P.lexeme(blank)
const mark = P.symbol(blank)
const keyword = <Word extends string>(word: Word): P.Parser<Word> => token(P.keyword(word))

const RESERVED = ['print', 'if', 'else', 'while', 'infixl', 'infixr', 'infix', 'syntax']
const name = token(P.identifier({ reserved: RESERVED }))

/** An operator is a whole run of these, so a new one is never read as two old ones. */
const SIGN = /[-+*/<>=!&|^~%@?]/
const anyOperator = token(P.regex(new RegExp(`${SIGN.source}+`))).label('operator')
const operator = (text: string): P.Parser<string> =>
  token(P.attempt(P.string(text).thenSkip(P.notFollowedBy(P.regex(SIGN))))).label(JSON.stringify(text))

type Fixity = 'infixl' | 'infixr' | 'infix'

function infix(
  fixity: Fixity,
  precedence: number,
  text: string,
  build: (left: Expression, right: Expression) => Expression,
): P.Member<Expression> {
  return {
    precedence,
    define: ({ same, tighter }) =>
      P.seq(fixity === 'infixl' ? same : tighter, operator(text), fixity === 'infixr' ? same : tighter).map(
        ([left, , right]) => build(left, right),
      ),
  }
}

const builtIn = (fixity: Fixity, precedence: number, sign: Operator): P.Member<Expression> =>
  infix(fixity, precedence, sign, (left, right) => ({ kind: 'binary', operator: sign, left, right }))

/** In the body of a declaration, each of its parts is written `$name`. */
const hole = (part: string): P.Parser<{ kind: 'hole'; name: string }> =>
  P.char('$').skipThen(keyword(part)).as({ kind: 'hole', name: part })

const PRIMARY = 100

const expression: P.OpenRule<Expression> = P.openRule('expression', () => [
  builtIn('infix', 10, '<'),
  builtIn('infix', 10, '=='),
  builtIn('infixl', 20, '+'),
  builtIn('infixl', 20, '-'),
  builtIn('infixl', 30, '*'),
  builtIn('infixl', 30, '/'),
  { precedence: PRIMARY, define: () => token(P.natural).map((value) => ({ kind: 'number', value })) },
  { precedence: PRIMARY, define: () => name.map((text) => ({ kind: 'variable', name: text })) },
  { precedence: PRIMARY, define: () => inParentheses },
])

const inParentheses = P.between(mark('('), mark(')'), expression)

const statement: P.OpenRule<Statement> = P.openRule('statement', () => [
  {
    define: () =>
      P.seq(name, operator('='), expression, mark(';')).map(([to, , value]) => ({ kind: 'assign', name: to, value })),
  },
  { define: () => P.struct({ kind: keyword('print'), value: expression.thenSkip(mark(';')) }) },
  { define: () => P.prefer(P.struct(ifThen)) },
  { define: () => P.struct({ ...ifThen, no: keyword('else').skipThen(statement) }) },
  { define: () => P.struct({ kind: keyword('while'), test: inParentheses, body: statement }) },
  { define: () => P.between(mark('{'), mark('}'), P.scoped(statements)) },
])

const ifThen = { kind: keyword('if'), test: inParentheses, yes: statement }

interface Part {
  readonly name: string
  readonly kind: 'expression' | 'statement'
}

const addHole = ({ name: part, kind }: Part): P.Parser<undefined> =>
  kind === 'expression'
    ? P.extend(expression, { precedence: PRIMARY, define: () => hole(part) })
    : P.extend(statement, { define: () => hole(part) })

/** `body`, in which the `parts` can be written, and only there. */
const template = <A>(parts: readonly Part[], body: P.Parser<A>): P.Parser<A> =>
  P.scoped(P.seq(...parts.map(addHole)).skipThen(body))

const OPERANDS: Part[] = [
  { name: 'left', kind: 'expression' },
  { name: 'right', kind: 'expression' },
]

const precedence = P.filter(token(P.natural), (level) => level < PRIMARY, `a precedence must be below ${PRIMARY}`)

/** infixl 25 <> = $left * 10 + $right; */
const operatorDeclaration = P.gen(function* () {
  const fixity = yield* P.choice(keyword('infixl'), keyword('infixr'), keyword('infix'))
  const level = yield* precedence
  const text = yield* anyOperator
  const meaning = yield* P.between(operator('='), mark(';'), template(OPERANDS, expression))
  const build = (left: Expression, right: Expression): Expression =>
    fill(meaning, new Map(Object.entries({ left, right })))
  yield* P.extend(expression, infix(fixity, level, text, build))
})

const quoted = token(P.between(P.char('"'), P.char('"'), P.regex(/[^"\s]+/).label('text')))

const part: P.Parser<Part> = P.struct({
  name: name.thenSkip(mark(':')),
  kind: keyword('expression').or(keyword('statement')),
})

function parserOf(item: string | Part): P.Parser<[string, Expression | Statement][]> {
  if (typeof item === 'string') return (/\w$/.test(item) ? keyword(item) : mark(item)).as([])
  const parser: P.Parser<Expression | Statement> = item.kind === 'expression' ? expression : statement
  return parser.map((tree) => [[item.name, tree]])
}

/** syntax "unless" test:expression "do" body:statement = if ($test) {} else $body */
const syntaxDeclaration = P.gen(function* () {
  yield* keyword('syntax')
  const pattern = [yield* quoted, ...(yield* P.many(quoted.or(part)))]
  const parts = pattern.filter((item) => typeof item !== 'string')
  const meaning = yield* operator('=').skipThen(template(parts, P.longest(statement)))
  const use = P.seq(...pattern.map(parserOf)).map((found) => fill(meaning, new Map(found.flat())))
  yield* P.extend(statement, { define: () => use })
})

const declaration = P.rule('declaration', () => operatorDeclaration.or(syntaxDeclaration))

const statements: P.Parser<Statement> = P.many(statement.or(declaration.as(null))).map((items) => ({
  kind: 'block',
  body: items.flatMap((item) => item ?? []),
}))

/** A program that its own declarations have made ambiguous is refused. */
const program: P.Parser<Statement> = P.parallel(P.between(blank, P.eof, statements), { ambiguity: 'error' })

export default program
