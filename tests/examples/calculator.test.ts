import * as P from 'fourfold'
import calculator, { statements } from '../../examples/calculator/grammar.js'
import { depthFirstEngines } from '../support/engines.js'

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const grammar = engine(calculator)

  test.each([
    ['', []],
    ['1 + 2 * 3', [7]],
    ['8 - 4 - 2; 2 ^ 3 ^ 2; -2 ^ 2; 2 ^ -1; 7 % 4 / 2', [2, 512, -4, 0.5, 1.5]],
    ['3! != 6; 3!!; -3!; 1e9!', [0, 720, -6, Infinity]],
    ['1 <= 1 ? 10 : 20; 0 ? 1 : 2 > 3 ? 4 : 5', [10, 5]],
    ['max(sqrt(16), abs(-5)) * pi', [5 * Math.PI]],
    ['let x = 2 # two\r\n\r\nlet x = x * x; let letter = x + 1;; letter\n', [2, 4, 5, 5]],
    ['let maximum = 1; let __proto__ = 2; maximum + __proto__', [1, 2, 3]],
  ])('%j gives %j', (input, values) => {
    expect(P.parse(grammar, input)).toSucceedWith(values)
  })

  test('one input gives all its errors, and the values of the other statements', () => {
    const input = [
      'let a = 2',
      '1 + * 2 # a; b',
      'a + b',
      '@',
      'min(a)',
      '1 < a < 3',
      'let let = 1',
      '(a',
      'a * a',
    ].join('\n')
    const { errors, partial } = P.parse(grammar, input)
    expect(errors.map((error) => P.formatError(error).split('\n')[0])).toEqual([
      'input:2:5: unexpected "*"; expected "(", "+", "-", function, identifier or number',
      'input:3:5: b is not defined',
      'input:4:1: unexpected "@"; expected "(", "+", "-", "let", function, identifier or number',
      'input:5:1: min takes 2 values, but got 1',
      'input:6:7: this operator is not associative with the one before it; add brackets',
      'input:7:5: unexpected reserved word "let"; expected identifier',
      expect.stringMatching(/^input:8:3: unexpected "\\n"; expected .*"\)"/),
    ])
    expect(partial).toEqual([2, NaN, NaN, NaN, NaN, NaN, NaN, NaN, 4])
  })

  test('a statement with an error defines nothing, and no parse leaks into the next', () => {
    expect(P.parse(grammar, 'let x = 1 2; x').errors[1].messages).toEqual(['x is not defined'])
    P.parseOrThrow(grammar, 'let y = 1')
    expect(P.parse(grammar, 'y')).toFailAt(0)
  })

  test('variables can be carried from one parse to the next', () => {
    const { state } = P.parse(engine(statements), 'let x = 6', { state: new Map() })
    expect(P.parse(engine(statements), 'x * 7', { state })).toSucceedWith([42])
  })
})
