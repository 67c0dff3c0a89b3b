import * as P from 'fourfold'
import { depthFirstEngines } from '../../support/engines.js'

const [a, b, c] = [P.char('a'), P.char('b'), P.char('c')]

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (grammar, input) => P.parse(engine(grammar), input)

  test('what was skipped at an offset is still expected there, and only there', () => {
    const grammar = P.seq(P.optional(a), P.optional(b), c, c)
    expect(parse(grammar, '?')).toFailAt(0, ['"a"', '"b"', '"c"'])
    expect(parse(grammar, 'a?')).toFailAt(1, ['"b"', '"c"'])
    expect(parse(grammar, 'c?')).toFailAt(1, ['"c"'])
  })

  test('what the last item of a repetition could still have taken stays expected', () => {
    const item = P.seq(a, P.optional(b))
    for (const list of [P.many(item), P.skipMany(item), P.many1(item).or(P.succeed([]))])
      expect(parse(P.seq(list, c), 'aa?')).toFailAt(2, ['"a"', '"b"', '"c"'])
  })

  test('regex and takeWhile add nothing when they succeed', () => {
    const isA = (char) => char === 'a'
    for (const run of [P.regex(/a*/), P.takeWhile(isA), P.takeWhile1(isA).or(P.succeed(''))])
      expect(parse(P.seq(run, c), 'a?')).toFailAt(1, ['"c"'])
    for (const run of [P.regex(/a*/), P.takeWhile(isA)])
      expect(parse(P.seq(P.optional(b), run, c), '?')).toFailAt(0, ['"b"', '"c"'])
  })

  test('messages from alternatives at one offset are all kept, once each', () => {
    const result = parse(P.choice(P.fail('one'), a, P.fail('two'), P.fail('one')), '?')
    expect(result).toFailAt(0, ['"a"'])
    expect(result.error.messages).toEqual(['one', 'two'])
  })

  test('what was found is a whole character, or the end', () => {
    expect(['😀', '\n', ''].map((input) => parse(a, input).error.unexpected)).toEqual(['"😀"', '"\\n"', 'end of input'])
  })

  describe('label', () => {
    test('holds only until its parser has consumed input', () => {
      const grammar = P.seq(P.many1(P.digit).label('width'), P.char('x'))
      expect(parse(grammar, '?')).toFailAt(0, ['width'])
      expect(parse(grammar, '12?')).toFailAt(2, ['digit', '"x"'])
    })

    test('renames what a success on no input could have taken', () => {
      expect(parse(P.seq(P.many(a).label('as'), b), '?')).toFailAt(0, ['as', '"b"'])
      expect(parse(P.seq(P.succeed(0).label('nothing'), b), '?')).toFailAt(0, ['"b"'])
    })

    test('leaves alone what was expected before it, and keeps messages', () => {
      const result = parse(P.seq(P.optional(a), b.or(P.fail('why')).label('bee')), '?')
      expect(result).toFailAt(0, ['"a"', 'bee'])
      expect(result.error.messages).toEqual(['why'])
    })

    test('the outermost wins', () => {
      expect(parse(a.label('inner').label('outer'), '?')).toFailAt(0, ['outer'])
    })

    test("a rule's name is no label", () => {
      expect(
        parse(
          P.rule('name', () => a),
          '?',
        ),
      ).toFailAt(0, ['"a"'])
    })
  })

  test('hidden hides where its parser starts and where it could go on, but not a failure inside it', () => {
    const grammar = P.seq(P.hidden(P.many(P.seq(a, b))), c)
    expect(parse(grammar, '?')).toFailAt(0, ['"c"'])
    expect(parse(grammar, 'ab?')).toFailAt(2, ['"c"'])
    expect(parse(grammar, 'a?')).toFailAt(1, ['"b"'])
  })
})
