import type { Input, Result } from '../../core/errors/result.js'
import { execute, toTheEnd } from '../../core/execute.js'
import { nodeOf } from '../../core/graph/build.js'
import type { Node } from '../../core/graph/node.js'
import type { Parser } from '../../core/graph/parser.js'
import { FAIL, type Run } from '../../core/machine/run.js'
import type { InputFor, OptionsFor, ParseOptions } from '../../core/options.js'
import { watched } from './watch.js'

/**
 * What one named rule did in a parse. Input counts for the innermost named rule that consumed it, in the units of
 * an offset. A rule that runs breadth-first has only `calls`.
 *
 * @example
 * import { profile, type RuleProfile } from 'fourfold/tools'
 * const rules: RuleProfile[] = profile(P.rule('word', () => P.many1(P.letter)), 'hi').rules
 * rules // => [{ rule: 'word', calls: 1, failures: 0, read: 2, reread: 0 }]
 */
export interface RuleProfile {
  /** `undefined` stands for whatever is outside every named rule. */
  readonly rule: string | undefined
  readonly calls: number
  readonly failures: number
  readonly read: number
  /** The part of `read` that the parse had consumed before, and then gone back over. */
  readonly reread: number
}

type Counts = { -readonly [Key in keyof RuleProfile]: RuleProfile[Key] }

/** A copy of `root`, and the counts of all its runs so far. */
export function profiled(root: Node): { readonly node: Node; rules(): RuleProfile[] } {
  const counts = new Map<string | undefined, Counts>()
  const countsOf = (rule: string | undefined): Counts =>
    counts.get(rule) ?? counts.set(rule, { rule, calls: 0, failures: 0, read: 0, reread: 0 }).get(rule)!
  const runs = new WeakMap<Run, { readonly open: string[]; furthest: number }>()
  let lastKind: Run['kind'] | undefined
  const progressOf = (run: Run) => {
    // A text grammar that is given bytes starts again once they are decoded, and its false start is no work of its own.
    if (lastKind === 'bytes' && run.kind === 'text') counts.clear()
    lastKind = run.kind
    return runs.get(run) ?? runs.set(run, { open: [], furthest: 0 }).get(run)!
  }
  const node = watched(root, {
    enter(run, rule) {
      progressOf(run).open.push(rule)
      countsOf(rule).calls++
    },
    leave(run, rule, _start, outcome) {
      if (outcome === FAIL) countsOf(rule).failures++
      progressOf(run).open.pop()
    },
    enterParallel(run, rule) {
      progressOf(run)
      countsOf(rule).calls++
    },
    matchParallel() {},
    read(run, start) {
      const progress = progressOf(run)
      const own = countsOf(progress.open.at(-1))
      own.read += run.offset - start
      own.reread += Math.max(0, Math.min(run.offset, progress.furthest) - start)
      progress.furthest = Math.max(progress.furthest, run.offset)
    },
  })
  return { node, rules: () => [...counts.values()].sort((a, b) => b.reread - a.reread || b.calls - a.calls) }
}

/**
 * Runs `parse` and counts what each named rule does. The rules that read the most input again come first.
 *
 * @example
 * import { profile } from 'fourfold/tools'
 * const number = P.rule('number', () => P.regex(/\d+/))
 * const { rules } = profile(P.firstOf(P.seq(number, P.char('%')), number), '100')
 * rules // => [{ rule: 'number', calls: 2, failures: 0, read: 6, reread: 3 }]
 */
export function profile<A, S, I>(
  parser: Parser<A, S, I>,
  input: NoInfer<InputFor<I>>,
  ...options: NoInfer<OptionsFor<S, ParseOptions<S, I>>>
): { readonly result: Result<A, S>; readonly rules: RuleProfile[] }
export function profile(
  parser: unknown,
  input: Input,
  options: ParseOptions = {},
): { readonly result: Result<unknown>; readonly rules: RuleProfile[] } {
  const { node, rules } = profiled(nodeOf(parser))
  return { result: execute(toTheEnd(node), input, options), rules: rules() }
}
