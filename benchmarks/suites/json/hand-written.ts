// Recursive descent over character codes. Strings are sliced whole, short integers are added up as they are read,
// and members go straight into their object.

import { ESCAPES, setMember } from './tokens.js'

const QUOTE = 0x22
const PLUS = 0x2b
const COMMA = 0x2c
const MINUS = 0x2d
const DOT = 0x2e
const ZERO = 0x30
const NINE = 0x39
const COLON = 0x3a
const OPEN_BRACKET = 0x5b
const BACKSLASH = 0x5c
const CLOSE_BRACKET = 0x5d
const OPEN_BRACE = 0x7b
const CLOSE_BRACE = 0x7d
const END = -1

/** A double holds every integer of this many digits. */
const EXACT_DIGITS = 15

/** One read past the end would make V8 recompile every read at that place into a slower form. */
const codeAt = (text: string, at: number): number => (at < text.length ? text.charCodeAt(at) : END)

class Reader {
  private at = 0

  constructor(private readonly text: string) {}

  document(): unknown {
    const value = this.value()
    if (this.peek() !== END) this.fail(this.at)
    return value
  }

  private fail(at: number): never {
    throw new SyntaxError(`Bad JSON at offset ${at}`)
  }

  /** Skips whitespace and gives the code after it. */
  private peek(): number {
    const { text } = this
    let { at } = this
    let code = codeAt(text, at)
    while (code <= 0x20 && (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09)) code = codeAt(text, ++at)
    this.at = at
    return code
  }

  private value(): unknown {
    switch (this.peek()) {
      case QUOTE:
        return this.string()
      case OPEN_BRACE:
        return this.object()
      case OPEN_BRACKET:
        return this.array()
      case 0x74:
        return this.word('true', true)
      case 0x66:
        return this.word('false', false)
      case 0x6e:
        return this.word('null', null)
      default:
        return this.number()
    }
  }

  private word(word: string, value: unknown): unknown {
    for (let index = 1; index < word.length; index++)
      if (codeAt(this.text, this.at + index) !== word.charCodeAt(index)) this.fail(this.at)
    this.at += word.length
    return value
  }

  private object(): unknown {
    const object: Record<string, unknown> = {}
    this.at++
    let code = this.peek()
    if (code !== CLOSE_BRACE)
      for (;;) {
        if (code !== QUOTE) this.fail(this.at)
        const key = this.string()
        if (this.peek() !== COLON) this.fail(this.at)
        this.at++
        setMember(object, key, this.value())
        code = this.peek()
        if (code !== COMMA) break
        this.at++
        code = this.peek()
      }
    if (code !== CLOSE_BRACE) this.fail(this.at)
    this.at++
    return object
  }

  private array(): unknown[] {
    const array: unknown[] = []
    this.at++
    let code = this.peek()
    if (code !== CLOSE_BRACKET)
      for (;;) {
        array.push(this.value())
        code = this.peek()
        if (code !== COMMA) break
        this.at++
      }
    if (code !== CLOSE_BRACKET) this.fail(this.at)
    this.at++
    return array
  }

  private string(): string {
    const { text } = this
    let value = ''
    let start = this.at + 1
    for (let at = start; ;) {
      const code = codeAt(text, at)
      if (code === QUOTE) {
        this.at = at + 1
        return value + text.slice(start, at)
      }
      if (code === BACKSLASH) {
        value += text.slice(start, at) + this.escape(at)
        start = at = this.at
      } else if (code < 0x20) this.fail(at)
      else at++
    }
  }

  private escape(at: number): string {
    const letter = this.text.charAt(at + 1)
    this.at = at + 2
    if (letter !== 'u') return ESCAPES[letter] ?? this.fail(at)
    const digits = this.text.slice(at + 2, (this.at = at + 6))
    return /^[0-9a-fA-F]{4}$/.test(digits) ? String.fromCharCode(parseInt(digits, 16)) : this.fail(at)
  }

  private number(): number {
    const { text, at: start } = this
    const negative = codeAt(text, start) === MINUS
    let at = negative ? start + 1 : start
    let code = codeAt(text, at)
    let whole = 0
    if (code === ZERO) code = codeAt(text, ++at)
    else if (code < ZERO || code > NINE) this.fail(at)
    else for (; code >= ZERO && code <= NINE; code = codeAt(text, ++at)) whole = whole * 10 + (code - ZERO)
    const endOfWhole = at
    if (code === DOT) code = codeAt(text, (at = this.digits(at + 1)))
    if (code === 0x65 || code === 0x45) {
      code = codeAt(text, ++at)
      at = this.digits(code === PLUS || code === MINUS ? at + 1 : at)
    }
    this.at = at
    if (at === endOfWhole && at - start <= EXACT_DIGITS) return negative ? -whole : whole
    return Number(text.slice(start, at))
  }

  /** The end of one or more digits. */
  private digits(start: number): number {
    const { text } = this
    let at = start
    for (let code = codeAt(text, at); code >= ZERO && code <= NINE;) code = codeAt(text, ++at)
    return at === start ? this.fail(at) : at
  }
}

export default (text: string): unknown => new Reader(text).document()
