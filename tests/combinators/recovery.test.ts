import fc from 'fast-check'
import * as P from 'fourfold'
import { depthFirstEngines } from '../support/engines.js'

const semicolon = P.char(';')
const statement = P.capture(P.seq(P.letter, P.char('='), P.digit)).thenSkip(semicolon)
const recovering = (parser) => P.recover(parser, { until: semicolon, fallback: '?' })

const brackets = [
  [P.char('['), P.char(']')],
  [P.char('('), P.char(')')],
]
const text = P.stringLiteral()

/** Nested lists of digits and strings. `item` and `list` wrap those two rules. */
function lists({ item = (parser) => parser, list = (parser) => parser }) {
  const items = P.sepBy(item(P.lazy(() => value)), P.char(','))
  const value = P.choice(P.digit, text, list(P.between(P.char('['), P.char(']'), items)))
  return value
}
const byList = { list: (parser) => P.recover(parser, { brackets, opaque: text, fallback: '?' }) }
const byItem = {
  item: (parser) => P.recover(parser, { brackets, until: P.lookAhead(P.char(',')), opaque: text, fallback: '?' }),
}

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (parser, input, options?) => P.parse(engine(parser), input, options)
  const outcome = (parser, input) => {
    const { errors, partial } = parse(parser, input)
    return [errors?.map(({ offset }) => offset), partial]
  }

  test('the failure holds every error and the partial value', () => {
    const result = parse(P.many(recovering(statement)), 'a=x;b=2;c3;')
    expect(result.errors).toMatchObject([
      { offset: 2, expected: ['digit'], unexpected: '"x"' },
      { offset: 9, expected: ['"="'], unexpected: '"3"' },
    ])
    expect(result).toMatchObject({ ok: false, error: result.errors[0], partial: ['?', 'b=2', '?'] })
  })

  test('the end of the input ends a skip', () => {
    expect(outcome(P.many(recovering(statement)), 'a=1;b=😀')).toEqual([[6], ['a=1', '?']])
  })

  test('a later error that nothing recovers from comes last, with no partial value', () => {
    expect(outcome(P.many(recovering(statement)), 'a=x;!;')).toEqual([[2, 4], undefined])
  })

  test('under a cut, a bad first character is recovered from too', () => {
    expect(outcome(P.manyTill(recovering(P.cut(statement)), P.eof), '!;a=1;;')).toEqual([
      [0, 6],
      ['?', 'a=1', '?'],
    ])
    expect(parse(P.many(recovering(P.cut(statement))), 'a=1;')).toFailAt(4, ['letter'])
  })

  test('the errors of an abandoned branch vanish', () => {
    for (const inner of [statement, P.cut(statement)])
      expect(parse(P.firstOf(recovering(inner).thenSkip(P.char('!')), P.string('a=x;.')), 'a=x;.')).toEqual({
        ok: true,
        value: 'a=x;.',
        end: 5,
        state: undefined,
      })
  })

  describe('inside attempt', () => {
    const program = P.many(P.firstOf(recovering(statement), P.string('a++;')))

    test('it does not take valid input from a later alternative', () => {
      expect(parse(program, 'a++;b=1;')).toSucceedWith(['a++;', 'b=1'])
    })

    test('it recovers from the real errors alone', () => {
      expect(outcome(program, 'a++;b=x;a++;c=y;a++;')).toEqual([
        [6, 14],
        ['a++;', '?', 'a++;', '?', 'a++;'],
      ])
    })

    test('any number of errors are found in a bounded number of runs', () => {
      let runs = 0
      const counted = P.succeed(0)
        .map(() => runs++)
        .skipThen(program)
      expect(parse(counted, 'b=x;'.repeat(200)).errors).toHaveLength(200)
      expect(runs).toBeLessThanOrEqual(10)
    })

    test('the first error stays when the branch fails again further on', () => {
      expect(outcome(P.attempt(recovering(statement).thenSkip(P.char('!'))), 'a=x;.')).toEqual([[2], undefined])
    })
  })

  test('the state goes back to where the failed parser began', () => {
    const counted = recovering(P.modifyState((n) => n + 1).skipThen(statement))
    expect(parse(P.many(counted).skipThen(P.getState()), 'a=1;b=x;c=3;', { state: 0 }).partial).toBe(2)
  })

  test('each error has the contexts that were open around it', () => {
    const group = P.context(
      'group',
      P.between(P.char('{'), P.char('}'), P.many(recovering(P.context('statement', statement)))),
    )
    const { errors } = parse(P.many(group.or(recovering(statement))), '{a=x;}b=y;{c;}')
    expect(errors.map(({ context }) => context.map(({ name, offset }) => `${name}@${offset}`))).toEqual([
      ['statement@1', 'group@0'],
      [],
      ['statement@11', 'group@10'],
    ])
  })

  test('what is opaque hides a synchroniser, even when the error is inside it', () => {
    const line = P.recover(P.stringLiteral().thenSkip(semicolon), {
      until: semicolon,
      opaque: P.regex(/"[^"]*"/),
      fallback: '?',
    })
    expect(outcome(P.many(line), '"a\\q;";"b"x";";"c";')).toEqual([
      [3, 10],
      ['?', '?', 'c'],
    ])
  })

  test.each([
    ['[[1,x,[2]],[3],[y]]', [4, 16], ['?', ['3'], '?']],
    ['[[1 (],2]', [3], ['?', '2']],
    ['[[1 "]" ()],2]', [3], ['?', '2']],
    ['[[1)],2]', [3], ['?', '2']],
    ['[[[1', [4], '?'],
  ])('brackets carry %s past its errors', (input, offsets, partial) => {
    expect(outcome(lists(byList), input)).toEqual([offsets, partial])
  })

  test('with both, the synchroniser counts outside brackets only, and a closing bracket stops the skip', () => {
    expect(outcome(lists(byItem), '[[1;(2,3)]x(4,5),6,[7;]y]')).toEqual([
      [3, 21],
      ['?', '6', '?'],
    ])
  })

  test('errors at every level of deep nesting are found without rereading', () => {
    let looks = 0
    const open = P.char('[').map(() => looks++)
    const list = (parser) => P.recover(parser, { brackets: [[open, P.char(']')]], fallback: '?' })
    const depth = 2000
    expect(parse(lists({ list }), '['.repeat(depth) + 'x]'.repeat(depth)).errors).toHaveLength(depth)
    expect(parse(lists({ list }), '['.repeat(depth)).errors).toHaveLength(1)
    expect(looks).toBeLessThanOrEqual(2 * depth)
  })

  test('each error of deep nesting keeps its innermost contexts alone', () => {
    const list = (parser) => P.recover(P.context('list', parser), { brackets, fallback: '?' })
    const { errors } = parse(lists({ list }), '['.repeat(100) + 'x]'.repeat(100))
    expect(errors[0].context.map(({ offset }) => offset)).toEqual(Array.from({ length: 32 }, (_, index) => 99 - index))
    expect(errors[98].context.map(({ offset }) => offset)).toEqual([1, 0])
    expect(parse(lists({ list }), '['.repeat(100)).errors).toHaveLength(1)
  })

  test('it works on tokens and on bytes', () => {
    const zero = P.byte(0)
    const record = P.recover(P.byte(1).skipThen(P.byte(2)).thenSkip(zero), { until: zero, fallback: -1 })
    expect(outcome(P.many(record), Uint8Array.of(1, 9, 9, 0, 1, 2, 0))).toEqual([[1], [-1, 2]])
    const is = (wanted) => P.token((token) => token === wanted, wanted)
    const group = P.recover(P.between(is('do'), is('end'), is('x')), {
      brackets: [[is('do'), is('end')]],
      fallback: '?',
    })
    expect(outcome(P.many(group), ['do', 'do', 'end', 'end', 'do', 'x', 'end'])).toEqual([[1], ['?', 'x']])
  })

  test('valid input parses as without recovery, and invalid input keeps its first error', () => {
    const plain = lists({})
    const attempted = { list: (parser) => P.attempt(byList.list(parser)) }
    const recovered = [byList, byItem, { ...byList, ...byItem }, attempted].map((wraps) => engine(lists(wraps)))
    const { valid } = fc.letrec((tie) => ({
      valid: fc.oneof({ maxDepth: 3 }, fc.nat(9), fc.constant(']'), fc.array(tie('valid'), { maxLength: 3 })),
    }))
    const inputs = fc.oneof(
      valid.map((value) => JSON.stringify(value)),
      fc.stringMatching(/^\[[[\]1,x"()]{0,12}$/),
    )
    const property = fc.property(inputs, (input) => {
      const wanted = P.parse(plain, input)
      for (const parser of recovered) {
        const result = P.parse(parser, input)
        expect(wanted.ok ? result : result.error).toEqual(wanted.ok ? wanted : wanted.error)
      }
    })
    fc.assert(property, { seed: 7, numRuns: 300 })
  })
})
