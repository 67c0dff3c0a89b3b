// The loops that a possessive regular expression is lowered to.

import { firstUnits } from '../../analysis/leaf-facts.js'
import { type CharSet, intersect, subtract } from '../../core/graph/char-set.js'
import { type Pattern, startOf } from '../../regex/pattern.js'
import { ANYTHING_AHEAD, unitTest } from './conditions.js'
import { unitAt } from './passes/code-units.js'
import { type Alphabet, takeAll, takeOne } from './scanning.js'
import type { Exit, Writer } from './writer.js'

/** Matches patterns by moving the variable `at`, and leaves by an exit where they do not match. */
export class PatternWriter {
  constructor(
    private readonly w: Writer,
    private readonly at: string,
    private readonly unicode: boolean,
    /** The units that `c` can be, while it holds the one at `at`. */
    public known: CharSet | null,
  ) {}

  match(pattern: Pattern, miss: Exit): void {
    const { w } = this
    switch (pattern.kind) {
      case 'set':
        takeOne(w, this.alphabet(pattern.set), this.at, this.peek(), (condition) => {
          if (condition !== 'false') w.line(`if (${condition}) ${w.jump(miss)}`)
        })
        this.known = null
        return
      case 'seq':
        return pattern.items.forEach((item) => this.match(item, miss))
      case 'alt': {
        const done = w.exit('matched')
        const options = w.apart(() => {
          for (const option of pattern.options.slice(0, -1)) this.attempt(option, () => w.jump(done))
          this.match(pattern.options.at(-1)!, miss)
        })
        w.labelled(done, options)
        this.known = null
        return
      }
      case 'repeat':
        return this.repeat(pattern, miss)
      case 'look': {
        const start = w.bind('start', this.at)
        const found = w.bind('found', 'false', 'let')
        this.attempt(pattern.item, () => `${found} = true; ${this.at} = ${start}`)
        w.line(`if (${pattern.negated ? '' : '!'}${found}) ${w.jump(miss)}`)
        this.known = null
        return
      }
      case 'edge':
      case 'unknown':
        throw new Error(`A pattern of kind ${pattern.kind} cannot be lowered.`)
    }
  }

  private alphabet(set: CharSet): Alphabet {
    return this.unicode ? { test: set } : { codeUnits: set }
  }

  private peek(): CharSet {
    if (this.known === null) this.w.line(`c = ${unitAt(this.w, this.at)}`)
    return (this.known ??= ANYTHING_AHEAD)
  }

  /** Runs `onMatch` if the pattern matches. Where it does not, the code goes on with nothing moved. */
  private attempt(pattern: Pattern, onMatch: () => string): void {
    const { w, at } = this
    const { first, nullable } = startOf(pattern)
    const known = this.peek()
    const codeUnits = nullable ? ANYTHING_AHEAD : firstUnits(first)
    const miss = w.exit('miss')
    const start = w.fresh('start')
    w.when(unitTest(w, codeUnits, known), () => {
      this.known = intersect(known, codeUnits)
      const body = w.apart(() => {
        this.match(pattern, miss)
        w.line(onMatch())
      })
      if (miss.isUsed) w.line(`const ${start} = ${at}`)
      w.labelled(miss, body)
      if (miss.isUsed) w.line(`${at} = ${start}; c = ${unitAt(w, at)}`)
    })
    this.known = miss.isUsed ? known : subtract(known, codeUnits)
  }

  private repeat({ item, min, max }: Extract<Pattern, { kind: 'repeat' }>, miss: Exit): void {
    const { w } = this
    if (item.kind === 'set' && min <= 1 && max === Infinity) {
      if (min === 1) this.match(item, miss)
      this.peek()
      this.known = takeAll(w, this.alphabet(item.set), this.at)
      return
    }
    if (min === 0 && max === 1) {
      const done = w.exit('matched')
      w.labelled(
        done,
        w.apart(() => this.attempt(item, () => w.jump(done))),
      )
      this.known = null
      return
    }
    const count = w.bind('count', '0', 'let')
    this.known = null
    w.block(`while (${max === Infinity ? 'true' : `${count} < ${max}`})`, () => {
      this.attempt(item, () => `${count}++; continue`)
      w.line('break')
    })
    if (max !== Infinity) this.known = null
    if (min > 0) w.line(`if (${count} < ${min}) ${w.jump(miss)}`)
  }
}
