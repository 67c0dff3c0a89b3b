import * as P from 'fourfold'
import { depthFirstEngines } from '../support/engines.js'

const isFace = (char) => char === '😀'

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (grammar, input) => P.parse(engine(grammar), input)

  // 😀, 😁 and 😂 share their first UTF-16 unit.
  test.each([
    ['char', P.char('😀'), ['😀'], ['😁', '\ud83d'], ['"😀"']],
    ['anyChar', P.anyChar, ['a', '\0', '\n', '😀', '\u{10ffff}', '\ud83d', '\ude00'], [], ['any character']],
    ['oneOf', P.oneOf('a😀'), ['a', '😀'], ['b', '😁', '\ud83d', '\ude00'], ['"a"', '"😀"']],
    ['oneOf', P.oneOf('^a-c]\\'), [...'^ac-]\\'], ['b'], [...'^a-c]\\'].map((char) => JSON.stringify(char))],
    ['oneOf', P.oneOf(''), [], ['a'], []],
    ['noneOf', P.noneOf('a😀'), ['b', '\0', '😁', '\ud83d'], ['a', '😀'], ['any character but "a😀"']],
    ['range', P.range('b', 'd'), ['b', 'c', 'd'], ['a', 'e'], ['"b" to "d"']],
    ['range', P.range('\uffff', '😁'), ['\uffff', '😀', '😁'], ['\ufffe', '😂', '\ud83d'], ['"\uffff" to "😁"']],
    ['satisfy', P.satisfy(isFace, 'face'), ['😀'], ['😁', 'a'], ['face']],
    ['satisfy', P.satisfy((char) => char.match(/a/)), ['a'], ['b'], []],
    ['digit', P.digit, ['0', '9'], ['/', ':', '٣', '𝟘'], ['digit']],
    ['letter', P.letter, ['a', 'Z', 'é', 'ж', '漢', '𐐀'], ['1', '_', '😀', '\u0301'], ['letter']],
    ['space', P.space, [' ', '\t', '\n', '\r', '\u00a0', '\u3000'], ['a', '\u200b'], ['space']],
  ])('%s takes one whole code point or nothing (%#)', (_parser, grammar, accepted, refused, expected) => {
    const [one, many] = [engine(grammar), engine(P.many(grammar))]
    for (const char of accepted) {
      expect(P.parse(one, char)).toSucceedWith(char)
      expect(P.parse(many, char + char)).toSucceedWith([char, char])
    }
    for (const char of [...refused, '']) expect(P.parse(one, char)).toFailAt(0, expected)
  })

  test('space is exactly what \\s matches', () => {
    const everything = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).join('')
    const found = parse(P.many(P.space.or(P.anyChar.as(''))), everything).value.join('')
    expect(found).toBe(everything.replace(/\S/g, ''))
  })

  test('string matches whole or consumes nothing', () => {
    expect(parse(P.string('abc'), 'abd')).toFailAt(0, ['"abc"'])
    expect(parse(P.string('abc'), 'ab')).toFailAt(0, ['"abc"'])
    expect(parse(P.string(''), '')).toSucceedWith('')
  })

  test.each(['"', '\\', '`${x}`', '*/', '\u2028', '</script>', '__proto__'])('%j is only text', (text) => {
    const parser = engine(P.rule(text, () => P.seq(P.string(text), P.oneOf(text).label(text))))
    expect(P.parse(parser, text + text[0])).toSucceedWith([text, text[0]])
    expect(P.parse(parser, '')).toFailAt(0, [JSON.stringify(text)])
    expect(P.parse(parser, text)).toFailAt(text.length, [text])
  })

  test('takeWhile hands over whole code points, and may take none', () => {
    const grammar = P.seq(P.takeWhile(isFace), P.anyChar)
    expect(parse(grammar, '😀😀😁')).toSucceedWith(['😀😀', '😁'])
    expect(parse(grammar, '😁')).toSucceedWith(['', '😁'])
  })

  test('takeWhile1 fails without consuming unless it takes one', () => {
    const grammar = P.takeWhile1(isFace).or(P.anyChar.as('other'))
    expect(parse(grammar, '😀😀')).toSucceedWith('😀😀')
    expect(parse(grammar, '😁')).toSucceedWith('other')
  })

  test('spaces takes any white space and expects none', () => {
    expect(parse(P.spaces, ' \t\r\n\u3000')).toSucceedWith(' \t\r\n\u3000')
    expect(parse(P.seq(P.spaces, P.digit), ' x')).toFailAt(1, ['digit'])
  })

  describe('stringIgnoreCase', () => {
    test.each([
      ['select', 'SeLeCt'],
      ['straße', 'STRASSE'],
      ['STRASSE', 'straẞe'],
      ['ﬁn', 'FIN'],
      ['fin', 'ﬁn'],
      ['İ', 'i\u0307'],
      ['ΟΔΟΣ', 'οδος'],
      ['k', '\u212a'],
      ['\u212a', 'K'],
      ['𐐀', '𐐨'],
      ['', ''],
    ])('%s matches %s, and goes on from the end of that', (text, input) => {
      const grammar = P.seq(P.choice(P.digit, P.stringIgnoreCase(text)), P.char('!'))
      expect(parse(grammar, `${input}!`)).toSucceedWith([input, '!'])
    })

    test.each([
      ['select', 'SELEC'],
      ['s', 'ß'],
      ['i', 'ı'],
      ['a.c', 'abc'],
      ['[', '{'],
    ])('%s does not match %s, and consumes nothing', (text, input) => {
      expect(parse(P.stringIgnoreCase(text).or(P.digit), input)).toFailAt(0, [JSON.stringify(text), 'digit'])
    })
  })
})
