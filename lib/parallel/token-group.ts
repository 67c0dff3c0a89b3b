import { analyse } from '../analysis/analyse.js'
import { Does } from '../analysis/facts.js'
import { GrammarError } from '../core/errors/grammar-error.js'
import { expecting } from '../core/errors/pending-error.js'
import { nodeOf, parserOf } from '../core/graph/build.js'
import { makeNode } from '../core/graph/kinds.js'
import type { Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { FAIL, type Outcome, type Run } from '../core/machine/run.js'
import { Stream } from '../core/machine/stream.js'
import { ASCII, Guard } from './grammar/guard.js'
import type { Token } from './grammar/plan.js'
import { depthFirstToken, leafToken } from './grammar/tokens.js'

/** The parsers of a token group: one for each literal, under its text, and one for each pattern, under its name. */
export type Tokens<Literal extends string, Patterns> = { readonly [Text in Literal]: Parser<Text> } & {
  readonly [Name in keyof Patterns]: Patterns[Name] extends Parser<infer A> ? Parser<A> : never
}

interface Candidate {
  readonly guard: Guard
  readonly token: Token
}

/** The token at one offset. */
interface Lexeme {
  readonly input: unknown
  readonly start: number
  readonly winner: Candidate | null
  readonly value: unknown
  readonly tokenEnd: number
  /** After the text that is skipped. */
  readonly end: number
}

function tokenOf(node: Node): Token {
  const isLeaf = node.kind === 'literal' || node.kind === 'regex' || node.kind === 'span'
  return isLeaf ? leafToken(node) : depthFirstToken(node, true)
}

class Lexer {
  readonly candidates: Candidate[] = []
  private readonly byFirst: (readonly Candidate[] | undefined)[] = []

  constructor(private readonly skip: Token | null) {}

  /** All the members that are tried at one offset read the input once between them. */
  lexemeAt(run: Run, start: number = run.offset): Lexeme {
    const tables = (run.tables ??= new Map())
    const last = tables.get(this) as Lexeme | undefined
    if (last !== undefined && last.start === start && last.input === run.input) return last
    const { offset, error, errorAt, stream, cut, state } = run
    // A stream shows this leaf a window, and runs it again if the members read past the end of that.
    if (stream !== null) (run.stream = new Stream('sync')).open = stream.open
    try {
      const lexeme = this.read(run, start)
      tables.set(this, lexeme)
      return lexeme
    } finally {
      run.offset = offset
      run.error = error
      run.errorAt = errorAt
      run.stream = stream
      run.cut = cut
      run.state = state
    }
  }

  private read(run: Run, start: number): Lexeme {
    const input = run.input as string
    let winner: Candidate | null = null
    let value: Outcome = FAIL
    let end = start
    for (const candidate of this.startingWith(start < input.length ? input.charCodeAt(start) : run.atEnd())) {
      run.offset = start
      const outcome = candidate.token.match(run, 0)
      if (outcome === FAIL || run.offset <= end) continue
      winner = candidate
      value = outcome
      end = run.offset
    }
    const tokenEnd = (run.offset = end)
    if (winner !== null && this.skip !== null && this.skip.match(run, 0) !== FAIL) end = run.offset
    return { input, start, winner, value, tokenEnd, end }
  }

  private startingWith(code: number): readonly Candidate[] {
    if (code < 0) return []
    if (code >= ASCII) return this.candidates.filter(({ guard }) => guard.admits(code))
    return (this.byFirst[code] ??= this.candidates.filter(({ guard }) => guard.admits(code)))
  }
}

function checkedFirst(node: Node, name: string): readonly number[] {
  const { first, does } = analyse(node).factsOf(node)
  if ((does & Does.hide) !== 0 || (does & (Does.writeState | Does.pause)) === 0) return first
  throw new GrammarError(`${name} of a token group may change the state or wait for an effect. It must only read.`)
}

function member(lexer: Lexer, node: Node, name: string): Node {
  const first = checkedFirst(node, `The pattern ${name}`)
  const candidate = { guard: new Guard(first), token: tokenOf(node) }
  const error = expecting(name)
  lexer.candidates.push(candidate)
  return makeNode('native', null, {
    name,
    reads: 'text',
    consumes: 'always',
    fails: 'empty',
    guard: { first, error },
    endOfToken: (run, start) => lexer.lexemeAt(run, start).tokenEnd,
    step(run) {
      const { winner, value, end } = lexer.lexemeAt(run)
      if (winner !== candidate) return run.fail(error)
      run.offset = end
      return value
    },
  })
}

function literalNode(text: string): Node {
  if (typeof text === 'string' && text !== '') return makeNode('literal', null, { text, error: expecting() })
  throw new GrammarError('The literals of a token group must be strings that are not empty.')
}

/**
 * Tokens that compete as in a lexer: at each offset only the longest matches, a literal beats a pattern of the same
 * length, and an earlier pattern a later one. The group reads each offset once. Each token matches whole, with the
 * `skip` after it, or consumes nothing. Patterns and `skip` run depth-first and must depend on the text alone.
 *
 * @example
 * const token = P.tokenGroup({ literals: ['if', '&', '&&'], patterns: { name: P.regex(/[a-z]+/) }, skip: P.spaces })
 * const any = P.choice(token.name.as('name'), token.if, token['&'], token['&&'])
 * P.parseOrThrow(P.many(any), 'if iffy &&&') // => ['if', 'name', '&&', '&']
 */
export function tokenGroup<
  Literal extends string = never,
  Patterns extends Readonly<Record<string, Parser<unknown>>> = Record<never, never>,
>(group: {
  readonly literals?: readonly Literal[] | undefined
  readonly patterns?: Patterns | undefined
  readonly skip?: Parser<unknown> | undefined
}): Tokens<Literal, Patterns> {
  const { literals = [], patterns = {}, skip } = group ?? { literals: null }
  if (!Array.isArray(literals) || patterns === null)
    throw new GrammarError('tokenGroup takes an object with an array of literals and an object of patterns.')
  const clash = literals.find((text) => Object.hasOwn(patterns, text))
  if (clash !== undefined)
    throw new GrammarError(`${JSON.stringify(clash)} is both a literal and a pattern's name. Rename the pattern.`)
  if (skip !== undefined) checkedFirst(nodeOf(skip), 'The skip')
  const lexer = new Lexer(skip === undefined ? null : tokenOf(nodeOf(skip)))
  const members = [
    ...[...new Set(literals)].map((text) => [text, member(lexer, literalNode(text), JSON.stringify(text))] as const),
    ...Object.entries(patterns).map(([name, parser]) => [name, member(lexer, nodeOf(parser), name)] as const),
  ]
  return Object.fromEntries(members.map(([key, node]) => [key, parserOf(node)])) as Tokens<Literal, Patterns>
}
