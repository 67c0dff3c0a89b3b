// The nested classes and functions of a Python file. This is an island grammar: it knows definitions and
// indentation, and of the rest only enough to find where each logical line ends.

import * as P from 'fourfold'
import { comment, lineJoin, restOfLine } from './water.js'

export interface Definition {
  readonly kind: 'class' | 'def' | 'async def'
  readonly name: string
  /** The line of the keyword, below any decorators. */
  readonly line: number
  /** The definitions in its body, those inside `if`, `try` and the like included. */
  readonly children: readonly Definition[]
}

const token = P.lexeme(P.whiteSpace(P.oneOf(' \t\f'), lineJoin))
const keyword = <Word extends string>(word: Word): P.Parser<Word> => token(P.keyword(word))

const kind = P.choice(
  keyword('class'),
  keyword('def'),
  P.attempt(keyword('async').skipThen(keyword('def'))).as('async def' as const),
)

// Python compares names in this normal form.
const name = P.identifier().map((text) => text.normalize('NFKC'))

const header = P.struct({ start: P.position, kind, name })

const blankLines = P.whiteSpace(P.oneOf(' \t\f\r\n'), comment)

const logicalLine = P.lexeme(blankLines)(P.optional(header).thenSkip(restOfLine).label('statement'))

const NONE: readonly Definition[] = []

const statement: P.Parser<readonly Definition[]> = P.rule('statement', () =>
  P.seq(logicalLine, P.option(NONE, P.indented(block))).map(([found, children]) =>
    found === undefined ? children : [{ kind: found.kind, name: found.name, line: found.start.line, children }],
  ),
)

const block: P.Parser<readonly Definition[]> = P.aligned(statement).map((statements) => statements.flat())

const outline: P.Parser<readonly Definition[]> = blankLines.skipThen(P.option(NONE, block))

export default outline
