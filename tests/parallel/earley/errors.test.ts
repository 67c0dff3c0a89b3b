import * as P from 'fourfold'
import { breadthFirstEngines, valuesOf } from '../support.js'

const a = P.char('a')
const b = P.char('b')
const c = P.char('c')

describe.each(breadthFirstEngines)('on the %s engine', (_name, { parallel, parseAll }) => {
  test('input that is cut off is an error', () => {
    const grammar = P.seq(P.char('['), P.many1(P.letter), P.char(']'))
    expect(parseAll(grammar, '[ok')).toFailAt(3, ['letter', '"]"'])
    expect(P.parse(parallel(grammar), '[ok')).toFailAt(3, ['letter', '"]"'])
  })

  test('the error is at the furthest offset, with what every alternative there expected', () => {
    const grammar = P.choice(P.seq(a, b, c), P.seq(a, c), P.seq(P.string('ab'), P.digit))
    expect(P.parse(parallel(grammar), 'ab?')).toFailAt(2, ['"c"', 'digit'])
  })

  test('that holds when a shorter match has succeeded', () => {
    expect(P.parse(parallel(P.seq(a, P.optional(P.seq(b, c)))), 'ab?')).toFailAt(2, ['"c"'])
  })

  test('it fails without consuming', () => {
    expect(P.parse(P.choice(parallel(P.seq(a, b)), P.string('ac')), 'ac')).toSucceedWith('ac')
  })

  const number = P.many1(P.digit).label('number')
  const octet = P.filter(P.capture(number), (text) => Number(text) < 256, 'too large')
  test.each([
    ['a label at its start', P.seq(a, number, b), 'a?'],
    ['a label past its start', P.seq(a, number, b), 'a1?'],
    ['nested labels', P.choice(number, a).label('value').or(b), '?'],
    ['a hidden parser that could go on', P.seq(P.hidden(P.many(a)), b), 'aa?'],
    ['a hidden parser that is left unfinished', P.seq(P.hidden(P.seq(a, b)), c), 'a?'],
    ['contexts', P.context('outer', P.seq(a, P.context('inner', P.seq(b, number, c)))), 'ab1?'],
    ['a context that has ended', P.seq(P.context('list', P.many1(a)), b), 'aa?'],
    ['a message with data', P.seq(a, P.fail('not yet', { code: 7 })), 'a?'],
    ['a filter', P.seq(a, octet, b), 'a300b'],
    ['a reserved word', P.seq(P.char(' '), P.identifier({ reserved: ['if'] })), ' if'],
    ['a filter inside a token', P.choice(P.natural, P.seq(a, P.optional(a), P.many(a))).label('item'), '9'.repeat(20)],
    ['the second line', P.sepBy(number, P.char('\n')), '1\n2\n?'],
  ])("the error equals the core's for %s", (_what, grammar, input) => {
    const wanted = P.parse(grammar, input, { source: 'file' })
    expect(wanted.ok).toBe(false)
    expect(P.parse(parallel(grammar), input, { source: 'file' })).toEqual(wanted)
    expect(parseAll(grammar, input, { source: 'file' })).toEqual(wanted)
  })

  test('a shared rule is expected under the label of each caller', () => {
    const shared = P.rule('shared', () => P.choice(P.seq(shared, a), P.seq(shared, a, a), b))
    expect(parseAll(P.choice(shared.label('one'), shared.label('other'), c), '?')).toFailAt(0, ['one', 'other', '"c"'])
  })

  test('a filter drops some parses and keeps the rest', () => {
    const odd = P.filter(P.many(a), (list) => list.length % 2 === 1, 'even')
    expect(valuesOf(parseAll(P.seq(odd, P.many(a)), 'aaa')).map(([first]) => first.length)).toEqual([3, 1])
  })

  test('a cut stops no other alternative', () => {
    const grammar = P.choice(P.seq(a, P.cut(b)), P.string('ac'))
    expect(P.parse(parallel(grammar), 'ac')).toSucceedWith('ac')
    expect(P.parse(parallel(P.choice(P.depthFirst(P.seq(a, P.cut(b))), P.string('ac'))), 'ac')).toSucceedWith('ac')
    expect(P.parse(parallel(P.seq(a, P.cut(b))).or(P.string('ac')), 'ac')).toSucceedWith('ac')
  })

  const item = P.recover(P.seq(a, b, P.char(';')), { until: P.char(';'), fallback: null })
  test('recover does not recover', () => {
    const result = P.parse(parallel(P.many(item)), 'a?;a!;')
    expect(result).toFailAt(1, ['"b"'])
    expect(result.errors).toHaveLength(1)
  })

  test('inside depthFirst it does, and a parse without errors is preferred', () => {
    const grammar = P.many(P.depthFirst(item))
    expect(P.parse(parallel(grammar), 'a?;a!;').errors.map(({ offset }) => offset)).toEqual([1, 4])
    expect(P.parse(parallel(grammar.or(P.string('a?;'))), 'a?;')).toSucceedWith('a?;')
  })

  test('memo changes nothing', () => {
    expect(valuesOf(parseAll(P.seq(P.memo(P.many(a)), P.many(a)), 'aa'))).toHaveLength(3)
  })
})
