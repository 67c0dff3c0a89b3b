import * as P from 'fourfold'

const before = (operand, operator) => `(${operator}${operand})`
const after = (operand, operator) => `(${operand}${operator})`
const around = (left, right, operator) => `(${left}${operator}${right})`

const OPERATORS = ['*', '**']
const inner = P.lazy(() => bracketed)

/** Gives its input with every grouping made plain. */
export const bracketed = P.expression(P.letter.or(P.between(P.char('('), P.char(')'), inner)), [
  [P.postfix(P.between(P.char('['), P.char(']'), P.sepBy(inner, P.char(','))), (f, list) => `${f}[${list}]`)],
  [P.infixRight(P.string('**'), around)],
  [P.prefix(P.char('~'), before), P.postfix(P.char('!'), after)],
  [P.infixLeft(P.operator('*', OPERATORS), around)],
  [P.infixLeft(P.char('+'), around), P.infixLeft(P.char('-'), around), P.infixRight(P.char('&'), around)],
  [P.infixNone(P.char('<'), around), P.infixNone(P.char('='), around)],
  [P.prefix(P.char('¬'), before)],
  [P.infixRight(P.between(P.char('?'), P.char(':'), inner), (test, no, yes) => `(${test}?${yes}:${no})`)],
  [P.postfix(P.char(';'), after)],
])

export const GROUPINGS = [
  ['p', 'p'],
  ['~p**q', '(~(p**q))'],
  ['p**~q', '(p**(~q))'],
  ['~~p', '(~(~p))'],
  ['p**~q*r', '((p**(~q))*r)'],
  ['p**~q**r', '(p**(~(q**r)))'],
  ['a-b+c', '((a-b)+c)'],
  ['a**b**c', '(a**(b**c))'],
  ['a+b*c-d', '((a+(b*c))-d)'],
  ['(a+b)*c', '((a+b)*c)'],
  ['~a!!', '(((~a)!)!)'],
  ['¬~a*b<c', '(¬(((~a)*b)<c))'],
  ['a*¬b+c', '(a*(¬(b+c)))'],
  ['a+b;*c', '(((a+b);)*c)'],
  ['~f[a,b+c][]', '(~f[a,(b+c)][])'],
  ['a?b:c?d:e', '(a?b:(c?d:e))'],
  ['a<b?c?d:e:f<g', '((a<b)?(c?d:e):(f<g))'],
  ['(a<b)<c', '((a<b)<c)'],
]
