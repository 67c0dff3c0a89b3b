// Recursive descent with one character of look-ahead, which is read once. Short integers are added up as they are read.

const NEWLINE = 0x0a
const SPACE = 0x20
const OPEN = 0x28
const CLOSE = 0x29
const TIMES = 0x2a
const PLUS = 0x2b
const MINUS = 0x2d
const DOT = 0x2e
const SLASH = 0x2f
const ZERO = 0x30
const END = -1

/** A double holds every integer of this many digits. */
const EXACT_DIGITS = 15

const codeAt = (text: string, at: number): number => (at < text.length ? text.charCodeAt(at) : END)
const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9

class Calculator {
  private at = 0
  private code: number

  constructor(private readonly text: string) {
    this.code = codeAt(text, 0)
  }

  lines(): number[] {
    const values: number[] = []
    while (this.code !== END) {
      values.push(this.sum())
      this.require(NEWLINE)
      this.code = codeAt(this.text, ++this.at)
    }
    return values
  }

  private fail(): never {
    throw new SyntaxError(`Bad arithmetic at offset ${this.at}`)
  }

  private require(code: number): void {
    if (this.code !== code) this.fail()
  }

  /** Moves to the first character from `at` on that is not a space. */
  private moveTo(at: number): void {
    let code = codeAt(this.text, at)
    while (code === SPACE) code = codeAt(this.text, ++at)
    this.at = at
    this.code = code
  }

  private sum(): number {
    let value = this.product()
    for (let { code } = this; code === PLUS || code === MINUS; code = this.code) {
      this.moveTo(this.at + 1)
      const right = this.product()
      value = code === PLUS ? value + right : value - right
    }
    return value
  }

  private product(): number {
    let value = this.factor()
    for (let { code } = this; code === TIMES || code === SLASH; code = this.code) {
      this.moveTo(this.at + 1)
      const right = this.factor()
      value = code === TIMES ? value * right : value / right
    }
    return value
  }

  private factor(): number {
    const { code } = this
    if (isDigit(code)) return this.number()
    if (code !== OPEN && code !== MINUS) this.fail()
    this.moveTo(this.at + 1)
    if (code === MINUS) return -this.factor()
    const value = this.sum()
    this.require(CLOSE)
    this.moveTo(this.at + 1)
    return value
  }

  private number(): number {
    const { text, at: start } = this
    let { at, code } = this
    let whole = 0
    for (; isDigit(code); code = codeAt(text, ++at)) whole = whole * 10 + (code - ZERO)
    const isExact = code !== DOT && at - start <= EXACT_DIGITS
    if (code === DOT) {
      if (!isDigit(codeAt(text, ++at))) this.fail()
      do at++
      while (isDigit(codeAt(text, at)))
    }
    this.moveTo(at)
    return isExact ? whole : Number(text.slice(start, at))
  }
}

export default (text: string): number[] => new Calculator(text).lines()
