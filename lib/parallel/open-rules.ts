// Rules that the input can add to. They are made of `rule`, `choice` and `chain`, so the chart needs to know nothing of them.

import { GrammarError } from '../core/errors/grammar-error.js'
import { derivedFrom } from '../core/graph/ambient.js'
import { checkedFunction, checkedText, nodeOf, parserOf, sequence } from '../core/graph/build.js'
import { makeNode } from '../core/graph/kinds.js'
import type { Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { withSlot } from '../core/machine/state.js'

declare const open: unique symbol

/** A parser that `level` and `extend` accept. Called as it is, it offers all its members. */
export interface OpenRule<A, S = unknown, I = string> extends Parser<A, S, I> {
  /** Exists in the type only. */
  readonly [open]: (member: A) => A
}

/** The ways in which a member can call its own rule. */
export interface Calls<A, S = unknown, I = string> {
  /** The members of this precedence and above: the side on which an operator associates. */
  readonly same: Parser<A, S, I>
  /** The members above this precedence only. */
  readonly tighter: Parser<A, S, I>
}

/** One alternative of an open rule. */
export interface Member<A, S = unknown, I = string> {
  /** Any finite number; a higher one binds tighter. The default is 0. */
  readonly precedence?: number | undefined
  /** It is called once, when the member is first needed. */
  readonly define: (calls: Calls<A, S, I>) => Parser<A, S, I>
}

interface Alternative {
  readonly precedence: number
  readonly node: Node
}

/** `State.extensions`: what the input has added, newest first. */
interface Extension {
  readonly rule: Rule
  readonly added: Alternative
  readonly earlier: Extension | null
}

const ruleNode = (name: string | undefined, define: () => unknown): Node =>
  makeNode('rule', null, { name, define, body: null })

const readExtensions = (): Node =>
  makeNode('native', null, {
    name: 'extensions',
    consumes: 'never',
    fails: 'never',
    step(run) {
      run.stateUses++
      return run.state.extensions
    },
  })

const writeExtensions = (change: (now: Extension | null) => Extension | null): Node =>
  makeNode('native', null, {
    name: 'extend',
    consumes: 'never',
    fails: 'never',
    writesState: true,
    step(run) {
      run.stateUses++
      run.state = withSlot(run.state, 'extensions', change(run.state.extensions as Extension | null))
      return undefined
    },
  })

function checkedMembers(members: readonly Member<unknown>[]): readonly Member<unknown>[] {
  if (Array.isArray(members as unknown)) return members
  throw new GrammarError(`The function given to openRule must give an array of members, but gave ${typeof members}.`)
}

function checkedPrecedence(precedence: number): number {
  if (Number.isFinite(precedence)) return precedence
  throw new GrammarError(`A precedence must be a finite number, but is ${String(precedence)}.`)
}

/** The members of a rule under one list of extensions, and the choices that have been made of them. */
interface Version {
  readonly alternatives: readonly Alternative[]
  /** By how many members they offer. The chart shares a call only if it is of the very same node. */
  readonly choices: Map<number, Node>
}

class Rule {
  readonly whole: Node = this.offering(() => true)
  private original: Version | null = null
  private readonly versions = new WeakMap<Extension, Version>()

  constructor(
    private readonly name: string,
    private readonly members: () => readonly Member<unknown>[],
  ) {}

  /** A call of the members whose precedence passes `test`, among those that the rule has where it is called. */
  offering(test: (precedence: number) => boolean): Node {
    const known = new WeakMap<Version, Node>()
    return makeNode('chain', readExtensions(), (extensions) => {
      const version = this.versionAt(extensions as Extension | null)
      return known.get(version) ?? known.set(version, this.choiceOf(version, test)).get(version)!
    })
  }

  alternativeOf(member: Member<unknown>): Alternative {
    const define = checkedFunction(member?.define, 'The define of a member')
    const precedence = checkedPrecedence(member.precedence ?? 0)
    const same = parserOf<unknown, unknown, string>(this.offering((other) => other >= precedence))
    const tighter = parserOf<unknown, unknown, string>(this.offering((other) => other > precedence))
    return { precedence, node: ruleNode(undefined, () => define({ same, tighter })) }
  }

  private choiceOf(version: Version, test: (precedence: number) => boolean): Node {
    const alternatives = version.alternatives.filter(({ precedence }) => test(precedence)).map(({ node }) => node)
    const build = (): Node => ruleNode(this.name, () => makeNode('choice', null, { alternatives, biased: false }))
    if (!version.choices.has(alternatives.length))
      version.choices.set(alternatives.length, version === this.original ? derivedFrom(this.whole, build) : build())
    return version.choices.get(alternatives.length)!
  }

  private versionAt(extensions: Extension | null): Version {
    const added: Alternative[] = []
    let at = extensions
    for (; at !== null && !this.versions.has(at); at = at.earlier) if (at.rule === this) added.push(at.added)
    const base = at === null ? this.originalVersion() : this.versions.get(at)!
    const version =
      added.length === 0 ? base : { alternatives: [...base.alternatives, ...added.reverse()], choices: new Map() }
    if (extensions !== null) this.versions.set(extensions, version)
    return version
  }

  private originalVersion(): Version {
    return (this.original ??= derivedFrom(this.whole, () => ({
      alternatives: checkedMembers(this.members()).map((member) => this.alternativeOf(member)),
      choices: new Map(),
    })))
  }
}

const rules = /* @__PURE__ */ new WeakMap<object, Rule>()

function ruleOf(parser: object, taker: string): Rule {
  const rule = rules.get(parser)
  if (rule === undefined) throw new GrammarError(`${taker} takes a parser that openRule has given.`)
  return rule
}

/**
 * A rule whose alternatives have precedences, and which `extend` can add to during a parse. The members are defined
 * on first use, as with `rule`. Left-recursive members need `parallel` or `parseAll`.
 *
 * @example
 * const sum: P.OpenRule<number> = P.openRule('sum', () => [
 *   { precedence: 10, define: ({ same, tighter }) => P.seq(same, P.char('-'), tighter).map(([a, , b]) => a - b) },
 *   { precedence: 20, define: () => P.natural.or(P.between(P.char('('), P.char(')'), sum)) },
 * ])
 * P.parseOrThrow(P.parallel(sum), '8-4-(2-1)') // => 3
 */
export function openRule<A, S = unknown, I = string>(
  name: string,
  members: () => readonly NoInfer<Member<A, S, I>>[],
): OpenRule<A, S, I> {
  checkedText(name, 'openRule')
  // The signature vouches for the members' types; the rule itself never looks at a value.
  const rule = new Rule(name, checkedFunction(members, 'openRule') as unknown as () => Member<unknown>[])
  rules.set(rule.whole, rule)
  return parserOf<A, S, I>(rule.whole) as OpenRule<A, S, I>
}

/**
 * The members of `rule` whose precedence is `precedence` or higher, those that are added later included.
 *
 * @example
 * const term: P.OpenRule<string> = P.openRule('term', () => [
 *   { precedence: 1, define: ({ same }) => P.capture(P.seq(P.char('-'), same)) },
 *   { precedence: 2, define: () => P.letter },
 * ])
 * const primary = P.level(term, 2)
 * P.parse(primary, 'a').ok // => true
 * P.parse(primary, '-a').ok // => false
 */
export function level<A, S, I>(rule: OpenRule<A, S, I>, precedence: number): Parser<A, S, I> {
  checkedPrecedence(precedence)
  return parserOf(ruleOf(rule, 'level').offering((other) => other >= precedence))
}

/**
 * Adds `member` to `rule` for the rest of the input, or of the `scoped` parser around it. It consumes nothing.
 * The member exists only on the alternative that added it.
 *
 * @example
 * const word: P.OpenRule<string> = P.openRule('word', () => [{ define: () => P.string('a') }])
 * const declaration = P.letter.chain((letter) => P.extend(word, { define: () => P.string(letter) }))
 * P.parseOrThrow(declaration.skipThen(P.many(word)), 'bab') // => ['a', 'b']
 */
export function extend<A, S, I>(
  rule: OpenRule<A, S, I>,
  member: NoInfer<Member<A, S, I>>,
): Parser<undefined, unknown, unknown> {
  const target = ruleOf(rule, 'extend')
  const added = target.alternativeOf(member as unknown as Member<unknown>)
  // Alternatives that add the same member to the same grammar end in the same state, so they can still be merged.
  const made = new WeakMap<object, Extension>()
  return parserOf(
    writeExtensions((earlier) => {
      const key = earlier ?? target
      return made.get(key) ?? made.set(key, { rule: target, added, earlier }).get(key)!
    }),
  )
}

/**
 * Runs `parser`, and then takes away the members that it added to any open rule.
 *
 * @example
 * const word: P.OpenRule<string> = P.openRule('word', () => [{ define: () => P.string('a') }])
 * const inner = P.extend(word, { define: () => P.string('b') }).skipThen(word)
 * P.parse(P.seq(P.scoped(inner), word), 'ba').ok // => true
 * P.parse(P.seq(P.scoped(inner), word), 'bb').ok // => false
 */
export function scoped<A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> {
  const node = nodeOf(parser)
  const within = (outside: unknown): Node => sequence([node, writeExtensions(() => outside as Extension | null)], 0)
  return parserOf(makeNode('chain', readExtensions(), within))
}
