import fc from 'fast-check'
import * as P from 'fourfold'
import { allEngines, depthFirstEngines } from '../support/engines.js'

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (parser, input) => P.parse(engine(parser), input)

  describe('white space', () => {
    const blank = P.whiteSpace(P.space, P.lineComment('//'), P.blockComment('/*', '*/'))
    const nested = P.blockComment('(*', '*)', { nested: true })

    test.each(['', ' \t\r\n', '// a', '//a\r/**/', '/* / * **/ //\n', '/* /* */', '/*/*/'])('%j is skipped', (text) => {
      expect(parse(blank, text)).toSucceedWith(undefined)
    })

    test('its pieces may come in any order', () => {
      const grammar = P.whiteSpace(P.lineComment('#'), P.space, P.char(',')).skipThen(P.digit)
      expect(parse(grammar, ', #x\n,1')).toSucceedWith('1')
    })

    test('a piece may be a run that can be empty', () => {
      const commas = P.takeWhile((char) => char === ',')
      const grammar = P.whiteSpace(P.spaces, P.lineComment('#'), commas).skipThen(P.digit)
      expect(parse(grammar, ' ,, #x\n 1')).toSucceedWith('1')
      expect(parse(grammar, '1')).toSucceedWith('1')
      expect(parse(grammar, ' ,?')).toFailAt(2, ['digit'])
    })

    test('it is never expected, and leaves the start of an operator alone', () => {
      expect(parse(blank.skipThen(P.digit), ' /**/ x')).toFailAt(6, ['digit'])
      expect(parse(blank.skipThen(P.char('/')), ' /')).toSucceedWith('/')
    })

    test('an open comment is an error that says where it starts', () => {
      const result = parse(blank, '\n /* a *')
      expect(result).toFailAt(8, ['"*/"'])
      expect(result.error.context).toEqual([{ name: 'comment', offset: 2, line: 2, column: 2 }])
    })

    test('nested comments must balance, however deep', () => {
      expect(parse(nested, '(* ( (* * *) ) *)')).toSucceedWith(undefined)
      expect(parse(nested, '(* (* *)')).toFailAt(8, ['"*)"'])
      expect(parse(nested, '(*'.repeat(20_000) + '*)'.repeat(20_000))).toSucceedWith(undefined)
    })

    test('lexemes and symbols skip what follows them, also when built in a do-block', () => {
      const symbol = P.symbol(blank)
      const pair = P.gen(function* () {
        return [yield* symbol('('), yield* P.lexeme(blank)(P.natural), yield* symbol(')')]
      })
      expect(parse(P.many(pair), '( 1/**/) (2 ) ')).toSucceedWith([
        ['(', 1, ')'],
        ['(', 2, ')'],
      ])
      expect(parse(pair, '(1 ]')).toFailAt(3, ['")"'])
    })
  })

  describe('words', () => {
    test.each(['iffy', 'if_', 'if1', 'ifé', 'if𝐚', 'if\u0301', 'i'])('%j does not start with the keyword', (text) => {
      expect(parse(P.keyword('if'), text)).toFailAt(0, ['"if"'])
      expect(parse(P.keyword('if').or(P.identifier({ reserved: ['if'] })), text)).toSucceedWith(text)
    })

    test('a keyword ends at a boundary and adds nothing to what is expected', () => {
      expect(parse(P.keyword('if'), 'if')).toSucceedWith('if')
      expect(parse(P.keyword('if').skipThen(P.char('(')), 'if[')).toFailAt(2, ['"("'])
    })

    test('a reserved word is refused at its start, without consuming', () => {
      const name = P.identifier({ reserved: ['if'] })
      expect(parse(name, 'if')).toFailAt(0, ['identifier'])
      expect(parse(name, 'if').error.unexpected).toBe('reserved word "if"')
      expect(parse(name.or(P.keyword('if').as(0)), 'if')).toSucceedWith(0)
      expect(parse(name, '1')).toFailAt(0, ['identifier'])
      expect(parse(name, 'a?')).toFailAt(1, ['end of input'])
      expect(parse(name, 'constructor')).toSucceedWith('constructor')
    })

    test('one set of options serves keywords and identifiers', () => {
      const words = { start: P.letter, part: P.letter.or(P.char('-')), reserved: ['straße'], ignoreCase: true }
      expect(parse(P.keyword('straße', words), 'STRASSE')).toSucceedWith('straße')
      expect(parse(P.keyword('straße', words), 'straße-x')).toFailAt(0, ['"straße"'])
      expect(parse(P.identifier(words), 'STRASSE')).toFailAt(0, ['identifier'])
      expect(parse(P.identifier(words), 'a-b1')).toFailAt(3, ['end of input'])
    })

    test('the longest operator wins', () => {
      const operators = ['<', '<<=', '<=', '<<']
      expect(parse(P.many(P.longestString(...operators)), '<<=<<<=<')).toSucceedWith(['<<=', '<<', '<=', '<'])
      const any = P.choice(...operators.map((text) => P.operator(text, operators)))
      expect(parse(P.many(any), '<<=<<<=<')).toSucceedWith(['<<=', '<<', '<=', '<'])
      expect(parse(P.operator('<', operators), '<=')).toFailAt(0, ['"<"'])
    })
  })

  describe('numbers', () => {
    test('every safe integer is read exactly, in every base', () => {
      const integer = engine(P.integer)
      const bases = [2, 8, 10, 11, 16, 36].map((base) => [base, engine(P.signed(P.naturalInBase(base)))])
      const property = fc.property(fc.maxSafeInteger(), (n) => {
        expect(P.parse(integer, String(n))).toSucceedWith(n)
        for (const [base, parser] of bases) expect(P.parse(parser, n.toString(base).toUpperCase())).toSucceedWith(n)
      })
      fc.assert(property, { seed: 1 })
    })

    test('an integer that would be rounded is an error', () => {
      expect(parse(P.natural, '9007199254740991')).toSucceedWith(Number.MAX_SAFE_INTEGER)
      expect(parse(P.natural, '0'.repeat(40) + '7')).toSucceedWith(7)
      for (const [parser, text] of [
        [P.natural, '9007199254740992'],
        [P.integer, '-9007199254740993'],
        [P.naturalInBase(16), '20000000000001'],
      ])
        expect(parse(parser, text).error.messages).toEqual(['the number is too large to be held exactly'])
    })

    test('digits stop at the base', () => {
      expect(parse(P.naturalInBase(2), '102')).toFailAt(2, ['end of input'])
      expect(parse(P.naturalInBase(16), 'g')).toFailAt(0, ['number in base 16'])
    })

    test('a lone sign is not consumed', () => {
      expect(parse(P.integer.or(P.string('->')), '->')).toSucceedWith('->')
      expect(parse(P.integer, '+7')).toSucceedWith(7)
      expect(parse(P.integer, 'x')).toFailAt(0, ['integer'])
      expect(parse(P.signed(P.regex(/\d+/).map(BigInt)), '-12').value).toBe(-12n)
    })

    test('floats equal what Number reads', () => {
      const float = engine(P.signed(P.float))
      const finite = fc.double({ noNaN: true, noDefaultInfinity: true })
      fc.assert(
        fc.property(finite, (n) => void expect(P.parse(float, String(n))).toSucceedWith(Number(String(n)))),
        { seed: 2 },
      )
      expect(parse(P.seq(P.float, P.string('..'), P.float, P.string('em')), '1..2em')).toSucceedWith([1, '..', 2, 'em'])
    })
  })

  describe('strings', () => {
    const literal = P.stringLiteral()

    test('it reads whatever JSON.stringify writes', () => {
      const parser = engine(literal)
      const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: 'binary-ascii' }))
      fc.assert(
        fc.property(texts, (text) => void expect(P.parse(parser, JSON.stringify(text))).toSucceedWith(text)),
        { seed: 3 },
      )
    })

    test('it knows the usual escapes', () => {
      expect(parse(literal, String.raw`"\x41\u{1F600}\ud83d\ude00\0\v\'\/"`)).toSucceedWith("A😀😀\0\v'/")
    })

    test('a bad string fails where the fault is', () => {
      expect(parse(literal, 'x')).toFailAt(0, ['string'])
      expect(parse(literal, '"ab')).toFailAt(3, ['"\\""'])
      expect(parse(literal, '"a\nb"')).toFailAt(2, ['"\\""'])
      expect(parse(literal, '"\\q"')).toFailAt(2)
      expect(parse(literal, '"\\u12"')).toFailAt(5, ['hexadecimal digit'])
      expect(parse(literal, '"\\u{110000}"').error.messages).toEqual(['there is no such code point'])
    })

    test('quotes, escapes and line breaks are options', () => {
      const long = P.stringLiteral({ quote: "'''", multiline: true })
      expect(parse(long, "'''a''b\r\n\\''''")).toSucceedWith("a''b\r\n'")
      expect(parse(P.stringLiteral({ quote: '`' }), '`\\``')).toSucceedWith('`')
      expect(parse(P.stringLiteral({ escapes: {} }), '"\\"')).toSucceedWith('\\')
      const escapes = { S: 's', SO: 'so', '#': P.natural.map(String.fromCharCode) }
      expect(parse(P.stringLiteral({ escapes }), '"\\SO\\S\\#65"')).toSucceedWith('sosA')
    })
  })
})

test('keyword can be mapped over a list of words', () => {
  expect(P.parse(P.choice(...['if', 'in'].map(P.keyword)), 'in')).toSucceedWith('in')
})

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  test.each([
    [{}, ['1.5', '15e-1'], ['.5', '5.']],
    [{ leadingPoint: true }, ['.5', '.5e1', '5.5'], ['5.', '.', '.e1']],
    [{ trailingPoint: true }, ['5.', '5.e3', '5.5'], ['.5', '5..']],
    [{ leadingPoint: true, trailingPoint: true }, ['.5', '5.', '5'], ['.', '.5.']],
  ])('floatWith(%j) takes %j and not %j', (options, good, bad) => {
    const number = engine(P.floatWith(options))
    for (const text of good) expect(P.parse(number, text)).toSucceedWith(Number(text))
    for (const text of bad) expect(P.parse(number, text).ok).toBe(false)
  })

  test('a trailing point is not taken from a range', () => {
    const number = P.floatWith({ leadingPoint: true, trailingPoint: true })
    expect(P.parse(engine(P.sepBy(number, P.string('..'))), '1..2')).toSucceedWith([1, 2])
  })

  test('takeWhile1 expects its label', () => {
    expect(P.parse(engine(P.takeWhile1((char) => char !== ';', 'field')), ';')).toFailAt(0, ['field'])
  })
})
