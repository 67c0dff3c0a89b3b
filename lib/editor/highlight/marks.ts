// A parse keeps no tokens, since every edit would pay for them. They are found by parsing again with a probe, which
// reads only the part on view: the table lets it skip the rest.

import { deepCopier } from '../../core/graph/copy.js'
import { sequence } from '../../core/graph/build.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { Hook, Native, Node, SeqNode, Tracer } from '../../core/graph/node.js'
import { FAIL, PROCEED, type Run } from '../../core/machine/run.js'
import { Abort } from '../../core/machine/signals.js'
import type { Grammar, Reading } from '../grammar.js'
import type { Match } from '../matches/match.js'
import { recorderOf } from '../matches/recorder.js'
import { hooked, settled, settledCopy, substituting, substitution } from '../matches/substitute.js'
import { opensComment } from './kinds.js'

export interface Range {
  readonly from: number
  readonly to: number
}

/** What a node is to highlighting. */
export type Role =
  | { readonly type: 'literal' | 'characters' | 'keyword' | 'identifier' | 'token' | 'space' | 'lineComment' | 'block' }
  | { readonly type: 'regex'; readonly sticky: RegExp }
  | { readonly type: 'rule' | 'label'; readonly name: string }

/** A node has matched. Marks are in the order in which they ended, and include those of alternatives that failed later. */
export interface Mark extends Range {
  readonly role: Role
}

/** Past the view only the ends of folds matter, and a grammar that reuses nothing would be read to its end for them. */
const MAX_MARKS_PAST_VIEW = 10_000

function roleOf(node: Node): Role | undefined {
  if (node.kind === 'literal') return { type: 'literal' }
  if (node.kind === 'char' || node.kind === 'span') return { type: 'characters' }
  if (node.kind === 'regex') return { type: 'regex', sticky: node.data.sticky }
  // The one with a guard is `stringIgnoreCase`.
  if (node.kind === 'native')
    return node.data.consumes === 'never' ? undefined : { type: node.data.guard ? 'literal' : 'characters' }
  if (node.kind === 'gen') return { type: 'block' }
  if (node.kind === 'around') return node.data.role === 'context' ? { type: 'label', name: node.data.name } : undefined
  if (node.kind === 'seq') {
    const [first, second, third] = node.data.items
    const isComment = first?.kind === 'literal' && opensComment(first.data.text) && second?.kind === 'span' && !third
    return isComment ? { type: 'lineComment' } : undefined
  }
  if (node.kind !== 'label') return undefined
  if (node.data !== null) return { type: 'label', name: node.data }
  // That is how `whiteSpace` skips comments.
  return node.inner.kind === 'repeat' && node.inner.data.collect === 'nothing' ? { type: 'space' } : undefined
}

export class Marker {
  private marks: Mark[] = []
  private text = ''
  private view: Range = { from: 0, to: 0 }
  private pastView = 0

  constructor(private readonly grammar: Grammar) {}

  /** The marks from the start of the first range on. Between the ranges and after them, many are missing. */
  marksIn({ text, table }: Reading, ranges: readonly Range[]): Mark[] {
    this.text = text
    this.view = { from: ranges[0]!.from, to: ranges.at(-1)!.to }
    this.pastView = 0
    const marks: Mark[] = (this.marks = [])
    const cut = ranges.reduce((rest, { from, to }) => rest.edited(from, to, to - from), table)
    this.grammar.read(text, cut, this.probe)
    return marks
  }

  private readonly probe = substituting((node) => {
    if (node.kind === 'engine' && node.data.name === 'parallel') return this.breadthFirst(node)
    const replacement = substitution(node, node)
    const marked = this.marked(node, () => (replacement === node ? settledCopy(node) : replacement))
    return marked === undefined ? replacement : settled(marked)
  })

  /** The chart asks no probe, so it gets a copy of its grammar. */
  private readonly markedThroughout = deepCopier((node) => this.marked(node, () => node) ?? node)

  /** A rule may match in a reading that comes to nothing, so its marks are taken from the reading that was chosen. */
  private breadthFirst(node: Node): Node {
    return hooked(substitution(this.markedThroughout(node), node), {
      leave: (run, _mark, outcome) => {
        if (outcome === FAIL) return FAIL
        const { length } = this.marks
        const rules: Mark[] = []
        for (
          let stack = [recorderOf(run).stack[run.state.matches - 1]!], top: Match | undefined;
          (top = stack.pop());
        ) {
          const { key, start: from, children } = top
          if (key !== null) rules.push({ role: { type: 'rule', name: key.name }, from, to: from + top.length })
          for (const child of typeof children === 'function' ? children() : children) stack.push(child)
        }
        // Finding them ran the marked copy again.
        this.marks.length = length
        for (const rule of rules.reverse()) if (rule.to > this.view.from) this.marks.push(rule)
        return outcome
      },
    })
  }

  /** `runner` gives what is to run in place of `node`. */
  private marked(node: Node, runner: () => Node): Node | undefined {
    if (node.kind === 'rule')
      return node.data.name === undefined ? undefined : this.watched(runner(), { type: 'rule', name: node.data.name })
    if (node.kind === 'native' && node.data.endOfToken !== undefined) return this.member(node.data, runner())
    if (node.kind !== 'engine') {
      const role = roleOf(node)
      return role && this.watched(runner(), role)
    }
    const { data, inner } = node
    if (data.isLexeme) {
      const [token, space] = (inner as SeqNode).data.items
      const parts = [this.watched(token!, { type: 'token' }, true), this.watched(space!, { type: 'space' })]
      return makeNode('engine', sequence(parts, 0), data)
    }
    if (data.wordPart === undefined) return undefined
    let label = inner
    while (label.kind === 'around') label = label.inner
    return makeNode(
      'engine',
      this.watched(inner, { type: label.data === 'identifier' ? 'identifier' : 'keyword' }, true),
      data,
    )
  }

  /** A member of a token group is named by its literal in quotes, or by its pattern's name. */
  private member({ name, endOfToken }: Native, runner: Node): Node {
    const roles: Role[] = name.startsWith('"')
      ? [{ type: 'literal' }]
      : [{ type: 'characters' }, { type: 'label', name }]
    return this.reporting(runner, (run, from, to) => {
      if (to <= this.view.from) return
      const end = endOfToken!(run, from)
      for (const role of roles) this.add(run, role, from, end)
      this.add(run, { type: 'characters' }, end, to)
      this.add(run, { type: 'space' }, end, to)
    })
  }

  private watched(node: Node, role: Role, isToken = false): Node {
    return this.reporting(node, (run, from, to) => this.add(run, role, from, to), isToken)
  }

  /** A token that fails takes back its marks, since breadth-first it may be tried after the one that matches. */
  private reporting(node: Node, matched: Tracer['matched'], isToken = false): Node {
    const hook: Hook = {
      role: 'trace',
      skippable: true,
      enter: (_run, mark) => ((mark.held = this.marks.length), PROCEED),
      leave: (run, mark, outcome) => {
        if (outcome !== FAIL) matched(run, mark.offset, run.offset)
        else if (isToken) this.marks.length = mark.held as number
        return outcome
      },
      parallel: { entered() {}, matched },
    }
    return settled(makeNode('around', node, hook))
  }

  private add(run: Run, role: Role, from: number, to: number): void {
    if (from === to || to <= this.view.from || run.input !== this.text) return
    if (from <= this.view.to || ++this.pastView <= MAX_MARKS_PAST_VIEW) this.marks.push({ role, from, to })
    // The chart, which runs unobserved, has to finish before it knows its rules.
    else if (run.observer !== null) throw new Abort('past the view', from)
  }
}
