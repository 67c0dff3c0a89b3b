// The copy of a grammar that a `Watch` follows. It has a hook wherever a fork could be missed, which in most grammars
// is hardly anywhere.

import { ParserTable } from '../../compile/do-blocks/sharing.js'
import { generatingLinkers } from '../../compile/just-in-time.js'
import { PASSES } from '../../compile/options.js'
import { compiledNode } from '../../compile/runtime/engine.js'
import { derivedFrom, withAmbient } from '../../core/graph/ambient.js'
import { sequence } from '../../core/graph/build.js'
import { withBody } from '../../core/graph/copy.js'
import { makeNode, partsOf, withParts } from '../../core/graph/kinds.js'
import type { AroundNode, EngineNode, Hook, Node } from '../../core/graph/node.js'
import { type Rewriter, rewriter } from '../../core/graph/rewriter.js'
import { runOnCore } from '../../core/machine/machine.js'
import { type Outcome, PROCEED, type Run } from '../../core/machine/run.js'
import { partsOfReject } from '../filters.js'
import { factsOf, noticeChanges, whileValid } from '../grammar/knowledge.js'
import { isDepthFirst, isLongest, isTransparent, rivalsOf } from '../grammar/roles.js'
import { depthFirstToken } from '../grammar/tokens.js'
import { UNDECIDED } from './backtracking.js'
import { forksOf } from './forks.js'
import { BranchHook, RejectHook, SeparatedHook, SeparatorHook, UnwatchedHook, Use, WatchHook } from './watch.js'

const NO_RIVALS: readonly Node[] = []

const hooked = (node: Node, hook: Hook): Node => makeNode('around', node, hook)

function needsHook(branch: Node, use: number): boolean {
  if (branch.transient) return branch.match === null || (use & Use.forks) !== 0
  const { okEmpty, failEmpty } = factsOf(branch)
  const { isSingle, opensWithFork } = forksOf(branch)
  if (use & (Use.rewinds | Use.peeks)) return !isSingle
  return (okEmpty && (use & Use.forks) !== 0) || (failEmpty && opensWithFork)
}

/** What `node` does with each of its parts: the bits of `Use`, or `null` if it never goes on after their failure. */
function usesOf(node: Node): readonly (number | null)[] | null {
  if (node.kind === 'choice') {
    const { alternatives, biased } = node.data
    return alternatives.map((_, index) => (index === alternatives.length - 1 ? null : biased ? 0 : Use.forks))
  }
  if (node.kind === 'repeat') {
    const { collect, link } = node.data
    return [...(typeof collect === 'object' ? [null] : []), Use.forks, ...(link ? [Use.forks | Use.separates] : [])]
  }
  if (node.kind === 'attempt' || node.kind === 'notFollowedBy') return [Use.rewinds]
  if (node.kind === 'lookAhead') return [Use.peeks]
  // What `memo` recalls passes no hook, so it has to be settled the first time.
  return node.kind === 'around' && node.data.role === 'memo' ? [0] : null
}

/** `node`, whose parts are the watched forms of those of `original`, with hooks around the branches that need them. */
function withBranchHooks(node: Node, original: Node): Node {
  const uses = usesOf(original)
  if (uses === null) return node
  const branches = partsOf(original)
  const rivals = original.kind === 'choice' && !original.data.biased ? rivalsOf(branches) : null
  const parts = partsOf(node).map((part, index) => {
    const [branch, use] = [branches[index]!, uses[index]!]
    // The earlier ones have failed.
    const later = rivals?.[index]!.filter((rival) => branches.lastIndexOf(rival) > index) ?? NO_RIVALS
    const isWatched = later.length > 0 || (use !== null && needsHook(branch, use))
    return isWatched ? hooked(part, new BranchHook(branch, use ?? 0, later)) : part
  })
  const link = original.kind === 'repeat' && original.data.link?.role === 'trailing' ? original.data.link.node : null
  if (link !== null && needsHook(link, Use.rewinds)) {
    const [item, separator] = parts.splice(-2)
    const round = derivedFrom(original, () => sequence([link, original.inner!], 1))
    parts.push(hooked(item!, new SeparatedHook(round)), hooked(separator!, new SeparatorHook()))
  }
  return withParts(node, parts)
}

class TracedHook extends WatchHook {
  enter(): never {
    throw UNDECIDED
  }

  leave(): never {
    throw UNDECIDED
  }
}

/** The core asks about each node that it enters, and would put a hook around these again without end. */
const watchedMemos = /* @__PURE__ */ new WeakSet<Node>()

function watchedHook(node: AroundNode, original: AroundNode): Node {
  const { role } = node.data
  if (role === 'reject') return hooked(partsOf(node.inner)[1]!, new RejectHook(partsOfReject(original).rejected))
  if (role === 'memo') {
    const recalled = hooked(withBranchHooks(node, original).inner!, node.data)
    watchedMemos.add(recalled)
    return needsHook(original, Use.forks) ? hooked(recalled, new BranchHook(original, Use.forks, NO_RIVALS)) : recalled
  }
  if (isTransparent(original)) return sequence([node.inner], 0)
  // A trace is to show the run of the chart.
  return role === 'trace' ? hooked(node.inner, new TracedHook()) : node
}

function unwatched(node: Node): Node {
  const token = isLongest(node) ? depthFirstToken(node, false) : depthFirstToken(node.inner!, true)
  return hooked(node, new UnwatchedHook(token, isLongest(node)))
}

/** Whether a part of a token could mean something else if it were watched, as it is when compiled code runs out of stack. */
function mustRunUnwatched(node: Node): boolean {
  if (node.kind === 'around') return !['check', 'context', 'space'].includes(node.data.role)
  return node.kind === 'engine' ? !isDepthFirst(node) : node.kind === 'gen' || node.kind === 'chain'
}

const isOurs = (node: Node): boolean =>
  node.kind === 'around' && (node.data instanceof WatchHook || watchedMemos.has(node))

/** One level of the copy. */
function watchedNode(node: Node, original: Node): Node {
  if (isOurs(original)) return original
  if (node.kind === 'around') return watchedHook(node, original as AroundNode)
  if (node.kind !== 'engine') return withBranchHooks(node, original)
  return isTransparent(original) ? sequence([node.inner], 0) : unwatched(original)
}

class WatchedGrammars {
  /** Leaving the watch is slow, so only the parts of a token that must do so: a do-block in a comment, not every lexeme. */
  private readonly tokenCopies: Rewriter = rewriter((node, original) => {
    if (isOurs(original)) return original
    if (node.kind === 'rule') return withBody(node, (body) => withAmbient(false, null, () => this.tokenCopies(body)))
    return mustRunUnwatched(node) ? hooked(original, new UnwatchedHook(depthFirstToken(original, true), false)) : node
  })
  private readonly copies = rewriter((node, original) => {
    if (node.kind === 'rule') return withBody(node, this.copyOf)
    return isDepthFirst(original) ? this.tokenCopies(original) : watchedNode(node, original)
  })
  private readonly onCore = new WeakMap<Node, Node>()
  private readonly compiled = new WeakMap<Node, EngineNode>()
  private readonly linkers = generatingLinkers(PASSES, undefined, undefined, (node) => watchedCopyOf(node))

  readonly copyOf = (node: Node): Node => withAmbient(false, null, () => this.copies(node))

  /** The core would go on to ask about the parts of a token. */
  forCore(node: Node): Node {
    let copy = this.onCore.get(node)
    if (copy === undefined)
      this.onCore.set(node, (copy = isDepthFirst(node) ? derivedFrom(node, () => unwatched(node)) : this.copyOf(node)))
    return copy
  }

  compiledOf(node: Node): EngineNode {
    const compile = (): EngineNode => compiledNode(node, this.linkers, true, { newTable: () => new ParserTable() })
    return this.compiled.get(node) ?? this.compiled.set(node, derivedFrom(node, compile)).get(node)!
  }
}

const grammars = /* @__PURE__ */ whileValid(() => new WatchedGrammars())

function watchedCopyOf(node: Node): Node {
  noticeChanges(node)
  return grammars().copyOf(node)
}

/** For the core, and for the nodes that a parse builds. Each of their parts is asked about in turn. */
export function substitute(node: Node): Node {
  if (node.match !== null) return node
  if (node.transient) return watchedNode(node, node)
  noticeChanges(node)
  return grammars().forCore(node)
}

/** Runs `node` depth-first. The observer of `run` must be a `Watch`. */
export function runWatched(node: Node, run: Run, depth: number, isWorthCode: boolean): Outcome {
  noticeChanges(node)
  const outcome = isWorthCode ? grammars().compiledOf(node).data.run(run, depth, depth) : PROCEED
  return outcome === PROCEED ? runOnCore(node, run, depth) : outcome
}
