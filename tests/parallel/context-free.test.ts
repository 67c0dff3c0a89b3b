// Random context-free grammars, left recursion, empty rules and cycles included, against a brute-force search.

import fc from 'fast-check'
import * as P from 'fourfold'
import { everyTuning, plain, runs, show, valuesOf } from './support.js'

/** A grammar is a list of rules, a rule a list of productions, and a symbol a character or the number of a rule. */
const grammarsOf = (rules) => {
  const symbol = fc.oneof(fc.constantFrom('a', 'b'), fc.nat(rules - 1))
  const rule = fc.array(fc.array(symbol, { maxLength: 3 }), { minLength: 1, maxLength: 3 })
  return fc.array(rule, { minLength: rules, maxLength: rules })
}
const grammars = fc.integer({ min: 1, max: 3 }).chain(grammarsOf)
const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'a', 'b'), maxLength: 4 }), {
  minLength: 5,
  maxLength: 5,
})

/** Tries every split of every production. `open` lists the rules that are already being tried on the same span. */
function bruteForce(grammar, text, { none, one, sum, product, named }) {
  const known = new Map()
  function ofSymbol(symbol, from, to, open) {
    if (typeof symbol === 'string') return text.slice(from, to) === symbol ? named(symbol, one) : none
    if (open.includes(symbol)) return none
    const key = `${symbol} ${from} ${to} ${open}`
    const ofProduction = (symbols, index) =>
      named(`${symbol}.${index}`, ofRest(symbols, from, from, to, [...open, symbol]))
    if (!known.has(key)) known.set(key, grammar[symbol].map(ofProduction).reduce(sum))
    return known.get(key)
  }
  function ofRest([symbol, ...rest], start, from, to, open) {
    if (symbol === undefined) return from === to ? one : none
    let total = none
    for (let middle = from; middle <= to; middle++) {
      const head = ofSymbol(symbol, from, middle, from === start && middle === to ? open : [])
      total = sum(total, product(head, ofRest(rest, start, middle, to, open)))
    }
    return total
  }
  return ofSymbol(0, 0, text.length, [])
}

const COUNTING = { none: 0n, one: 1n, sum: (a, b) => a + b, product: (a, b) => a * b, named: (_name, count) => count }

const LISTING = {
  none: [],
  one: [''],
  sum: (a, b) => [...a, ...b].slice(0, 500),
  product: (a, b) => a.flatMap((x) => b.map((y) => x + y)).slice(0, 500),
  named: (name, parses) => parses.map((parse) => `(${name}${parse})`),
}

const inDoStyle = (parts) =>
  P.gen(function* () {
    const values = []
    for (const part of parts) values.push(yield* part)
    return values
  })

function parserOf(grammar, sequence = (parts) => P.seq(...parts)) {
  const partOf = (symbol) => (typeof symbol === 'string' ? P.char(symbol).map((char) => [char]) : rules[symbol])
  const rules = grammar.map((productions, number) =>
    P.rule(`R${number}`, () =>
      P.choice(
        ...productions.map((symbols, index) =>
          sequence(symbols.map(partOf)).map((xs) => [`${number}.${index}`, ...xs]),
        ),
      ),
    ),
  )
  return rules[0]
}

const countOf = (result) => (result.ok ? result.value.count : 0n)

test('counts agree with brute force', () => {
  fc.assert(
    fc.property(grammars, texts, (grammar, inputs) => {
      const parser = parserOf(grammar)
      for (const text of inputs) {
        const wanted = bruteForce(grammar, text, COUNTING)
        for (const { parseAll } of everyTuning) expect(countOf(parseAll(parser, text))).toBe(wanted)
      }
    }),
    runs(250),
  )
})

test('counts agree with brute force when productions only pass a value on', () => {
  fc.assert(
    fc.property(grammars, texts, (grammar, inputs) => {
      const partOf = (symbol) => (typeof symbol === 'string' ? P.char(symbol) : rules[symbol])
      const last = (symbols) => symbols.map(partOf).reduce((a, b) => a?.skipThen(b) ?? b, null) ?? P.succeed('')
      const rules = grammar.map((productions) => P.rule('R', () => P.choice(...productions.map(last))))
      for (const text of inputs) expect(countOf(P.parseAll(rules[0], text))).toBe(bruteForce(grammar, text, COUNTING))
    }),
    runs(300),
  )
})

test('the parses are those of brute force, and the first is the one that parallel picks', () => {
  fc.assert(
    fc.property(grammars, texts, (grammar, inputs) => {
      const parser = parserOf(grammar)
      for (const text of inputs) {
        if (bruteForce(grammar, text, COUNTING) > 200n) continue
        const parses = valuesOf(P.parseAll(parser, text))
        expect(parses.map(show).sort()).toEqual(bruteForce(grammar, text, LISTING).sort())
        for (const { parallel } of [P, plain]) expect(P.parse(parallel(parser), text).value).toEqual(parses[0])
      }
    }),
    runs(200),
  )
})

/** Whether some rule can derive itself and nothing else. */
function isCyclic(grammar) {
  const isEmpty = grammar.map(() => false)
  for (let pass = 0; pass < grammar.length; pass++)
    grammar.forEach((productions, rule) => (isEmpty[rule] = productions.some((all) => all.every((s) => isEmpty[s]))))
  const aloneIn = (symbols) =>
    symbols.filter((s, at) => typeof s === 'number' && symbols.every((other, index) => index === at || isEmpty[other]))
  return grammar.some((productions, rule) => {
    const reached = new Set(productions.flatMap(aloneIn))
    for (const other of reached) for (const next of grammar[other].flatMap(aloneIn)) reached.add(next)
    return reached.has(rule)
  })
}

test('do-blocks give the same parses in the same order, and a cycle of them ends with some', () => {
  fc.assert(
    fc.property(grammars, texts, (grammar, inputs) => {
      const [fixed, blocks] = [parserOf(grammar), parserOf(grammar, inDoStyle)]
      for (const text of inputs) {
        const counts = Array.from({ length: text.length + 1 }, (_, from) => text.slice(from))
          .flatMap((tail) => Array.from({ length: tail.length + 1 }, (_, to) => tail.slice(0, to)))
          .map((part) => bruteForce(grammar, part, COUNTING))
        if (counts.some((count) => count > 50n)) continue
        const [wanted, got] = [fixed, blocks].map((parser) => P.parseAll(parser, text))
        expect(got.ok).toBe(wanted.ok)
        if (isCyclic(grammar)) continue
        expect(valuesOf(got).map(show).sort()).toEqual(valuesOf(wanted).map(show).sort())
        expect(valuesOf(got)[0]).toEqual(valuesOf(wanted)[0])
      }
    }),
    runs(120),
  )
})

test("Leo's shortcut keeps the counts, the pick and the ambiguities of long inputs", () => {
  const long = fc.string({ unit: fc.constantFrom('a', 'a', 'a', 'a', 'a', 'b'), minLength: 12, maxLength: 18 })
  const tail = fc.tuple(fc.constantFrom(['a'], ['a'], ['b'], ['a', 'a'], []), fc.constantFrom([0], [0], [1], []))
  const rule = fc.array(
    tail.map((parts) => parts.flat()),
    { minLength: 2, maxLength: 4 },
  )
  fc.assert(
    fc.property(rule, rule, long, (first, second, text) => {
      const parser = parserOf([
        [['a', 0], ...first],
        [['b', 0], ...second],
      ])
      const [tuned, other] = [P, plain].map(({ parseAll }) => parseAll(parser, text))
      expect(countOf(tuned)).toBe(countOf(other))
      if (!tuned.ok) return
      const [[picked], [wanted]] = [tuned.value, other.value]
      expect(picked).toEqual(wanted)
      expect(tuned.value.ambiguities()).toEqual(other.value.ambiguities())
    }),
    runs(200),
  )
})
