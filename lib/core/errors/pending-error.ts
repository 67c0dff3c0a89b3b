/** As an error's offset: wherever the error is pending. It lets one constant serve at every offset. */
export const HERE = -1

export interface Details {
  readonly expected: readonly string[]
  readonly message?: string | undefined
  /** Stands in for what the input holds at the offset. */
  readonly unexpected?: string | undefined
  readonly data?: unknown
  /** If a value was read and then turned down: where it ends. */
  readonly valueEnd?: number | undefined
}

export interface Context {
  readonly name: string
  readonly start: number
}

/**
 * Parsec's `ParseError` as a tree, so that merging is one allocation at most. Only a failed parse flattens it.
 * An error says its own `details` and all that `first` and `second` say.
 */
export interface PendingError {
  readonly offset: number
  readonly details: Details | null
  readonly first: PendingError | null
  readonly second: PendingError | null
  /** Unless `undefined`, it replaces what `first` expects; `null` replaces that with nothing. */
  readonly label: string | null | undefined
  readonly context: Context | null
}

const make = (
  offset: number,
  details: Details | null,
  first: PendingError | null = null,
  second: PendingError | null = null,
  label: PendingError['label'] = undefined,
  context: Context | null = null,
): PendingError => ({ offset, details, first, second, label, context })

export const errorOf = (details: Details, offset: number = HERE): PendingError => make(offset, details)

export const expecting = (...expected: string[]): PendingError => make(HERE, { expected })

/** A failure with nothing to say. */
export const SILENT: PendingError = /* @__PURE__ */ expecting()

/** What a leaf's error expects, if that is all that it says. */
export function expectedOnly({ details }: PendingError): readonly string[] | null {
  const isPlain =
    details !== null && details.message === undefined && details.unexpected === undefined && details.data === undefined
  return isPlain ? details.expected : null
}

/** The further of two errors that are pending at one offset, or both if they tie. */
export const merge = (a: PendingError, b: PendingError): PendingError =>
  a.offset > b.offset || a === b ? a : a.offset < b.offset ? b : make(a.offset, null, a, b)

export const movedTo = (offset: number, error: PendingError): PendingError =>
  error.offset === offset ? error : make(offset, null, error)

export const relabelled = (error: PendingError, label: string | null): PendingError =>
  make(error.offset, null, error, null, label)

export const inContext = (error: PendingError, context: Context): PendingError =>
  make(error.offset, null, error, null, undefined, context)

export interface Summary {
  /** Sorted, so that the order in which an engine met them does not show. */
  readonly expected: string[]
  readonly messages: string[]
  readonly unexpected: string | undefined
  readonly data: unknown[]
  /** Innermost first. Where merged errors differ in context, the earliest one's. */
  readonly contexts: Context[]
}

export function summarise(root: PendingError): Summary {
  const expected = new Set<string>()
  const messages = new Set<string>()
  const data = new Set<unknown>()
  let unexpected: string | undefined
  const contexts: Context[] = []
  // `memo` shares subtrees, so an unchecked walk could be exponential.
  const seen = [new Set<PendingError>(), new Set<PendingError>()] as const
  const stack: [error: PendingError, muted: 0 | 1, contextsAbove: number][] = [[root, 0, 0]]
  for (let top; (top = stack.pop());) {
    const [error, muted, above] = top
    if (seen[muted].has(error)) continue
    seen[muted].add(error)
    const { details, first, second, label, context } = error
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
  return {
    expected: [...expected].sort(),
    messages: [...messages],
    unexpected,
    data: [...data],
    contexts: contexts.reverse(),
  }
}
