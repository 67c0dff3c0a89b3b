/** As a problem's offset: wherever the problem is pending. It lets one constant serve at every offset. */
export const HERE = -1

export interface Details {
  readonly expected: readonly string[]
  readonly message?: string | undefined
  /** Stands in for what the input holds at the offset. */
  readonly unexpected?: string | undefined
  readonly data?: unknown
}

export interface Context {
  readonly name: string
  readonly start: number
}

/**
 * Parsec's `ParseError` as a tree, so that merging is one allocation at most. Only a failed parse flattens it.
 * A problem says its own `details` and all that `first` and `second` say.
 */
export interface Problem {
  readonly offset: number
  readonly details: Details | null
  readonly first: Problem | null
  readonly second: Problem | null
  /** Unless `undefined`, it replaces what `first` expects; `null` replaces that with nothing. */
  readonly label: string | null | undefined
  readonly context: Context | null
}

const make = (
  offset: number,
  details: Details | null,
  first: Problem | null = null,
  second: Problem | null = null,
  label: Problem['label'] = undefined,
  context: Context | null = null,
): Problem => ({ offset, details, first, second, label, context })

export const problemOf = (details: Details, offset: number = HERE): Problem => make(offset, details)

export const expecting = (...expected: string[]): Problem => make(HERE, { expected })

/** A failure with nothing to say. */
export const SILENT: Problem = /* @__PURE__ */ expecting()

/** What a leaf's problem expects, if that is all that it says. */
export function expectedOnly({ details }: Problem): readonly string[] | null {
  const isPlain =
    details !== null && details.message === undefined && details.unexpected === undefined && details.data === undefined
  return isPlain ? details.expected : null
}

/** The further of two problems that are pending at one offset, or both if they tie. */
export const merge = (a: Problem, b: Problem): Problem =>
  a.offset > b.offset || a === b ? a : a.offset < b.offset ? b : make(a.offset, null, a, b)

export const movedTo = (offset: number, problem: Problem): Problem =>
  problem.offset === offset ? problem : make(offset, null, problem)

export const relabelled = (problem: Problem, label: string | null): Problem =>
  make(problem.offset, null, problem, null, label)

export const inContext = (problem: Problem, context: Context): Problem =>
  make(problem.offset, null, problem, null, undefined, context)

export interface Summary {
  /** Sorted, so that the order in which an engine met them does not show. */
  readonly expected: string[]
  readonly messages: string[]
  readonly unexpected: string | undefined
  readonly data: unknown[]
  /** Innermost first. Where merged problems differ in context, the earliest one's. */
  readonly contexts: Context[]
}

export function summarise(root: Problem): Summary {
  const expected = new Set<string>()
  const messages = new Set<string>()
  const data = new Set<unknown>()
  let unexpected: string | undefined
  const contexts: Context[] = []
  // `memo` shares subtrees, so an unchecked walk could be exponential.
  const seen = [new Set<Problem>(), new Set<Problem>()] as const
  const stack: [problem: Problem, muted: 0 | 1, contextsAbove: number][] = [[root, 0, 0]]
  for (let top; (top = stack.pop());) {
    const [problem, muted, above] = top
    if (seen[muted].has(problem)) continue
    seen[muted].add(problem)
    const { details, first, second, label, context } = problem
    // Only a context directly inside all those chosen so far joins them; -1 marks a branch off that path.
    const path = context === null ? above : above === contexts.length ? contexts.push(context) : -1
    if (details !== null) {
      if (!muted) for (const item of details.expected) expected.add(item)
      if (details.message !== undefined) messages.add(details.message)
      if (details.data !== undefined) data.add(details.data)
      unexpected ??= details.unexpected
    }
    if (typeof label === 'string' && !muted) expected.add(label)
    if (second !== null) stack.push([second, muted, path])
    if (first !== null) stack.push([first, label === undefined ? muted : 1, path])
  }
  contexts.reverse()
  return { expected: [...expected].sort(), messages: [...messages], unexpected, data: [...data], contexts }
}
