import fc from 'fast-check'
import * as P from 'fourfold'
import { depthFirstEngines } from '../support/engines.js'

import { blocks, NESTINGS, word } from './blocks.js'

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (parser, input, options?) => P.parse(engine(parser), input, options)

  test.each(NESTINGS)('%j nests as %s, with memo or without', (input, shown) => {
    expect(parse(blocks(), input)).toSucceedWith(shown)
    expect(parse(blocks(P.memo), input)).toSucceedWith(shown)
  })

  test('wrong indentation is an error that lists the right ones', () => {
    const others = ['":"', 'end of input']
    expect(parse(blocks(), 'a:\n    b\n  c')).toFailAt(11, [...others, 'indentation of 0', 'indentation of 4'])
    expect(parse(blocks(), 'a\n b')).toFailAt(3, [...others, 'indentation of 0'])
    expect(parse(blocks(), 'a b')).toFailAt(2, [...others, 'end of line'])
    expect(parse(blocks(), 'a:\n b:\n c')).toFailAt(8, ['indentation of more than 1'])
    expect(parse(blocks(), 'a:\n')).toFailAt(3, ['identifier'])
  })

  test('a block may end in the middle of a line', () => {
    expect(parse(P.between(P.char('('), P.char(')'), P.aligned(word)), '(a\n b)')).toSucceedWith(['a', 'b'])
  })

  test('an abandoned block leaves no indentation behind', () => {
    const failing = P.attempt(P.aligned(word.thenSkip(P.char('!'))))
    expect(parse(P.aligned(P.seq(word, failing.or(P.indented(word)))), 'a\n  b\nc\n d')).toSucceedWith([
      ['a', 'b'],
      ['c', 'd'],
    ])
  })

  test('memo tells one offset in two blocks apart', () => {
    const more = P.memo(P.many(P.indented(word)))
    const inner = P.aligned(word.skipThen(more)).thenSkip(P.char('!'))
    expect(parse(word.skipThen(P.firstOf(inner, word.skipThen(more))), 'a b\n c')).toSucceedWith(['c'])
  })

  test('memo still shares work when a block is opened twice', () => {
    let runs = 0
    const counted = P.memo(P.indented(word).map(() => runs++))
    const block = () => P.aligned(word.skipThen(counted))
    expect(parse(P.firstOf(block().thenSkip(P.char('!')), block()), 'a b')).toSucceedWith([0])
  })

  test("the user's state is left alone", () => {
    const counted = P.aligned(word.thenSkip(P.modifyState((n) => n + 1)))
    expect(parse(counted, 'a\nb', { state: 0 })).toMatchObject({ ok: true, state: 2 })
  })

  test('an item goes on over lines that are indented further', () => {
    const token = P.lexeme(P.lineFold(P.spaces))
    const sum = P.expression(token(P.integer), [[P.infixLeft(token(P.char('-')), (a, b) => a - b)]])
    const sums = P.aligned(sum.thenSkip(P.spaces))
    expect(parse(sums, '9 -\n 1\n\n  - 2 \n-3\n')).toSucceedWith([6, -3])
    expect(parse(sums, '9 -\n1')).toFailAt(3, ['integer'])
  })

  test('indentation on one line is the same in whatever order it is asked for', () => {
    const ahead = P.lookAhead(P.skipMany(P.indented(word)))
    const grammar = word
      .skipThen(ahead)
      .skipThen(P.aligned(P.many1(P.letter.thenSkip(P.regex(/[ \t]*/))).thenSkip(P.spaces)))
    expect(parse(grammar, 'a b\tc\n  d')).toSucceedWith([['b', 'c'], ['d']])
    expect(parse(grammar, 'a\tb 𝐚\n\td')).toSucceedWith([['b', '𝐚'], ['d']])
  })

  test('a long line of tokens, and many blocks on one line, are no trouble', () => {
    const rest = P.many(P.indented(word))
    expect(parse(P.seq(word, P.lookAhead(rest).skipThen(rest)), 'a\t'.repeat(10_000)).value[1]).toHaveLength(9_999)
    expect(parse(blocks(), 'a:'.repeat(5_000) + 'b').ok).toBe(true)
  })

  test('a tree comes back from any consistent indentation', () => {
    const grammar = engine(blocks())
    const { forest } = fc.letrec((tie) => ({
      forest: fc.array(tie('tree'), { minLength: 1, maxLength: 3 }),
      tree: fc.record({
        step: fc.constantFrom(' ', '   ', '\t'),
        children: fc.option(tie('forest'), { maxDepth: 3, freq: 2 }),
      }),
    }))
    const written = (trees, margin) =>
      trees
        .map(({ step, children }) => `${margin}n${children ? `:\n${written(children, margin + step)}` : '\n'}`)
        .join('')
    const shown = (trees) => trees.map(({ children }) => (children ? `n[${shown(children)}]` : 'n')).join(', ')
    fc.assert(
      fc.property(forest, (trees) => void expect(P.parse(grammar, written(trees, ''))).toSucceedWith(shown(trees))),
      { seed: 6 },
    )
  })
})
