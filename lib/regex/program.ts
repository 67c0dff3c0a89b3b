// A regular expression as steps for `Matcher`, following the order of search that ECMAScript lays down.

import type { AST } from '@eslint-community/regexpp'
import { canBeEmpty, isSingle, type Single, sourceOf, type Syntax } from './syntax.js'

export type CodeTest = (code: number) => boolean

/** `next`, `other` and `body` are indices of steps; `slot` is the first of the registers that the step owns. */
export type Step =
  | { readonly op: 'accept' | 'reject' }
  | { readonly op: 'char'; readonly test: CodeTest; readonly backward: boolean; readonly next: number }
  /** A greedy loop over one class, which needs one entry on the stack however long it runs. */
  | { readonly op: 'star'; readonly test: CodeTest; readonly next: number }
  | { readonly op: 'fork'; readonly next: number; readonly other: number }
  /** `holds` is given the characters on either side, or -1. */
  | {
      readonly op: 'edge'
      readonly holds: (before: number, after: number) => boolean
      readonly readsAhead: boolean
      readonly next: number
    }
  | { readonly op: 'look'; readonly slot: number; readonly body: number; readonly other: number }
  | { readonly op: 'looked'; readonly slot: number; readonly negated: boolean; readonly next: number }
  /** Notes the offset in a register. */
  | { readonly op: 'mark'; readonly slot: number; readonly next: number }
  | { readonly op: 'set'; readonly slot: number; readonly value: number; readonly next: number }
  /** A group's registers: where it was entered, and the start and end of what it captured. */
  | { readonly op: 'capture'; readonly slot: number; readonly next: number }
  | { readonly op: 'recall'; readonly slot: number; readonly backward: boolean; readonly next: number }
  | Loop
  | { readonly op: 'again'; readonly loop: Loop; readonly nullable: boolean; readonly next: number }

/** Its registers: the count of rounds, and where the round began. */
interface Loop {
  readonly op: 'loop'
  readonly slot: number
  readonly min: number
  readonly max: number
  readonly greedy: boolean
  body: number
  readonly next: number
}

export interface Program {
  readonly steps: readonly Step[]
  readonly entry: number
  readonly slots: number
  readonly unicode: boolean
  /** Whether two characters are the same to a back-reference. */
  readonly alike: (a: number, b: number) => boolean
}

const ACCEPT = 0
const REJECT = 1

/** The native engine says what a class holds, so case folding and Unicode properties are its own. */
function testOf(source: string, flags: string): CodeTest {
  const alone = new RegExp(source, flags.replace('y', ''))
  const known = new Int8Array(0x100)
  const ask = (code: number): boolean => alone.test(String.fromCodePoint(code))
  return (code) => (code > 0xff ? ask(code) : (known[code] ||= ask(code) ? 1 : -1) > 0)
}

const endsLine = (code: number): boolean => code === 10 || code === 13 || code === 0x2028 || code === 0x2029

function edgeTest(edge: AST.BoundaryAssertion, flags: string): (before: number, after: number) => boolean {
  if (edge.kind === 'word') {
    const test = testOf('\\w', flags)
    const isWord = (code: number): boolean => code >= 0 && test(code)
    return (before, after) => (isWord(before) !== isWord(after)) !== edge.negate
  }
  const isLimit = (code: number): boolean => code < 0 || (flags.includes('m') && endsLine(code))
  return edge.kind === 'start' ? isLimit : (_before, after) => isLimit(after)
}

export function programOf({ pattern, flags, unicode, referenced }: Syntax): Program {
  const steps: Step[] = [{ op: 'accept' }, { op: 'reject' }]
  const add = (step: Step): number => steps.push(step) - 1
  let slots = 0
  const reserve = (count: number): number => (slots += count) - count
  const groups = new Map([...referenced].map((group) => [group, reserve(3)]))
  const testFor = (single: Single): CodeTest => testOf(sourceOf(single), flags)

  function either(alternatives: readonly AST.Alternative[], backward: boolean, next: number): number {
    const entries = alternatives.map(({ elements }) =>
      (backward ? elements : [...elements].reverse()).reduce((rest, item) => emit(item, backward, rest), next),
    )
    return entries.reduceRight((other, entry) => add({ op: 'fork', next: entry, other }))
  }

  function repeated(quantifier: AST.Quantifier, backward: boolean, after: number): number {
    const { element, min, greedy } = quantifier
    let { max } = quantifier
    let next = after
    if (isSingle(element) && greedy && max === Infinity && !backward) {
      next = add({ op: 'star', test: testFor(element), next })
      if (min <= 1) return min === 0 ? next : emit(element, backward, next)
      max = min
    }
    const loop: Loop = { op: 'loop', slot: reserve(2), min, max, greedy, body: REJECT, next }
    const head = add(loop)
    const nullable = canBeEmpty(element)
    loop.body = emit(element, backward, add({ op: 'again', loop, nullable, next: head }))
    // Each round forgets what the groups inside captured in the last.
    for (const [{ start, end }, slot] of groups)
      if (start >= element.start && end <= element.end)
        loop.body = add({ op: 'set', slot: slot + 1, value: -1, next: loop.body })
    if (nullable) loop.body = add({ op: 'mark', slot: loop.slot + 1, next: loop.body })
    return add({ op: 'set', slot: loop.slot, value: 0, next: head })
  }

  function asserted(assertion: AST.Assertion, next: number): number {
    if (!('alternatives' in assertion))
      return add({ op: 'edge', holds: edgeTest(assertion, flags), readsAhead: assertion.kind !== 'start', next })
    const slot = reserve(1)
    const looked = add({ op: 'looked', slot, negated: assertion.negate, next })
    const body = either(assertion.alternatives, assertion.kind === 'lookbehind', looked)
    return add({ op: 'look', slot, body, other: assertion.negate ? next : REJECT })
  }

  function emit(element: AST.Element, backward: boolean, next: number): number {
    if (isSingle(element)) return add({ op: 'char', test: testFor(element), backward, next })
    if (element.type === 'Quantifier') return repeated(element, backward, next)
    if (element.type === 'Assertion') return asserted(element, next)
    if (element.type === 'Backreference')
      return add({ op: 'recall', slot: groups.get(element.resolved as AST.CapturingGroup)!, backward, next })
    const slot = element.type === 'CapturingGroup' ? groups.get(element) : undefined
    if (slot === undefined) return either(element.alternatives, backward, next)
    return add({ op: 'mark', slot, next: either(element.alternatives, backward, add({ op: 'capture', slot, next })) })
  }

  const twice = flags.includes('i') ? new RegExp('^([\\s\\S])-\\1', flags.replace('y', '')) : null
  const alike = (a: number, b: number): boolean =>
    a === b || (twice !== null && twice.test(`${String.fromCodePoint(a)}-${String.fromCodePoint(b)}`))
  const entry = either(pattern.alternatives, false, ACCEPT)
  return { steps, entry, slots, unicode, alike }
}
