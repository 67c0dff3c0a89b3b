// A scanner with one token of look-ahead, and precedence climbing.

import { binary, call, index, KEYWORDS, LEVELS, list, literal, member, type Tree, unary, variable } from './tree.js'

const RESERVED = new Map(KEYWORDS.map((word) => [word, word]))
const RANKS = new Map(LEVELS.flatMap((level, at) => level.map((text) => [text, LEVELS.length - at])))
const SINGLE = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code))
const WITH_EQUALS: Record<number, string> = { 33: '!=', 60: '<=', 61: '==', 62: '>=' }

const isDigit = (code: number): boolean => code >= 48 && code <= 57
const isLetter = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95

class Parser {
  private at = 0
  /** A keyword, a symbol, `name`, `constant` or `end`. */
  private type = ''
  private value: unknown = null

  constructor(private readonly text: string) {
    this.advance()
  }

  program(): Tree[] {
    const body: Tree[] = []
    while (this.type !== 'end') body.push(this.statement())
    return body
  }

  private codeAt(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : -1
  }

  private advance(): void {
    let { at } = this
    let code = this.codeAt(at)
    while (code === 32 || code === 10 || code === 9 || code === 13 || code === 35) {
      if (code === 35) while (code !== 10 && code !== -1) code = this.codeAt(++at)
      else code = this.codeAt(++at)
    }
    const start = at
    if (isLetter(code)) {
      while (isLetter(code) || isDigit(code)) code = this.codeAt(++at)
      const word = (this.value = this.text.slice(start, at))
      this.type = RESERVED.get(word) ?? 'name'
    } else if (isDigit(code)) {
      while (isDigit(code)) code = this.codeAt(++at)
      if (code === 46 && isDigit(this.codeAt(at + 1))) while (isDigit(this.codeAt(++at)));
      this.type = 'constant'
      this.value = Number(this.text.slice(start, at))
    } else if (code === 34) {
      do code = this.codeAt(++at)
      while (code !== 34 && code !== 10 && code !== -1)
      if (code !== 34) this.fail()
      this.type = 'constant'
      this.value = this.text.slice(start + 1, at++)
    } else if (code === -1) this.type = 'end'
    else if (this.codeAt(++at) === 61 && code in WITH_EQUALS) {
      this.type = WITH_EQUALS[code]!
      at++
    } else this.type = SINGLE[code] ?? this.fail()
    this.at = at
  }

  private fail(): never {
    throw new SyntaxError(`Unexpected ${this.type} before offset ${this.at}`)
  }

  private take(type: string): boolean {
    if (this.type !== type) return false
    this.advance()
    return true
  }

  private expect(type: string): unknown {
    const { value } = this
    return this.take(type) ? value : this.fail()
  }

  private after(type: string): Tree {
    this.expect(type)
    return this.expression(0)
  }

  private ended(node: Tree): Tree {
    this.expect(';')
    return node
  }

  private block(): Tree[] {
    this.expect('{')
    const body: Tree[] = []
    while (!this.take('}')) body.push(this.statement())
    return body
  }

  private items(close: string): Tree[] {
    const items: Tree[] = []
    if (this.type !== close)
      do items.push(this.expression(0))
      while (this.take(','))
    this.expect(close)
    return items
  }

  private parameters(): unknown[] {
    this.expect('(')
    const names: unknown[] = []
    if (this.type !== ')')
      do names.push(this.expect('name'))
      while (this.take(','))
    this.expect(')')
    return names
  }

  private statement(): Tree {
    const kind = this.type
    if (this.take('let')) return this.ended({ kind, name: this.expect('name'), value: this.after('=') })
    if (this.take('if'))
      return { kind, test: this.expression(0), body: this.block(), otherwise: this.take('else') ? this.block() : null }
    if (this.take('while')) return { kind, test: this.expression(0), body: this.block() }
    if (this.take('do')) return this.ended({ kind, body: this.block(), test: this.after('while') })
    if (this.take('for')) return { kind, name: this.expect('name'), items: this.after('in'), body: this.block() }
    if (this.take('fn')) return { kind, name: this.expect('name'), parameters: this.parameters(), body: this.block() }
    if (this.take('return')) return this.ended({ kind, value: this.type === ';' ? null : this.expression(0) })
    if (this.take('break') || this.take('continue')) return this.ended({ kind })
    const target = this.expression(0)
    return this.ended(this.take('=') ? { kind: 'assign', target, value: this.expression(0) } : target)
  }

  private expression(lowest: number): Tree {
    let left = this.operand()
    for (;;) {
      const { type } = this
      const rank = RANKS.get(type)
      if (rank === undefined || rank < lowest) return left
      this.advance()
      left = binary(left, this.expression(rank + 1), type)
    }
  }

  private operand(): Tree {
    const { type } = this
    if (this.take('-') || this.take('not')) return unary(this.operand(), type)
    for (let node = this.primary(); ;) {
      if (this.take('(')) node = call(node, this.items(')'))
      else if (this.take('.')) node = member(node, this.expect('name') as string)
      else if (this.take('[')) {
        node = index(node, this.expression(0))
        this.expect(']')
      } else return node
    }
  }

  private primary(): Tree {
    const { type, value } = this
    this.advance()
    if (type === 'name') return variable(value as string)
    if (type === 'constant') return literal(value)
    if (type === 'true' || type === 'false' || type === 'nil') return literal(type === 'nil' ? null : type === 'true')
    if (type === '[') return list(this.items(']'))
    const inner = type === '(' ? this.expression(0) : this.fail()
    this.expect(')')
    return inner
  }
}

export default (text: string): Tree[] => new Parser(text).program()
