import fc from 'fast-check'
import * as P from 'fourfold'
import { analyse } from '../../lib/analysis/analyse.js'
import { Does } from '../../lib/analysis/facts.js'
import { graphOf, MAX_RULES } from '../../lib/analysis/graph.js'
import { cyclesOf } from '../../lib/analysis/recursion.js'
import { contains, fromChars } from '../../lib/core/graph/char-set.js'
import { build, grammars, inputsFor, outcomeOf, pieces, runs } from '../compile/random-grammars.js'

const factsOf = (parser) => analyse(parser).factsOf(parser)

test('first sets reach through rules, options and regexes', () => {
  const term = P.rule('term', () => P.choice(P.regex(/-?[01]+/), P.seq(P.optional(P.char('~')), P.char('('), term)))
  expect(factsOf(term)).toMatchObject({ first: fromChars('-01~('), okEmpty: false, failConsumed: true })
})

test('an astral character begins with its lead surrogate', () => {
  expect(factsOf(P.oneOf('😀')).first).toEqual([0xd83d, 0xd83d])
})

test('only a node that can reach a change of state is said to write it', () => {
  expect(factsOf(P.many(P.digit.thenSkip(P.getState()))).does & Does.writeState).toBe(0)
  expect(factsOf(P.many(P.lazy(() => P.digit.thenSkip(P.setState(1))))).does & Does.writeState).not.toBe(0)
})

test('a walk of an endless grammar stops', () => {
  const endless = () => P.lazy(() => P.char('a').skipThen(endless()))
  const graph = graphOf(endless())
  expect(graph.nodes.filter((node) => node.kind === 'rule')).toHaveLength(MAX_RULES + 1)
  expect(graph.nodes.filter(graph.isUnopened)).toHaveLength(1)
})

test('rules that call one another form one cycle', () => {
  const other = P.rule('other', () => P.digit)
  const even = P.rule('even', () => P.seq(other, odd))
  const odd = P.rule('odd', () => even)
  const graph = graphOf(even)
  const names = (cycle) => cycle.flatMap((node) => (node.kind === 'rule' ? [node.data.name] : [])).sort()
  expect(cyclesOf(graph.nodes, graph.childrenOf).map(names)).toEqual([['even', 'odd']])
})

test('the core never does what the facts rule out', () => {
  fc.assert(
    fc.property(grammars, pieces, (grammar, parts) => {
      const parser = build(grammar)
      const { okEmpty, okConsumed, failEmpty, failConsumed, first, miss } = factsOf(parser)
      for (const input of inputsFor(grammar, parts)) {
        const result = outcomeOf(parser, input)
        if (result.mistake || 'partial' in result || result.errors?.length > 1) continue
        const isEmptyFailure = () => outcomeOf(parser.or(P.succeed(0)), input).ok
        expect(result.ok ? (result.end ? okConsumed : okEmpty) : isEmptyFailure() ? failEmpty : failConsumed).toBe(true)
        if (miss === null || contains(first, input === '' ? -1 : input.charCodeAt(0))) continue
        const pending = outcomeOf(parser.thenSkip(P.fail('stop')), input)
        expect(result.ok).toBe(miss.ok)
        expect(pending).toFailAt(0, miss.expected ?? [])
      }
    }),
    runs(200),
  )
})
