import { GrammarError } from '../errors/grammar-error.js'
import type { Node } from '../graph/node.js'
import type { Frame } from './frame.js'
import type { Run } from './run.js'
import { Abort } from './signals.js'
import { sameState } from './state.js'

const FIRST_CHECKPOINT = 2048

/**
 * The depth up to which an engine may keep its rules off the core's frames. Left recursion is looked for only among
 * deeper ones, so every engine finds it at the same moment, and no rule pays for the search on its way in.
 */
export const uncheckedDepth = (run: Run): number => Math.floor(Math.min(run.maxDepth, FIRST_CHECKPOINT) / 2)

export const tooDeep = (maxDepth: number, offset: number): Abort =>
  new Abort(`nesting is deeper than ${maxDepth} levels (the maxDepth option)`, offset)

const nameOf = (node: Node): string | undefined => (node.kind === 'rule' ? node.data.name : undefined)

/** The name of the innermost named rule around `frame`. */
export function enclosingRule(frame: Frame): string | undefined {
  for (let at = frame; at !== null; at = at.parent)
    if (at.index === OPEN && nameOf(at.node) !== undefined) return nameOf(at.node)
  return undefined
}

/** As the `index` of a frame: it is an open rule or do-block. */
const OPEN = -1

function checkLeftRecursion(top: Frame, isLastChance: boolean): void {
  const open = new Set<Node>()
  let frame = top
  for (; frame !== null && frame.depth > top.depth / 2; frame = frame.parent) {
    if (frame.offset !== top.offset) return
    if (frame.index !== OPEN) continue
    if (!sameState(frame.state, top.state)) return
    if (open.has(frame.node)) throw leftRecursion(open)
    open.add(frame.node)
  }
  // A function that builds a fresh do-block on each call recurses without ever repeating a node.
  if (isLastChance && top.depth > FIRST_CHECKPOINT) throw leftRecursion(open)
}

function leftRecursion(cycle: Set<Node>): GrammarError {
  const names = [...new Set([...cycle].map(nameOf))].filter((name) => name !== undefined).sort()
  const where =
    names.length === 0 ? 'a parser without a name' : `rule ${names.map((name) => JSON.stringify(name)).join(', ')}`
  return new GrammarError(
    `Left recursion in ${where}: it calls itself before consuming input. ` +
      'Rewrite it with chainl1 or an operator table, or wrap it in parallel().',
  )
}

/** Counts `frame` as one more level of nesting, which has consumed input and so cannot be left recursion. */
export function descend(run: Run, frame: Frame): Frame {
  if (++frame.depth > run.maxDepth) throw tooDeep(run.maxDepth, run.offset)
  return frame
}

/** Counts `frame` as one more open rule or do-block. */
export function deepen<F extends Frame>(run: Run, frame: F): F {
  frame.index = OPEN
  const depth = ++frame.depth
  const isTooDeep = depth > run.maxDepth
  if (isTooDeep || (depth >= FIRST_CHECKPOINT && (depth & (depth - 1)) === 0)) checkLeftRecursion(frame, isTooDeep)
  if (isTooDeep) throw tooDeep(run.maxDepth, run.offset)
  return frame
}
