// What every running function does around an engine.

import { expecting } from './errors/pending-error.js'
import { resultOf, resultOfThrow } from './errors/report.js'
import type { Input, Result } from './errors/result.js'
import { newLeaf, sequence } from './graph/build.js'
import type { Node } from './graph/node.js'
import { decode } from './input/decode.js'
import { byteSource, END_OF_INPUT, tokenSource } from './input/source.js'
import { TextSource } from './input/text-source.js'
import { matchEof } from './machine/leaves.js'
import { runOnCore } from './machine/machine.js'
import { type Recovery, Run } from './machine/run.js'
import { WANTS_TEXT } from './machine/signals.js'
import { checkedOptions, originOf, type ParseOptions } from './options.js'

export const EOF: Node = /* @__PURE__ */ newLeaf('eof', matchEof, /* @__PURE__ */ expecting(END_OF_INPUT))

export const toTheEnd = (node: Node): Node => sequence([node, EOF], 0)

/** `start` is where parsing begins: 1 after a byte-order mark. */
export function startRun(input: Input, options: ParseOptions): Run {
  if (typeof input !== 'string')
    return new Run(
      input,
      Array.isArray(input) ? tokenSource(input, options.tokens) : byteSource(input as Uint8Array),
      0,
      options,
    )
  const start = !options.keepBom && input.startsWith('\ufeff') ? 1 : 0
  return new Run(input, new TextSource(input, start, originOf(options, start)), start, options)
}

function runToResult(node: Node, run: Run): Result<unknown> {
  try {
    return resultOf(run, runOnCore(node, run))
  } catch (thrown) {
    return resultOfThrow(run, thrown)
  }
}

/** Calls `work` on the input, and again on its text if the grammar turns out to be one for text. */
export function decodingOnDemand<R>(input: Input, options: ParseOptions, work: (input: Input) => R): R | Result<never> {
  try {
    return work(input)
  } catch (thrown) {
    if (thrown !== WANTS_TEXT) throw thrown
  }
  const text = decode(input as Uint8Array, options.encoding, options.source)
  return typeof text === 'string' ? work(text) : text
}

export function execute(
  node: Node,
  given: Input,
  options: ParseOptions = {},
  codeUnits: Run['codeUnits'] = null,
): Result<unknown> {
  function runWith(input: Input, recovery: Recovery | null): Result<unknown> {
    const run = startRun(input, options)
    run.recovery = recovery
    run.codeUnits = codeUnits
    const result = runToResult(node, run)
    run.textCopy?.release()
    const retryWith = run.recovery?.retryAfter(run, result)
    return retryWith ? retryWith.fullerOf(result, runWith(input, retryWith)) : result
  }
  return decodingOnDemand(given, checkedOptions(options), (input) => runWith(input, null))
}
