// note(offset, expected); p  =  p; note(offset, expected) if p ended or failed at offset.
//
// A hint is what a loop or an option could still have taken. Most are dropped unread by the next token, so a hint is
// only an offset in a local variable until the code leaves its scope: the function, or a node that reads or rewinds
// the pending error. Such nodes put aside what was pending before them, so outer hints may wait while they run.

export interface Hint {
  readonly variable: string
  /** The name of its constant. */
  readonly error: string
  /** It may be pending where the scope succeeds. */
  live: boolean
}

export class HintScope {
  /** One for each place that leaves a hint, in the order of the code. */
  readonly hints: Hint[] = []
  private readonly variables = new Map<string, string>()

  /** Places that expect the same share a variable, since the later offset makes the earlier one stale. */
  add(error: string, newVariable: () => string): string {
    if (!this.variables.has(error)) this.variables.set(error, newVariable())
    const variable = this.variables.get(error)!
    this.hints.push({ variable, error, live: true })
    return variable
  }

  /** The hints from `from` up to `to` are followed by input being consumed, or by a failure of the whole scope. */
  pass(from: number, to: number): void {
    for (let index = from; index < to; index++) this.hints[index]!.live = false
  }

  distinct(which: 'live' | 'all'): Hint[] {
    const hints = which === 'all' ? this.hints : this.hints.filter((hint) => hint.live)
    return [...new Map(hints.map((hint) => [hint.variable, hint])).values()]
  }
}
