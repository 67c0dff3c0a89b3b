// The control flow of a staged block as an ordinary graph, which is what `lint` and `diagram` read.
//
// if (yield* optional(p)) A else B   is   choice(seq(p, A), B)
// while (yield* optional(p)) A       is   many(seq(p, A))
// Any other branch is a choice whose alternatives begin with a value test.

import { passes } from '../analysis/flow-facts.js'
import { sequence } from '../core/graph/build.js'
import { makeNode } from '../core/graph/kinds.js'
import type { Node, RepeatNode } from '../core/graph/node.js'
import type { Block, Flow } from '../core/graph/staged.js'
import { constantOf } from './constant-value.js'

/** Stands for a condition on a parsed value. It reads nothing, and no tool can tell whether it fails. */
const valueTest = (): Node =>
  makeNode('native', null, { name: '', consumes: 'never', fails: 'anyhow', step: () => undefined })

export const isValueTest = (node: Node): boolean => node.kind === 'native' && node.data.name === ''

/** Where a path leads: to the next statement, out of the block with this label, or to a failure. */
type Target = 'next' | number | 'failure'

/** Some parsers, and then a jump or a fork. The branches of a fork never all lead to one place. */
interface Path {
  readonly steps: readonly Node[]
  readonly end: Target | readonly Path[]
}

type If = Extract<Flow, readonly ['if', ...unknown[]]>

const jump = (end: Target, ...steps: Node[]): Path => ({ steps, end })

const after = (steps: readonly Node[], path: Path): Path => ({ steps: [...steps, ...path.steps], end: path.end })

const inRow = (steps: readonly Node[]): Node =>
  steps.length === 0 ? makeNode('succeed', null, undefined) : steps.length === 1 ? steps[0]! : sequence(steps, null)

const anyOf = (alternatives: readonly Node[]): Node =>
  alternatives.length === 1 ? alternatives[0]! : makeNode('choice', null, { alternatives, biased: true })

const repeated = (inner: Node, min: number, link: RepeatNode['data']['link']): Node =>
  makeNode('repeat', inner, { min, max: Infinity, link, collect: 'list', greedy: false })

const branchesOf = (path: Path): readonly Path[] =>
  typeof path.end === 'object' && path.steps.length === 0 ? path.end : [path]

const isTested = ({ steps }: Path): boolean => steps.length > 0 && isValueTest(steps[0]!)

const tested = (path: Path): Path => (isTested(path) ? path : after([valueTest()], path))

function fork(given: readonly Path[]): Path {
  // A branch that only rejects a value is no part of the language.
  const branches = given.flatMap(branchesOf).filter((path) => path.end !== 'failure' || !isTested(path))
  if (branches.length === 0) return jump('failure', makeNode('choice', null, { alternatives: [], biased: true }))
  const [end = 'failure', ...others] = new Set(branches.map((path) => path.end).filter((to) => to !== 'failure'))
  if (branches.length === 1) return branches[0]!
  if (others.length > 0 || typeof end === 'object') return { steps: [], end: branches }
  const isBlank = branches.every(({ steps }) => steps.every(isValueTest))
  return jump(end, isBlank ? valueTest() : anyOf(branches.map(({ steps }) => inRow(steps))))
}

/** Replaces each jump, and drops the paths for which `follow` gives `null`. Paths that were shared stay so. */
function redirected(whole: Path, follow: (target: Target) => Path | null): Path | null {
  const done = new Map<Path['end'], Path | null>()
  function visit({ steps, end }: Path): Path | null {
    if (!done.has(end)) {
      const branches = typeof end === 'object' ? end.flatMap((branch) => visit(branch) ?? []) : null
      done.set(end, branches === null ? follow(end as Target) : branches.length === 0 ? null : fork(branches))
    }
    const rest = done.get(end)!
    return rest && after(steps, rest)
  }
  return visit(whole)
}

function followedBy(first: Path, second: Path): Path {
  // As one node, so that the branches which go on to it share it.
  const rest =
    second.steps.length > 1 && typeof first.end === 'object' ? { ...second, steps: [inRow(second.steps)] } : second
  return redirected(first, (target) => (target === 'next' ? rest : jump(target)))!
}

function looped(body: Path): Path {
  const rounds = (path: Path): Path | null => redirected(path, (to) => (to === 'next' ? jump(to) : null))
  const exits = (path: Path): Path | null => redirected(path, (to) => (to === 'next' ? null : jump(to)))
  if (rounds(body) === null) return body
  const branches = typeof body.end === 'object' ? body.end : []
  const [again, leaving] = [branches.filter(({ end }) => end === 'next'), branches.filter(({ end }) => end !== 'next')]
  const round = anyOf(again.map(({ steps }) => inRow(steps)))
  if (again.length > 0 && leaving.every((path) => rounds(path) === null)) {
    const [exit] = leaving as [Path]
    if (branches.indexOf(exit) === again.length) {
      const loop =
        body.steps.length === 0
          ? repeated(round, 0, null)
          : repeated(inRow(body.steps), 1, { role: 'separator', node: round })
      return after([loop], fork(leaving))
    }
    if (branches[0] === exit && leaving.length === 1 && body.steps.length === 0 && exit.steps.length > 0)
      return {
        steps: [repeated(round, 0, { role: 'until', node: exit.steps[0]! }), ...exit.steps.slice(1)],
        end: exit.end,
      }
  }
  // The same texts, but no longer in the order in which the block decides, so the loop hangs on a value test.
  return after([repeated(inRow([valueTest(), ...rounds(body)!.steps]), 0, null), valueTest()], exits(body) ?? fork([]))
}

/** The `if` that comes in `flow` before any parser does. */
function openingTestOf(flow: Flow | undefined): If | undefined {
  if (typeof flow !== 'object') return undefined
  if (flow[0] === 'seq') return openingTestOf((flow.slice(1) as Flow[]).find((step) => step !== 'effect'))
  return flow[0] === 'block' ? openingTestOf(flow[2]) : flow[0] === 'if' ? flow : undefined
}

export interface SiteViews {
  /** The view of a parser. */
  see(parser: Node): Node
  /** The view of a site whose parser depends on a parsed value, and which comes after `before`. */
  gap(before: Node | undefined): Node
}

/** A graph that accepts what `block` does. Its values mean nothing. */
export function graphOfBlock(block: Block, { see, gap }: SiteViews): Node {
  /** For an `if` on the value of an optional parser just before it: the parser, and the branch without it. */
  const decided = new Map<If, { readonly parser: Node; readonly ifAbsent: boolean; readonly ifPresent: boolean }>()
  let latest: Node | undefined

  function decides(site: number, test: If | undefined): boolean {
    const optional = test?.[1]?.[0] === site ? block.preview(site) : null
    const alternatives = optional?.kind === 'choice' ? optional.data.alternatives : []
    const fallback = alternatives.at(-1)
    if (fallback?.kind !== 'succeed' || alternatives.length < 2) return false
    const parser = anyOf(alternatives.slice(0, -1))
    const [ifAbsent, given] = [passes(fallback.data, test![1]![1]), constantOf(parser)]
    if (given === null && !ifAbsent) return false
    decided.set(test!, { parser, ifAbsent, ifPresent: given !== null && passes(given.value, test![1]![1]) })
    return true
  }

  function readIf(test: If): Path {
    const branch = (isSo: boolean): Path => read(test[isSo ? 2 : 3])
    const optional = decided.get(test)
    if (optional !== undefined)
      return fork([after([(latest = see(optional.parser))], branch(optional.ifPresent)), branch(optional.ifAbsent)])
    const settled = test[1] && block.settled(test[1][0])
    if (settled) return branch(passes(settled.value, test[1]![1]))
    return fork([branch(false), branch(true)].flatMap(branchesOf).map(tested))
  }

  function readSite(site: number): Path {
    if (block.description.sites[site]!.fails) return fork([])
    const parser = block.preview(site)
    return jump('next', parser === null ? gap(latest) : (latest = see(parser)))
  }

  function readSequence(steps: readonly Flow[]): Path {
    let path = jump('next')
    for (const [index, step] of steps.entries()) {
      // What follows a `return` is never built.
      if (redirected(path, (to) => (to === 'next' ? jump(to) : null)) === null) break
      if (typeof step === 'number' && decides(step, openingTestOf(['seq', ...steps.slice(index + 1)]))) continue
      path = followedBy(path, read(step))
    }
    return path
  }

  function read(flow: Flow): Path {
    if (typeof flow === 'number') return readSite(flow)
    if (typeof flow === 'string') return flow === 'effect' ? jump('next') : fork([])
    switch (flow[0]) {
      case 'seq':
        return readSequence(flow.slice(1) as Flow[])
      case 'if':
        return readIf(flow)
      case 'loop':
        return looped(read(flow[1]))
      case 'block':
        return redirected(read(flow[2]), (target) => jump(target === flow[1] ? 'next' : target))!
      case 'break':
        return jump(flow[1])
    }
  }

  return inRow(read(block.description.flow).steps)
}
