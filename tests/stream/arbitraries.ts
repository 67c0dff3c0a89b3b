import fc from 'fast-check'
import * as P from 'fourfold'

export const texts = fc
  .array(fc.constantFrom('a', 'a', 'a', 'b', 'b', 'ab', 'A', ' ', '\n', '\r', '\r\n', 'é', '😀'), { maxLength: 9 })
  .map((parts) => parts.join(''))

const { alternatives } = fc.letrec((tie) => ({
  alternatives: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((parts) => parts.join('|')),
  sequence: fc.array(tie('term'), { maxLength: 3 }).map((parts) => parts.join('')),
  term: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'regex' },
    fc.tuple(single(), quantifier()).map((parts) => parts.join('')),
    fc.tuple(single(), quantifier()).map((parts) => parts.join('')),
    fc.constantFrom('^', '$', '\\b', '\\B', '\\1', '\\1', '\\2'),
    fc
      .tuple(fc.constantFrom('(', '(?:'), tie('alternatives'), quantifier())
      .map(([open, body, q]) => `${open}${body})${q}`),
    fc
      .tuple(fc.constantFrom('(?=', '(?!', '(?<=', '(?<!'), tie('alternatives'))
      .map(([open, body]) => `${open}${body})`),
  ),
}))

function single() {
  return fc.constantFrom('a', 'a', 'b', '[ab]', '[^a]', '.', '[^]', '\\s', '\\w', '\\p{L}', '😀', 'É')
}

function quantifier() {
  return fc.constantFrom('', '', '', '?', '*', '+', '??', '*?', '+?', '{2}', '{2,}', '{1,2}', '{0,2}?')
}

function expression([source, flags]) {
  try {
    return new RegExp(source, flags)
  } catch {
    return null
  }
}

export const expressions = fc
  .tuple(alternatives, fc.constantFrom('', '', 'u', 'i', 'iu', 'm', 's', 'mu'))
  .map(expression)
  .filter((made) => made !== null)

const twoLetters = P.primitive(
  ({ input, offset }, cok, cerr, _eok, eerr) => {
    if (input[offset] !== 'a') return eerr({ expected: ['two letters'] })
    return input[offset + 1] === 'b' ? cok('ab', { offset: offset + 2 }) : cerr({ offset: offset + 1, message: 'no b' })
  },
  { reach: 1 },
)

const TEXT_LEAVES = {
  a: P.char('a'),
  b: P.char('b'),
  aab: P.string('aab'),
  crlf: P.string('\r\n'),
  smile: P.char('😀'),
  anyChar: P.anyChar,
  letter: P.letter,
  spaces: P.spaces,
  notB: P.takeWhile1((char) => char !== 'b'),
  ignoreCase: P.stringIgnoreCase('aB'),
  word: P.regex(/\w+\b/),
  twoLetters,
  position: P.position,
  offset: P.offset,
  count: P.modifyState((count) => count + 1),
  eof: P.eof,
  fail: P.fail('no'),
}

const BYTE_LEAVES = {
  zero: P.byte(0),
  one: P.byte(1),
  literal: P.bytes([1, 1, 2]),
  uint8: P.uint8,
  int16: P.int16LE,
  prefixed: P.lengthPrefixed(P.int8),
  nonZero: P.takeBytesWhile((byte) => byte > 0),
  position: P.position,
  eof: P.eof,
  fail: P.fail('no'),
}

const TOKEN_LEAVES = {
  zero: P.token(({ value }) => value === 0, 'zero'),
  one: P.token(({ value }) => value === 1, 'one'),
  any: P.anyToken(),
  position: P.position,
  eof: P.eof,
  fail: P.fail('no'),
}

const UNARY = {
  many: P.many,
  many1: P.many1,
  optional: P.optional,
  attempt: P.attempt,
  lookAhead: P.lookAhead,
  notFollowedBy: P.notFollowedBy,
  capture: P.capture,
  memo: P.memo,
  cut: P.cut,
  label: (p) => p.label('thing'),
  context: (p) => P.context('place', p),
}

const BINARY = {
  seq: P.seq,
  choice: P.choice,
  firstOf: P.firstOf,
  sepBy: P.sepBy,
  manyTill: P.manyTill,
  chain: (p, q) => p.chain((first) => q.map((second) => [first, second])),
  gen: (p, q) =>
    P.gen(function* () {
      return [yield* p, yield* q]
    }),
  recover: (p, q) => P.recover(p, { until: q, fallback: null }),
}

/** Grammars as plain trees, which fast-check can shrink and print, and `build` to make parsers of them. */
function grammarsOver(leaves, ...extra) {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...Object.keys(leaves)) }, ...extra),
      fc.tuple(fc.constantFrom(...Object.keys(UNARY)), tie('tree')),
      fc.tuple(fc.constantFrom('seq', 'choice', ...Object.keys(BINARY)), tie('tree'), tie('tree')),
    ),
  }))
  function build(node) {
    if (!Array.isArray(node)) return typeof node === 'string' ? leaves[node] : P.regex(node)
    const [name, ...parts] = node
    return (UNARY[name] ?? BINARY[name])(...parts.map(build))
  }
  return { trees: tree, build }
}

const small = fc.array(fc.constantFrom(0, 1, 1, 2, 255), { maxLength: 12 })

export const textGrammars = {
  ...grammarsOver(TEXT_LEAVES, expressions),
  inputs: fc.tuple(fc.constantFrom('', '', '', '\ufeff'), texts).map((parts) => parts.join('')),
  any: P.anyChar,
}

export const byteGrammars = {
  ...grammarsOver(BYTE_LEAVES),
  inputs: small.map((values) => Uint8Array.from(values)),
  any: P.uint8,
}

export const tokenGrammars = {
  ...grammarsOver(TOKEN_LEAVES),
  inputs: small.map((values) => values.map((value, at) => ({ value, line: at + 3, column: 2 }))),
  any: P.anyToken(),
}
