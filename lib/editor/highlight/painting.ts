// Each mark paints over the earlier ones. The last parser to read a character is the one that kept it, so what failed
// alternatives left behind is covered.

import { isWordCharacter } from '../repair/tokens.js'
import {
  type Kind,
  kindOfKeyword,
  kindOfLiteral,
  kindOfName,
  kindOfSign,
  KINDS,
  opensComment,
  QUOTES,
} from './kinds.js'
import type { Mark, Range } from './marks.js'

export interface Token extends Range {
  readonly kind: Kind
  /** The innermost rule or label around it, of those that were asked for. */
  readonly name: string | undefined
}

const KEYWORD = /^[@#.]?\p{L}[\p{L}\p{N}_ -]*[\p{L}\p{N}]$/u

/** As `/true|false/` and `/(?:on|off)\b/` do. */
const listsWords = ({ source }: RegExp): boolean => /^(?:[a-z|()]|\(\?:|\\b)+$/i.test(source)

const isBlank = (char: string | undefined): boolean => char !== undefined && char.trim() === ''

export class Painting {
  private readonly kinds: Uint8Array
  /** For each character, 0 or one more than an index into `names`. */
  private readonly named: Uint16Array
  /** Where the last quote that was read by itself began a string. */
  private openQuote = -1

  constructor(
    private readonly text: string,
    marks: readonly Mark[],
    private readonly names: readonly string[],
  ) {
    const end = marks.reduce((most, { to }) => Math.max(most, to), 0)
    this.kinds = new Uint8Array(end)
    this.named = new Uint16Array(end)
    for (const mark of marks) this.paint(mark)
  }

  kindAt(offset: number): Kind {
    return KINDS[this.kinds[offset] ?? 0]!
  }

  /** The end of a match without the white space and comments that its last token skipped. */
  tightEnd({ from, to }: Range): number {
    let end = to
    while (end > from && (isBlank(this.text[end - 1]) || this.kindAt(end - 1) === 'comment')) end--
    return end
  }

  tokensIn(range: Range): Token[] {
    const { kinds, named, text } = this
    const tokens: Token[] = []
    const last = Math.min(range.to, kinds.length)
    for (let start = range.from, end; start < last; start = end) {
      for (end = start + 1; end < last && kinds[end] === kinds[start] && named[end] === named[start];) end++
      if (kinds[start] === 0 && named[start] === 0) continue
      let [from, to] = [start, end]
      while (from < to && isBlank(text[from])) from++
      while (from < to && isBlank(text[to - 1])) to--
      // Some languages skip commas, or a backslash that joins two lines.
      if (this.kindAt(start) === 'comment' && /^[,\\\s]*$/.test(text.slice(from, to))) continue
      if (from < to) tokens.push({ from, to, kind: this.kindAt(start), name: this.names[named[start]! - 1] })
    }
    return tokens
  }

  private fill(kind: Kind | undefined, from: number, to: number): void {
    if (kind !== undefined) this.kinds.fill(KINDS.indexOf(kind), from, to)
  }

  private paint(mark: Mark): void {
    const { role, from, to } = mark
    if (role.type === 'block') return
    if ('name' in role) return this.paintName(role.name, mark)
    const text = this.text.slice(from, to)
    if (role.type === 'space') return this.fill('comment', from, to)
    if (role.type === 'lineComment')
      return this.fill(/\n|^\S+\s+$/.test(text) || !this.endsLine(to) ? undefined : 'comment', from, to)
    if (role.type === 'token') return this.fill(kindOfLiteral(text), from, to)
    if (role.type === 'keyword') return this.fill(kindOfKeyword(text), from, to)
    if (role.type === 'identifier') return this.fill('variableName', from, to)
    this.named.fill(0, from, to)
    this.fill(this.kindOfLeaf(mark, text) ?? 'plain', from, to)
    if (role.type === 'literal' && text.length === 1 && QUOTES.includes(text)) this.paintQuote(from)
  }

  private endsLine(offset: number): boolean {
    return '\r\n'.includes(this.text[offset] ?? '')
  }

  private kindOfLeaf({ role, from, to }: Mark, text: string): Kind | undefined {
    const isJoined = isWordCharacter(this.text[from - 1])
    const isExact = role.type === 'literal' || (role.type === 'regex' && listsWords(role.sticky))
    if (isExact && KEYWORD.test(text))
      return isJoined || isWordCharacter(this.text[to]) ? undefined : kindOfKeyword(text)
    // `#fff` may be a colour. It is a comment if the pattern would take any words after it.
    if (role.type === 'regex' && opensComment(text) && /\w/.test(text) && takesProse(role.sticky, text))
      return 'comment'
    const literal = kindOfLiteral(text)
    if (literal === 'number' && isJoined && this.kindAt(from - 1) !== 'number') return undefined
    return literal ?? (role.type === 'characters' && text.length > 1 ? undefined : kindOfSign(text))
  }

  /** For a string that the grammar reads piece by piece, and gives no name. */
  private paintQuote(offset: number): void {
    const { text, openQuote } = this
    const isInside = openQuote >= 0 && openQuote < offset && !text.slice(openQuote, offset).includes('\n')
    if (!isInside) this.openQuote = offset
    else if (text[openQuote] === text[offset] && /(?<!\\)(?:\\\\)*$/.test(text.slice(openQuote, offset))) {
      this.fill('string', openQuote, offset + 1)
      this.openQuote = -1
    }
  }

  private paintName(name: string, mark: Mark): void {
    const [kind, id] = [kindOfName(name), this.names.indexOf(name) + 1]
    if (kind === undefined && id === 0) return
    const { from } = mark
    const tight = this.tightEnd(mark)
    const isComment = kind === 'comment' || tight === from
    const to = isComment ? mark.to : tight
    // Such a name may also cover a whole expression.
    const isTooWide =
      kind !== 'string' && kind !== 'regexp' && kind !== 'comment' && /\s/.test(this.text.slice(from, to))
    if (!isTooWide) this.fill(kind, from, to)
    if (id === 0) return
    for (let at = from; at < to; at++)
      if (this.named[at] === 0 && (isComment || this.kindAt(at) !== 'comment')) this.named[at] = id
  }
}

function takesProse(sticky: RegExp, text: string): boolean {
  const longer = text.replace(/\w/, '$& any words ')
  return new RegExp(sticky).exec(longer)?.[0] === longer
}
