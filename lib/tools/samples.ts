// Finds out where do-blocks and `chain` lead by parsing sample inputs.

import { GrammarError } from '../core/errors/grammar-error.js'
import type { Input } from '../core/errors/result.js'
import { execute, toTheEnd } from '../core/execute.js'
import { makeNode, partsOf } from '../core/graph/kinds.js'
import type { GenNode, Node } from '../core/graph/node.js'
import type { Rewriter } from '../core/graph/rewriter.js'
import { blockOf } from '../core/graph/staged.js'
import { grammarCopier, intercepting, uncompiled, withBody } from '../core/graph/copy.js'
import { shapeOf } from './shape.js'

/**
 * Inputs that let a tool see further into a grammar's do-blocks.
 *
 * @example
 * import { diagram, type SampleOptions } from 'fourfold/tools'
 * const pair = P.gen(function* () {
 *   return [yield* P.digit, yield* P.rule('unit', () => P.letter)]
 * })
 * const options: SampleOptions = { samples: ['1m'] }
 * diagram(pair, options).includes('unit') // => true
 */
export interface SampleOptions {
  /** Each is parsed once, to discover the parsers that do-blocks and `chain` reach. */
  readonly samples?: readonly Input[] | undefined
  /** The initial user state for the samples. */
  readonly state?: unknown
}

/** For each different run of one do-block or `chain`, the parsers that it went through. */
export type Paths = readonly (readonly Node[])[]

const MAX_PATHS = 48
const MAX_KEY_PARTS = 64

/** So that the runs of a staged helper are recorded as its own. */
function withHelpersApart(node: GenNode): Node {
  const block = blockOf(node)
  return block === undefined ? node : makeNode('gen', null, () => block.startWithHelpersApart())
}

/** For each do-block and `chain` that the samples reach, its runs that came to an end or to a rejection. */
export function pathsOf(grammar: Node, { samples = [], state }: SampleOptions): Pick<Map<Node, Paths>, 'get'> {
  // A string would pass for a list of one-character samples.
  if (!Array.isArray(samples as unknown)) throw new GrammarError('samples must be an array of inputs.')
  const found = new WeakMap<Node, Map<string, readonly Node[]>>()
  const numbers = new Map<string, number>()
  const numbered = (key: string): number => numbers.get(key) ?? numbers.set(key, numbers.size).get(key)!
  // What a do-block builds is new on every run, so it is known by its shape, its name or the paths that it took.
  const keyOf = (step: Node): number => {
    const keys: unknown[] = []
    for (const stack = [step]; stack.length > 0 && keys.length < MAX_KEY_PARTS;) {
      const node = stack.pop()!
      const parts = node.transient ? partsOf(node) : []
      if (!node.transient || !(parts.length > 0 || node.kind === 'gen' || node.kind === 'rule'))
        keys.push(shapeOf(node))
      else keys.push([node.kind, node.kind === 'rule' && node.data.name, [...(found.get(node)?.keys() ?? [])]])
      for (const part of parts) stack.push(part)
    }
    return numbered(JSON.stringify(keys))
  }
  const record = (owner: Node, path: readonly Node[]): void => {
    const paths = found.get(owner) ?? found.set(owner, new Map()).get(owner)!
    const key = path.map(keyOf).join()
    if (paths.size < MAX_PATHS && !paths.has(key)) paths.set(key, path)
  }
  /** The last run of each do-block. */
  const latest = new Map<Node, readonly Node[]>()
  const copy: Rewriter = grammarCopier((node, original) => {
    if (node.kind === 'rule') return withBody(node, copy)
    if (node.kind === 'engine') return uncompiled(node)
    if (node.kind !== 'gen')
      return intercepting(node, () => (next) => {
        record(original, [next])
        return copy(next)
      })
    return makeNode('gen', null, () => {
      const path: Node[] = []
      const recording = intercepting(withHelpersApart(node), () => (next) => {
        path.push(next)
        return copy(next)
      }) as typeof node
      const block = recording.data()
      latest.set(original, path)
      return {
        next(answer) {
          const step = block.next(answer)
          if (step.done) record(original, path)
          return step
        },
      }
    })
  })
  for (const sample of samples) {
    let isAccepted = false
    try {
      isAccepted = execute(toTheEnd(copy(grammar)), sample, { state }).ok
    } catch (error) {
      // What the sample has reached so far is where to look for this mistake.
      if ((error as Error | null)?.name !== 'GrammarError') throw error
    }
    if (!isAccepted) for (const [block, path] of latest) record(block, path)
    latest.clear()
  }
  return { get: (node) => (found.has(node) ? [...found.get(node)!.values()] : undefined) }
}
