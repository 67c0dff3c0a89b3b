import { expectedOnly, type PendingError } from '../../core/errors/pending-error.js'
import { type CharSet, union } from '../../core/graph/char-set.js'
import type { Node } from '../../core/graph/node.js'
import type { Knowledge } from '../rewrite/pass.js'
import type { Support } from '../runtime/support.js'
import { HintScope } from './passes/hints.js'
import { type Lines, quoted } from './syntax.js'

/** A labelled block. It is written only if something breaks out of it. */
export interface Exit {
  readonly label: string
  isUsed: boolean
  /** What holds at every jump so far. */
  ahead: Ahead | null
}

/** What the code around a node asks of it. */
export interface Demand {
  readonly wanted: boolean
  /** For any failure. After an empty one, `i` is still where the node began. */
  readonly fail: Exit
  /** For a failure that is known to stop every choice and loop up to the end of the hint scope. */
  readonly abandon: Exit
  /** Nothing is left to do after the node, so it may return `TAIL`. */
  readonly isTail: boolean
}

/** What is known of the input at `i` while `c` holds the unit there. */
export interface Ahead {
  readonly codeUnits: CharSet
  /** The input is known to go on with this. */
  readonly text: string
}

/** Hands out the names that a function uses from outside itself. */
export interface Environment extends Knowledge {
  helper(name: keyof Support): string
  /** A value from the grammar, which reaches the code by reference. */
  value(value: unknown, prefix: string): string
  /** The value of an expression that is evaluated once. */
  constant(expression: string, prefix: string): string
  /** As `constant`, for an expression that names callees. */
  linked(expression: string, prefix: string): string
  callee(node: Node, wanted: boolean): string
}

/**
 * The body of one function as it is being written. In generated code `r` is the run, `s` its input and `n` the length
 * of that, `i` the offset, `c` the unit at the offset, `d` the depth and `h` the headroom. `u` is the run's copy of
 * a text, and `m` its length.
 */
export class Writer {
  ahead: Ahead | null = null
  hints: HintScope = new HintScope()
  /** How many inlined rules are open. */
  level = 0
  /** The most headroom that rules and do-blocks take anywhere in the function. */
  reach = 0
  locals = 0
  /** Counts the places that may change the pending error. */
  errorWrites = 0
  /** The variable that the innermost factored choice records its prefix in. */
  recording = ''
  /** The items of each tuple, by its variable. */
  readonly tuples: Map<string, readonly string[]> = new Map()
  private lines: Lines = []

  constructor(
    readonly env: Environment,
    readonly reads: 'text' | 'bytes',
    /** Writes the code of a node, and gives a name or a literal for its value. */
    readonly emit: (writer: Writer, node: Node, demand: Demand) => string,
  ) {}

  node(node: Node, demand: Demand): string {
    return this.emit(this, node, demand)
  }

  line(...lines: Lines): void {
    this.append(lines)
  }

  append(lines: Lines): void {
    for (const line of lines) this.lines.push(line)
  }

  /** The lines that `write` adds, kept apart. */
  apart(write: () => void): Lines {
    const outer = this.lines
    const inner = (this.lines = [])
    write()
    this.lines = outer
    return inner
  }

  block(head: string, write: () => void): void {
    this.line(`${head} {`, this.apart(write), '}')
  }

  when(condition: string, write: () => void): void {
    if (condition === 'true') write()
    else if (condition !== 'false') this.block(`if (${condition})`, write)
  }

  fresh(prefix: string): string {
    return `${prefix}${++this.locals}`
  }

  bind(prefix: string, expression: string, keyword: 'const' | 'let' = 'const'): string {
    const name = this.fresh(prefix)
    this.line(`${keyword} ${name} = ${expression}`)
    return name
  }

  /** A variable for a value that several branches give, or `null` if it is not wanted. */
  result(demand: Demand): string | null {
    if (!demand.wanted) return null
    const name = this.fresh('v')
    this.line(`let ${name}`)
    return name
  }

  assign(variable: string | null, value: string): void {
    if (variable !== null) this.line(`${variable} = ${value}`)
  }

  exit(prefix: string): Exit {
    return { label: this.fresh(prefix), isUsed: false, ahead: null }
  }

  jump(exit: Exit): string {
    exit.isUsed = true
    return `break ${exit.label}`
  }

  /** As `jump`, for an exit after which the code will use what it knows of `c`. */
  join(exit: Exit): string {
    const { ahead } = this
    const earlier = exit.isUsed ? exit.ahead : ahead
    exit.ahead = ahead && earlier && { codeUnits: union(ahead.codeUnits, earlier.codeUnits), text: '' }
    return this.jump(exit)
  }

  labelled(exit: Exit, lines: Lines): void {
    if (!exit.isUsed) return this.append(lines)
    this.line(`${exit.label}: {`, lines, '}')
    this.ahead = null
  }

  /** `d` as it is inside the open rules, which must leave `more` levels of headroom. */
  depth(more = 0): string {
    this.reach = Math.max(this.reach, this.level + more)
    return this.level === 0 ? 'd' : `d + ${this.level}`
  }

  expecting(expected: readonly string[]): string {
    const items = [...new Set(expected)].map(quoted)
    return this.env.constant(`${this.env.helper('expecting')}([${items.join(', ')}])`, 'expected')
  }

  error(error: PendingError): string {
    const expected = expectedOnly(error)
    return expected === null ? this.env.value(error, 'error') : this.expecting(expected)
  }

  note(error: string, offset = 'i'): string {
    this.errorWrites++
    return `${this.env.helper('note')}(r, ${offset}, ${error})`
  }

  /** Fails with `error` if the condition holds. */
  failIf(condition: string, error: () => string, exit: Exit): void {
    if (condition === 'false') return
    const failure = `${this.note(error())}; ${this.jump(exit)}`
    this.line(condition === 'true' ? failure : `if (${condition}) { ${failure} }`)
  }

  /** The statement that leaves `expected` pending at `i`. */
  hint(expected: readonly string[]): string {
    const error = this.expecting(expected)
    return this.env.isOn('hints') ? `${this.hints.add(error, () => this.fresh('hint'))} = i` : this.note(error)
  }
}
