// How an `async` run matches leaves against a tape, pausing whenever the answer lies past its end.

import { accepts, matchLeaf } from '../core/leaves.js'
import type { Leaf, LiteralNode, RegexNode, SpanNode } from '../core/node.js'
import { HERE, movedTo } from '../core/problem.js'
import { type Feed, type Outcome, Pause, type Run } from '../core/run.js'
import { STARVED } from '../core/signals.js'
import type { Source } from '../core/source.js'
import { looksBehind, OPEN_END, probedEnd, scanRegex } from './regex/partial.js'
import { LOOKBACK, type Tape } from './tape.js'
import type { TextTape } from './text-tape.js'
import { isTrail, type Scan, type Text, UNDECIDED, widthOf } from './text.js'

/** Resolves once the tape has grown or ended. `rereading` is how much the leaf will then have to read again. */
type More = (rereading?: number) => Promise<void>

/** As `matchLeaf`, but it gives `STARVED` and does not throw it. */
function tryLeaf(leaf: Leaf, run: Run, isWhole: boolean): Outcome {
  run.open = isWhole ? null : OPEN_END
  try {
    return matchLeaf(leaf, run)
  } catch (thrown) {
    if (thrown !== STARVED) throw thrown
    return STARVED
  }
}

/** Bytes and tokens lie in one growing array, so a leaf that has starved is simply run again. */
class ArrayFeed implements Feed {
  constructor(
    private readonly tape: Tape,
    private readonly more: More,
  ) {}

  match(leaf: Leaf, run: Run): Outcome {
    const { tape } = this
    run.input = tape.content()
    run.source = tape.source
    const outcome = tryLeaf(leaf, run, tape.ended)
    return outcome === STARVED ? new Pause(this.more(), () => this.match(leaf, run)) : outcome
  }
}

/** The leaves whose match may be of any length, and which must therefore not start over for each chunk. */
type Long = LiteralNode | SpanNode | RegexNode

function scanOf(leaf: Long, text: Text, start: number): Scan {
  if (leaf.kind === 'regex') return scanRegex(leaf, text, start)
  let end = start
  if (leaf.kind === 'literal') {
    const wanted = leaf.data.text
    return () => {
      for (; end < start + wanted.length; end++) {
        if (end >= text.length) return text.ended ? -1 : UNDECIDED
        if (text.unitAt(end) !== wanted.charCodeAt(end - start)) return -1
      }
      return end
    }
  }
  const { test, min } = leaf.data
  return () => {
    for (let code; end < text.length && accepts(test, (code = text.codePointAt(end)));) end += widthOf(code)
    if (end === text.length && !text.ended) return UNDECIDED
    return end - start < min ? -1 : end
  }
}

const shifted = (source: Source, by: number): Source => ({
  shift: source.shift + by,
  slice: (start, end) => source.slice(start + by, end + by),
  locate: (offset) => source.locate(offset + by),
  found: (offset) => source.found(offset + by),
  excerpt: (offset) => source.excerpt(offset + by),
})

/** How far a new window reaches past the offset. */
const REACH = 16 * LOOKBACK

/** A leaf reads one flat string, so it is shown a window on the tape, with the run's offsets shifted to match. */
class TextFeed implements Feed {
  private window = ''
  private base = 0
  private source: Source

  constructor(
    private readonly tape: TextTape,
    private readonly more: More,
  ) {
    this.source = tape
  }

  match(leaf: Leaf, run: Run): Outcome {
    const { tape } = this
    const { offset } = run
    run.source = tape
    if (tape.ended) {
      run.input = tape.content()
      return tryLeaf(leaf, run, true)
    }
    if ((this.base > 0 && offset < this.base + LOOKBACK) || offset > this.end) this.moveTo(offset)
    else if (offset === this.end && offset < tape.length) this.widen(offset)
    if (leaf.kind === 'regex') {
      // The window may begin after the text does, or before it, with a byte-order mark.
      const end =
        this.base !== tape.start && (offset < LOOKBACK || looksBehind(leaf))
          ? UNDECIDED
          : probedEnd(leaf, this.window, offset - this.base)
      if (end === UNDECIDED) return this.scan(leaf, run, scanOf(leaf, tape, offset))
      return this.conclude(leaf, run, end < 0 ? end : end + this.base)
    }
    for (;;) {
      const outcome = this.inWindow(leaf, run)
      if (outcome !== STARVED) return outcome
      if (leaf.kind === 'literal' || leaf.kind === 'span') return this.scan(leaf, run, scanOf(leaf, tape, offset))
      if (this.end === tape.length) break
      this.widen(offset)
    }
    return new Pause(this.more(tape.length - offset), () => {
      this.widen(offset)
      return this.match(leaf, run)
    })
  }

  private get end(): number {
    return this.base + this.window.length
  }

  private inWindow(leaf: Leaf, run: Run): Outcome {
    const { base } = this
    const { problem, problemAt } = run
    run.input = this.window
    run.source = this.source
    run.offset -= base
    run.problemAt = -1
    try {
      return tryLeaf(leaf, run, false)
    } finally {
      const { problem: own, problemAt: ownAt } = run
      run.source = this.tape
      run.offset += base
      run.problem = problem
      run.problemAt = problemAt
      if (ownAt >= 0) run.note(ownAt + base, own.offset === HERE ? own : movedTo(own.offset + base, own))
    }
  }

  private scan(leaf: Long, run: Run, scan: Scan): Outcome {
    const end = scan()
    return end === UNDECIDED ? new Pause(this.more(), () => this.scan(leaf, run, scan)) : this.conclude(leaf, run, end)
  }

  private conclude(leaf: Long, run: Run, end: number): Outcome {
    return end < 0 ? run.fail(leaf.data.problem) : this.tape.slice(run.offset, (run.offset = end))
  }

  private moveTo(offset: number): void {
    this.base = Math.max(0, offset - 2 * LOOKBACK)
    this.window = this.tape.slice(this.base, this.boundary(offset + REACH))
    this.source = shifted(this.tape, this.base)
  }

  /** Doubles what the window shows past `offset`. The engine copies nothing for `+=` until a leaf reads the result. */
  private widen(offset: number): void {
    const { end } = this
    if (offset - this.base > 4 * LOOKBACK) this.moveTo(offset)
    this.window += this.tape.slice(this.end, Math.max(this.end, this.boundary(end + Math.max(REACH, end - offset))))
  }

  /** The nearest offset on the tape that does not part a surrogate pair. */
  private boundary(offset: number): number {
    const { tape } = this
    if (offset >= tape.length) return tape.length
    return isTrail(tape.unitAt(offset)) && tape.codePointAt(offset - 1) > 0xffff ? offset + 1 : offset
  }
}

export const feedOf = (tape: Tape, more: More): Feed =>
  tape.kind === 'text' ? new TextFeed(tape as TextTape, more) : new ArrayFeed(tape, more)
