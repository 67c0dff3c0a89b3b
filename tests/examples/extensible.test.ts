import { readFileSync } from 'node:fs'
import * as P from 'fourfold'
import program from '../../examples/extensible/grammar.js'
import { run } from '../../examples/extensible/run.js'

const output = (text) => run(P.parseOrThrow(program, text))

test('the demonstration runs', () => {
  expect(output(readFileSync('examples/extensible/demo.txt', 'utf8'))).toEqual([27, 11, 22, 33, 5])
})

test.each([
  ['infixl 15', '9 - 1 ~ 2 ~ 3', 3],
  ['infixr 15', '9 - 1 ~ 2 ~ 3', 9],
  ['infixl 25', '9 - 1 ~ 2 ~ 3', 13],
  ['infixl 35', '2 * 5 ~ 1', 8],
  ['infixl 25', '2 * 5 ~ 1', 9],
])('after %s, %s is %d', (declaration, expression, value) => {
  expect(output(`${declaration} ~ = $left - $right; print ${expression};`)).toEqual([value])
})

test('an operator that does not associate cannot be chained', () => {
  expect(P.parse(program, 'infix 15 ~ = 0; print 1 ~ 2 ~ 3;')).toFailAt(28)
})

test('a new statement can be made of new syntax', () => {
  const text = `
    infix 10 > = $right < $left;
    syntax "unless" test:expression "do" body:statement = if ($test) {} else $body
    syntax "cap" value:expression ";" = unless $value > 5 do print $value;
    cap 3; cap 7; unless 0 do cap 4;`
  expect(output(text)).toEqual([3, 4])
})

test('syntax holds from its declaration to the end of its block, and in no other program', () => {
  const declaration = 'infixl 25 <> = 0;'
  expect(P.parse(program, `print 1 <> 2; ${declaration}`)).toFailAt(9)
  expect(P.parse(program, `{ ${declaration} } print 1 <> 2;`)).toFailAt(31)
  expect(output(`${declaration} print 1 <> 2;`)).toEqual([0])
  expect(P.parse(program, 'print 1 <> 2;').ok).toBe(false)
  expect(P.parse(program, `${declaration} print $left;`)).toFailAt(24)
})

test('an else belongs to the nearest if', () => {
  expect(output('if (1) if (0) print 1; else print 2;')).toEqual([2])
})

test('a program that makes itself ambiguous is refused', () => {
  const { error } = P.parse(program, 'infixr 20 ~ = 0; print 1 ~ 2 + 3;')
  expect(error.messages).toEqual([expect.stringMatching(/ambiguous input: rule "expression"/)])
})
