import { readFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import * as P from 'fourfold'
import { DirectiveLocation, getIntrospectionQuery, GraphQLError, parse } from 'graphql'
import inDoBlocks from '../../examples/graphql/do-style/grammar.js'
import inCombinators from '../../examples/graphql/grammar.js'
import { depthFirstEngines } from '../support/engines.js'
import { damaged } from './damage.js'
import { searchSize } from '../support/runs.js'

const VALID = [
  '{ a, b: c(d: $e) @f(g: $h) @i { j } }',
  '\ufeff# 😀\r{\ufeffa#\n,,}#',
  '"Finds" query Q("Which" $id: ID! = 1 @c, $ all: [[T!]]!) @d { ...F @e ... on T @f { a } ... @g { b } ... { c } }',
  'mutation { a } subscription S { b } """d""" fragment F on T @a { ...once ...on on { on } }',
  'query query { fragment: type(true: null, null: nullable) }',
  '{ a(b: [0, -0, 12, 1.5, -1e3, 2.0E+10, true, false, null, RED, trueish, [], {}, { c: { d: [$e] } }]) }',
  String.raw`{ a(b: ["", "\" \\ \/ \b \f \n \r \t", "\u00e9 \uD83D\ude00 \u{1F600} \u{00000041} 😀 ${'\t\0'}"]) }`,
  '{ a(b: ["""""", """ """, """ x\n  y\r\n \r   z\n\n """, """\n\t\ta\n\t b\\""" "" \\n 😀\\\\""" """]) }',
  '"d" schema @a { query: Q mutation: M subscription: S } extend schema @b extend schema { query: R }',
  '"d" scalar S @a(b: 1) extend scalar S @c',
  'type A type B implements & I & J @a { "d" f("e" x: [Int] = [1] @b, y: T): T! @c } extend type A implements K',
  'interface I implements J { f: T } extend interface I @a extend type A { g: T }',
  'union U union V @a = | A | B extend union U = C',
  'enum E enum F @a { "d" A @b nullish } extend enum E { C }',
  'input I input J @a { "d" f: T = { g: H } @b } extend input I { g: T }',
  '"d" directive @a(b: T) repeatable on | FIELD | QUERY',
  `directive @a on ${Object.keys(DirectiveLocation).join('|')}`,
]

const INVALID = [
  ...['', '# only', '{}', '{ a() }', 'query () { a }', '{ a(b: $) }', '{ .. a }', '{ ... on }', '{ é }', '{\u00a0a }'],
  ...['01', '1.', '.5', '1e', '1a', '1.5.5', '1.5e3x', '-', '+1', '0x1'].map((number) => `{ a(b: [${number}]) }`),
  ...[
    '\\x',
    '\\u12',
    '\\u{}',
    '\\u{110000}',
    '\\u{000000041}',
    '\\uD800',
    '\\u{D800}',
    '\\uDE00\\uD83D',
    '\ud800',
    '\n',
  ].map((text) => `{ a(b: "${text}") }`),
  ...['{ a(b: """\udc00""") }', '{ a(b: """c\\""") }', '{ a } # \ud800', '"d" { a }', '"d" extend type A @b'],
  ...['type A {}', 'type A implements I J', 'union U =', 'schema', 'schema { other: T }', 'typeA', 'type A @b(c: $d)'],
  ...['directive @a', 'directive @a @b on FIELD', 'directive @a on toString', 'extend directive @a @b'],
  ...['schema', 'scalar A', 'type A', 'interface A', 'union A', 'enum A', 'input A'].map((rest) => `extend ${rest}`),
  'fragment F($a: T) on T { a }',
]

/** `^` marks where the error is. */
const ERRORS = [
  ['^typo A', { expected: ['definition'] }],
  ['type A { b: ^}', { expected: ['type'], context: [{ name: 'type definition', offset: 0 }] }],
  ['{ a(b: ^) }', { expected: ['value'] }],
  ['{ a { b }^', { expected: ['"..."', '"}"', 'name'], context: [{ name: 'selection set', offset: 0 }] }],
  ['scalar A """b\n^', { expected: ['closing """'], context: [{ name: 'block string', offset: 9 }] }],
  ['query ($a: T = [^$b]) { c }', { messages: ['a constant value cannot hold a variable'] }],
  ['fragment ^on on T { a }', { messages: ['a fragment cannot be called "on"'] }],
  ['enum E { A ^null }', { messages: ['an enum value cannot be called "null"'] }],
  ['extend ^type A', { messages: ['an extension must add something'] }],
  ['directive @a on ^FEILD', { messages: [expect.stringContaining('FIELD')] }],
]

function reference(text) {
  try {
    return parse(text, { noLocation: true })
  } catch (error) {
    if (error instanceof GraphQLError) return undefined
    throw error
  }
}

const parsers = depthFirstEngines.flatMap(([name, engine]) => [
  ['combinators', name, engine(inCombinators)],
  ['do-blocks', name, engine(inDoBlocks)],
])

describe.each(parsers)('GraphQL in %s on the %s engine', (_style, _name, graphql) => {
  test.each(VALID)('%j has the tree of graphql-js', (text) => {
    expect(P.parseOrThrow(graphql, text)).toStrictEqual(parse(text, { noLocation: true }))
  })

  test.each(INVALID)('%j is refused, as by graphql-js', (text) => {
    expect([P.parse(graphql, text).ok, reference(text)]).toEqual([false, undefined])
  })

  test.each(ERRORS)('the error in %j', (marked, error) => {
    expect(P.parse(graphql, marked.replace('^', '')).error).toMatchObject({ offset: marked.indexOf('^'), ...error })
  })

  test.each([
    ["GitHub's schema", readFileSync('node_modules/@octokit/graphql-schema/schema.graphql', 'utf8')],
    ['the introspection query', getIntrospectionQuery()],
  ])('%s', (_title, text) => {
    const wanted = reference(text).definitions
    const { definitions } = P.parseOrThrow(graphql, text)
    // Jest's own comparison takes many seconds on a tree of this size, so it only shows the first difference.
    const differing = wanted.findIndex((definition, index) => !isDeepStrictEqual(definitions[index], definition))
    expect(definitions[differing]).toStrictEqual(wanted[differing])
    expect([differing, definitions.length]).toEqual([-1, wanted.length])
  })

  test('no two nodes share an empty list', () => {
    const [a, b] = P.parseOrThrow(graphql, '{ a b }').definitions[0].selectionSet.selections
    expect(new Set([a.arguments, a.directives, b.arguments, b.directives]).size).toBe(4)
  })

  test('agrees with graphql-js on damaged documents', () => {
    const insertions = [...'{}()[]:=!$@|&"\\#.-0e \n', '"""', '...', ' on ', ' extend ', ' true ']
    const agrees = (text) => expect(P.parse(graphql, text).value).toStrictEqual(reference(text))
    fc.assert(fc.property(damaged(fc.constantFrom(...VALID), insertions), agrees), {
      seed: 1,
      numRuns: searchSize(1500),
    })
  })
})
