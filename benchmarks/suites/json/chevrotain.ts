// Tuned as Chevrotain allows: embedded actions, one parser instance, alternatives built once, offsets only.

import { createToken, EmbeddedActionsParser, type IOrAlt, Lexer } from 'chevrotain'
import { NUMBER, setMember, STRING, unquote } from './tokens.js'

const Whitespace = createToken({ name: 'Whitespace', pattern: /[ \t\n\r]+/, group: Lexer.SKIPPED })
const Text = createToken({ name: 'Text', pattern: STRING })
const Numeral = createToken({ name: 'Numeral', pattern: NUMBER })
const Comma = createToken({ name: 'Comma', pattern: ',' })
const Colon = createToken({ name: 'Colon', pattern: ':' })
const OpenBrace = createToken({ name: 'OpenBrace', pattern: '{' })
const CloseBrace = createToken({ name: 'CloseBrace', pattern: '}' })
const OpenBracket = createToken({ name: 'OpenBracket', pattern: '[' })
const CloseBracket = createToken({ name: 'CloseBracket', pattern: ']' })
const True = createToken({ name: 'True', pattern: 'true' })
const False = createToken({ name: 'False', pattern: 'false' })
const Null = createToken({ name: 'Null', pattern: 'null' })

const tokens = [
  Whitespace,
  Text,
  Numeral,
  Comma,
  Colon,
  OpenBrace,
  CloseBrace,
  OpenBracket,
  CloseBracket,
  True,
  False,
  Null,
]

class JsonParser extends EmbeddedActionsParser {
  private readonly alternatives: IOrAlt<unknown>[] = [
    { ALT: () => unquote(this.CONSUME(Text).image) },
    { ALT: () => Number(this.CONSUME(Numeral).image) },
    { ALT: () => this.SUBRULE(this.object) },
    { ALT: () => this.SUBRULE(this.array) },
    { ALT: () => (this.CONSUME(True), true) },
    { ALT: () => (this.CONSUME(False), false) },
    { ALT: () => (this.CONSUME(Null), null) },
  ]

  readonly value = this.RULE('value', (): unknown => this.OR(this.alternatives))

  private readonly object = this.RULE('object', () => {
    const object: Record<string, unknown> = {}
    this.CONSUME(OpenBrace)
    this.MANY_SEP({
      SEP: Comma,
      DEF: () => {
        const key = unquote(this.CONSUME(Text).image)
        this.CONSUME(Colon)
        setMember(object, key, this.SUBRULE(this.value))
      },
    })
    this.CONSUME(CloseBrace)
    return object
  })

  private readonly array = this.RULE('array', () => {
    const array: unknown[] = []
    this.CONSUME(OpenBracket)
    this.MANY_SEP({ SEP: Comma, DEF: () => array.push(this.SUBRULE(this.value)) })
    this.CONSUME(CloseBracket)
    return array
  })

  constructor() {
    super(tokens, { maxLookahead: 1 })
    this.performSelfAnalysis()
  }
}

const lexer = new Lexer(tokens, { positionTracking: 'onlyOffset', ensureOptimizations: true })
const parser = new JsonParser()

export default (text: string): unknown => {
  const lexed = lexer.tokenize(text)
  parser.input = lexed.tokens
  const value = parser.value()
  const error = lexed.errors[0] ?? parser.errors[0]
  if (error) throw new SyntaxError(error.message)
  return value
}
