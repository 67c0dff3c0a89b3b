import * as P from 'fourfold'
import { complete, createDocument, repair, syntaxTree } from 'fourfold/editor'
import { allEngines, depthFirstEngines } from '../support/engines.js'
import { OUTLINE, outline, SCRIPT, script } from './languages.js'
import { fixes, literals, namesIn, ofKind, shapeOf, withFixes } from './support.js'

const token = P.lexeme(P.spaces)
const symbol = P.symbol(P.spaces)
const number = P.rule('number', () => token(P.natural))

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  const parser = engine(script)

  describe('complete', () => {
    test('gives literals and labels, at the end of the text unless told otherwise', () => {
      expect(complete(parser, 'print 1; ')).toEqual(
        ['if', 'let', 'print'].map((text) => ({ text, from: 9, kind: 'literal' })),
      )
      expect(complete(parser, 'let x = 1;', 4)).toEqual([{ text: 'identifier', from: 4, kind: 'label' }])
      expect(literals(parser, 'print ')).toEqual(['(', '[', 'false', 'true'])
    })

    test('completes a half-typed word, also where it is a valid word itself', () => {
      expect(complete(parser, 'pri')).toEqual([{ text: 'print', from: 0, kind: 'literal' }])
      expect(complete(parser, 'print tr;', 8)).toContainEqual({ text: 'true', from: 6, kind: 'literal' })
      expect(literals(parser, 'print tr')).not.toContain('false')
    })

    test('is not stopped by errors before the cursor', () => {
      expect(complete(parser, 'let = 1; print (2; if x { } el')).toEqual([{ text: 'else', from: 28, kind: 'literal' }])
    })

    test('offers nothing in a string that a regular expression reads', () => {
      const word = token(P.choice(P.keyword('true'), P.regex(/"[^"]*"/)))
      const words = engine(P.many(word.thenSkip(symbol(';'))))
      for (const text of ['"tr', 'true; "a tr', 'true true; "tr']) expect(complete(words, text)).toEqual([])
      expect(literals(words, '"a"; tr')).toEqual(['true'])
    })

    test('offers no word in a comment', () => {
      expect([complete(parser, '# pri'), complete(parser, 'if x { # pri')]).toEqual([[], []])
    })
  })

  describe('repair', () => {
    test('gives valid text back unchanged', () => {
      expect(repair(parser, SCRIPT)).toEqual({
        errors: [],
        repaired: { text: SCRIPT, value: P.parseOrThrow(parser, SCRIPT) },
      })
    })

    test('puts back the keyword of a statement that passes for another until late in its line', () => {
      const word = (text) => token(P.keyword(text))
      const path = P.sepBy1(token(P.identifier({ reserved: ['if', 'then', 'end'] })), symbol('.'))
      const body = P.many(
        P.rule('statement', () =>
          P.choice(P.seq(word('if'), path, word('then'), body, word('end')), path.thenSkip(symbol(';'))),
        ),
      )
      const { errors, repaired } = repair(engine(body), 'x;\na.b.c then\n  y;\n  z.z;\nend')
      expect([errors.length, repaired.text]).toEqual([1, 'x;\nif a.b.c then\n  y;\n  z.z;\nend'])
    })

    test.each([
      ['print (1 + 2;', { from: 12, to: 12, insert: ')' }],
      ['print 1 + 2);', { from: 11, to: 12, insert: '' }],
      ['pirnt 1;', { from: 0, to: 5, insert: 'print' }],
      ['if x { } esle { }', { from: 9, to: 13, insert: 'else' }],
      ['let x : 1;', { from: 6, to: 7, insert: '=' }],
      ['print 1\nprint 2;', { from: 7, to: 7, insert: ';' }],
      ['if x { print [(1', { from: 16, to: 16, insert: ')];}' }],
    ])('fixes %j', (text, fix) => {
      expect(fixes(parser, text)).toEqual([[fix]])
    })

    test('gives every error in offsets of the given text, and the value after the fixes', () => {
      const text = 'print (1;\nlet a = 2;\nlet b = ;\nprint 3;\nprint 4 );'
      const { errors, repaired } = repair(parser, text, { source: 'a.txt' })
      expect(errors.map(({ line, column }) => [line, column])).toEqual([
        [1, 9],
        [3, 9],
        [5, 9],
      ])
      expect(errors[0]).toMatchObject(P.parse(parser, text, { source: 'a.txt' }).error)
      expect(repaired.text).toBe(withFixes(text, errors))
      expect(repaired.value).toEqual(P.parseOrThrow(parser, repaired.text))
    })

    test('has no repaired text if the budget ran out', () => {
      expect(repair(parser, 'print (1;', { budget: 0 })).toEqual({
        errors: [expect.objectContaining({ offset: 8, fix: [] })],
      })
    })
  })

  describe('syntaxTree', () => {
    test('has a node for each match of a named rule', () => {
      const atom = ['atom', 7, 8, ['name', 7, 8]]
      expect(shapeOf(syntaxTree(parser, ' print x; '))).toEqual([
        'root',
        0,
        10,
        ['statement', 1, 10, ['sum', 7, 8, atom]],
      ])
    })

    test('leaves out the matches of a branch that was abandoned', () => {
      const either = engine(
        P.choice(
          P.attempt(
            P.seq(
              P.rule('early', () => P.digit),
              P.char('!'),
            ),
          ),
          number,
        ),
      )
      expect(shapeOf(syntaxTree(either, '1'))).toEqual(['root', 0, 1, ['number', 0, 1]])
    })

    test('gives broken text the tree of its repair, in its own offsets', () => {
      const list = engine(P.between(symbol('['), symbol(']'), P.sepBy(number, symbol(','))))
      const [one, two] = [
        ['number', 2, 3],
        ['number', 4, 5],
      ]
      expect(shapeOf(syntaxTree(list, '[?1,2'))).toEqual(['root', 0, 5, ['error', 1, 2], one, two, ['error', 5, 5]])
    })
  })

  test('the services pass the user state on', () => {
    const limited = P.filter(P.seq(number, P.getState()), ([value, most]) => value <= most, 'too large')
    const list = engine(
      P.seq(
        limited,
        symbol(','),
        P.getState().chain((most) => symbol(`<${most}>`)),
      ),
    )
    const options = { state: 5 }
    expect(literals(list, '3,', undefined, options)).toEqual(['<5>'])
    expect(repair(list, '3,', options).repaired.text).toBe('3,<5>')
    expect(namesIn(syntaxTree(list, '3,<5>', options))).toEqual(['root', 'number'])
    expect(createDocument(list, '3,<5>', options).edit(0, 1, '7').result.error.messages).toEqual(['too large'])
  })

  test('the services follow layout', () => {
    const nested = engine(outline)
    const { errors, repaired } = repair(nested, 'a:\n    b\n  c\nd\n')
    expect(errors.map(({ line }) => line)).toEqual([3])
    expect(repaired.text).toMatch(/^a:\n {4}b\n( {4})?c\nd\n$/)
    expect(fixes(nested, 'a:\n     b\n    c\n    d\n')).toEqual([[{ from: 3, to: 8, insert: '    ' }]])
    expect(ofKind('label', complete(nested, 'a:\n    b\n    '))).toContain('key')
    expect(namesIn(syntaxTree(nested, OUTLINE))).toHaveLength(12)
  })

  test('lines and columns count from the start option', () => {
    const options = { start: { line: 40, column: 5 } }
    const text = 'print (1; print 2;\nprint 3 );'
    expect(repair(parser, text, options).errors.map(({ line, column }) => [line, column])).toEqual([
      [40, 13],
      [41, 9],
    ])
    expect(createDocument(parser, text, options).result).toEqual(P.parse(parser, text, options))
  })
})

describe.each(depthFirstEngines)('with what a grammar notes itself, on the %s engine', (_name, engine) => {
  const call = P.rule('call', () =>
    P.between(symbol('('), P.orMissing(symbol(')'), null), number).thenSkip(symbol(';')),
  )

  test('what orMissing notes is inserted', () => {
    expect(repair(engine(P.many(call)), '(1;(2);(3;').repaired.text).toBe('(1);(2);(3);')
    expect(literals(engine(P.many(call)), '(1;(2 ')).toEqual([')', ';'])
  })

  test('what report notes is an error, and the errors after it are found', () => {
    const byte = number.chain((value) => (value > 255 ? P.report('too large').as(value) : P.succeed(value)))
    const text = '1, 300, 2, 3, 4, 5 6, 7, 8, 999, 9'
    const parser = engine(P.sepBy(byte, symbol(',')))
    const { errors, repaired } = repair(parser, text)
    expect(errors.map(({ offset, messages }) => [offset, ...messages])).toEqual([
      [6, 'too large'],
      [19],
      [31, 'too large'],
    ])
    expect(repaired.value.length).toBeGreaterThanOrEqual(11)
    expect(fixes(parser, '300, 999', { budget: 0 })).toEqual([[], []])
    expect(literals(parser, '300, 1 ')).toEqual([','])
  })

  const pairsWith = (complain) =>
    engine(
      P.many(
        P.rule('pair', () =>
          P.gen(function* () {
            const items = yield* P.between(symbol('('), symbol(')'), P.sepBy1(number, symbol(',')))
            if (items.length !== 2) yield* complain('expected two')
            yield* symbol(';')
          }),
        ),
      ),
    )

  test('a report that no small edit removes has no fix, and the text after it is repaired as usual', () => {
    const [parser, text] = [pairsWith(P.report), '(1,2,3,4,5,6);\n(1,2);\n(3,4;\n(5,6);\n']
    const { errors, repaired } = repair(parser, text)
    expect(errors.map(({ line, fix }) => [line, fix])).toEqual([
      [1, []],
      [3, [{ from: 26, to: 26, insert: ')' }]],
    ])
    expect(repaired).toBeUndefined()
    expect(namesIn(syntaxTree(parser, text)).filter((name) => name !== 'number')).toEqual([
      'root',
      'pair',
      'error',
      'pair',
      'pair',
      'error',
      'pair',
    ])
    expect(literals(parser, '(1);(1,2;(3,4)')).toEqual([';'])
  })

  test('a failure that no edit cures has no fix, and the text after it is kept', () => {
    expect(fixes(pairsWith(P.fail), '(1);\n(1,2);\n(3,4);\n')).toEqual([[]])
  })

  test('a warning needs no fix, and moves with its text', () => {
    const parser = engine(
      P.many(
        P.choice(
          call,
          P.rule('old', () => symbol('~').skipThen(P.warn('old'))),
        ),
      ),
    )
    const text = `${'(1);'.repeat(60)}~${'(1);'.repeat(60)}`
    expect(repair(parser, text).errors).toEqual([])
    expect(
      createDocument(parser, text)
        .edit(1, 1, '22')
        .result.warnings.map(({ offset }) => offset),
    ).toEqual([243])
  })

  test('the services see inside within', () => {
    const field = P.within(P.regex(/[^|]*/), P.many(call))
    const parser = engine(P.sepBy(field, P.char('|')))
    expect(namesIn(syntaxTree(parser, '(1);|(2);'))).toEqual(['root', 'call', 'number', 'call', 'number'])
    expect(repair(parser, '(1)|(2);').repaired.text).toBe('(1);|(2);')
    expect(literals(parser, '(1);|(2)')).toContain(';')
  })

  test('a tight span ends where it would in a fresh parse, when the rule inside it is reused', () => {
    const parser = engine(P.many(P.spanned(call, { tight: true })))
    const { result, text } = createDocument(parser, '(1);   '.repeat(60)).edit(1, 1, '2')
    expect(result).toEqual(P.parse(parser, text))
  })
})

test.each([
  [() => complete(script, 'abc', 4), 'offset must be a whole number from 0 to 3, but is 4.'],
  [() => complete(script, 'abc', { state: 1 }), 'offset must be a whole number from 0 to 3, but is object.'],
  [() => createDocument(script, 'abc').complete(-1), 'offset must be a whole number from 0 to 3, but is -1.'],
  [() => repair(script, Buffer.from('a')), 'repair takes a text as a string, but got object.'],
  [() => syntaxTree(script), 'syntaxTree takes a text as a string, but got undefined.'],
  [() => createDocument(script, '', null), 'options must be an object'],
  [() => repair(script, '', { budget: '9' }), 'budget must be'],
  [() => repair('print', script), 'parser'],
  [() => repair(P.uint8, 'a'), 'bytes'],
])('a wrong argument is named: %#', (call, message) => {
  expect(call).toThrow(P.GrammarError)
  expect(call).toThrow(message)
})

test('a closing tag that depends on a parsed value is completed and inserted, though any text may come before it', () => {
  const element = P.gen(function* () {
    const tag = yield* P.regex(/<\w+>/)
    yield* P.many(P.choice(element, P.regex(/[^<]+/)))
    yield* P.string(`</${tag.slice(1)}`)
  })
  expect(complete(element, '<a><b>x</')).toEqual([{ text: '</b>', from: 7, kind: 'literal' }])
  expect(repair(element, '<a><b>x').repaired.text).toBe('<a><b>x</b></a>')
})

test("a callback's exception passes through", () => {
  const throwing = number.map(() => {
    throw new SyntaxError('mine')
  })
  for (const service of [repair, syntaxTree, createDocument]) expect(() => service(throwing, '1')).toThrow(SyntaxError)
})
