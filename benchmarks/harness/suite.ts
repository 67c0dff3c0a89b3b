// What a file in benchmarks/suites default-exports. The file's name is the suite's name.

type Awaitable<A> = A | Promise<A>

export interface Input<I> {
  readonly name: string
  /** The name of its text, if `name` says what is done with that. */
  readonly file?: string
  /** Where it comes from and what shape it has, for the published page. */
  readonly origin: string
  /** Called in every process that needs the input, so anything slow belongs in `generated`. */
  readonly load: (settings: { readonly quick: boolean }) => Awaitable<I>
}

/** The timed work. It throws on bad input. */
export type Parse<I> = (input: I) => unknown

export interface Contestant<I> {
  /** What `--only`, the baseline and the targets call it. */
  readonly name: string
  /** What the tables call it, if not by name. */
  readonly title?: string
  /** Whether it is Fourfold, which the chart colours. */
  readonly ours?: boolean
  /** Untimed. Import the parser in here, so that no other process holds it. */
  readonly load: () => Awaitable<Parse<I>>
  /** Time a single run in each fresh process, with no warm-up, and check the value of that run. */
  readonly once?: boolean
  /** Start at most this many processes for it, because it is slow. */
  readonly rounds?: number
  readonly nodeFlags?: readonly string[]
  /** The names of the inputs it takes, if not all. */
  readonly inputs?: readonly string[]
  /** Untimed. Reduces its value to what is compared with the expected one. */
  readonly summarise?: (value: never) => unknown
  /** In place of the suite's, if its work differs on purpose. */
  readonly expected?: (input: I) => unknown
  /** In place of the suite's, if it reads another amount. */
  readonly bytes?: (input: I) => number
}

/** A bound on the ratio of two contestants, by geometric mean over the inputs that both take. */
export type Target = { readonly work: string; readonly contestant: string; readonly against: string } & (
  { readonly speedAtLeast: number } | { readonly timeAtMost: number }
)

export interface Race<I> {
  readonly inputs: readonly Input<I>[]
  readonly contestants: readonly Contestant<I>[]
  /** The contestant whose speed counts as 1. */
  readonly baseline: string
  /** The right value, or a promise of it. Prototypes, key order and undefined properties are not compared. */
  readonly expected: (input: I) => unknown
  /** The size of an input that is neither text nor bytes. */
  readonly bytes?: (input: I) => number
  /** Awkward inputs that every contestant must get right. They are not timed. */
  readonly accepts?: readonly I[]
  /** Inputs that every contestant must throw on, so that none gains by checking less. */
  readonly rejects?: readonly I[]
  readonly targets?: readonly Target[]
  /** What the table gives for each input: MB/s, the default, milliseconds, or speed against the baseline. */
  readonly unit?: 'MB/s' | 'ms' | '×'
  /** Give each input processes of its own, because they stand for different programs. */
  readonly isolate?: boolean
  /**
   * Use the baseline as the yardstick, in each contestant's own process. That shows small differences, but gives ratios
   * only, and is fair only where the two share no code that V8 tunes to its caller.
   */
  readonly paired?: boolean
  /** Rounds in a full run, if they are quick enough for more than usual. */
  readonly rounds?: number
  /** Turns in each round, if few rounds call for more than usual. */
  readonly turns?: number
}

export interface Table {
  readonly head: readonly string[]
  readonly rows: readonly (readonly string[])[]
}

export interface Verdict {
  readonly work: string
  readonly target: string
  readonly measured: string
  readonly met: boolean
}

/** Measurements that are not timings. */
export interface Figures {
  readonly tables: readonly Table[]
  readonly verdicts: readonly Verdict[]
}

export interface Suite<I = string> {
  readonly title: string
  /** Its place in the report. Suites without one come last, by name. */
  readonly order?: number
  readonly race?: Race<I>
  readonly figures?: () => Awaitable<Figures>
}
