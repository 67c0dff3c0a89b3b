import { compile } from '../../compile/index.js'
import { formatError } from '../../core/errors/format-error.js'
import { nodeOf, parserOf } from '../../core/graph/build.js'
import { uncompiled } from '../../core/graph/copy.js'
import type { Parser } from '../../core/graph/parser.js'
import { parse } from '../../core/parse.js'
import { parallel, parseAll } from '../../parallel/index.js'
import { jsonOf } from '../../tools/json.js'
import type { EngineName, Questions, Readings } from '../protocol.js'

/** In characters of JSON. */
const MAX_VALUE = 500_000
const MAX_READING = 2000
const ONE_LINE = 120

const MAX_LISTED = 20

/** In milliseconds. A browser's clock is coarse, so a quick parse is repeated for this long. */
const BATCH = 8
/** How long an engine is timed for, and how long the first time, when its code is not yet optimised. */
const TIMING = 40
const FIRST_TIMING = 250
/** A parse that takes longer is run only once. */
const SLOW = 1000

function shown(value: unknown, limit: number, isIndented = true): string {
  let json = ''
  for (const piece of jsonOf(value, isIndented))
    if ((json += piece).length > limit) return `${json.slice(0, limit)}\n… (the rest is not shown)`
  return json
}

/** The mean of one batch. */
function timeOf(action: () => unknown): number {
  const began = performance.now()
  for (let count = 1; ; count++) {
    action()
    const elapsed = performance.now() - began
    if (elapsed >= BATCH) return elapsed / count
  }
}

export function runnerOf(given: Parser<unknown>, state: unknown): Questions['run'] {
  const node = uncompiled(nodeOf(given))
  const core: Parser<unknown> = parserOf(node)
  const isBreadthFirst = node.kind === 'engine' && node.data.name === 'parallel'
  const parsers: Record<EngineName, Parser<unknown>> = {
    core,
    compiled: compile(core),
    parallel: isBreadthFirst ? core : parallel(core),
  }
  const warm = new Set<EngineName>()
  return (text, engine, wantsOutput) => {
    const action = () => parse(parsers[engine], text, { state })
    const began = performance.now()
    const result = action()
    // The first run may include generating code, so it counts only if there is no time for another.
    const times: number[] = []
    const first = performance.now() - began
    const end = performance.now() + (warm.has(engine) ? TIMING : FIRST_TIMING)
    while (first < SLOW && performance.now() < end) times.push(timeOf(action))
    warm.add(engine)
    const output = () =>
      result.ok
        ? shown(result.value, MAX_VALUE)
        : result.errors
            .slice(0, MAX_LISTED)
            .map((error) => formatError(error))
            .join('\n\n')
    return {
      ok: result.ok,
      milliseconds: times.length === 0 ? first : Math.min(...times),
      output: wantsOutput ? output() : '',
      isBreadthFirst,
    }
  }
}

export function readingsOf(parser: Parser<unknown>, text: string, state: unknown): Readings {
  const result = parseAll(parser, text, { state })
  if (!result.ok) return { count: 0n, places: [], values: [formatError(result.error)] }
  const values: string[] = []
  for (const value of result.value) {
    const line = shown(value, ONE_LINE, false)
    if (values.push(line.length <= ONE_LINE ? line : shown(value, MAX_READING)) === MAX_LISTED) break
  }
  const places = result.value
    .ambiguities()
    .slice(0, MAX_LISTED)
    .map(({ rule, start, end, readings }) => ({ rule, readings, line: start.line, from: start.offset, to: end.offset }))
  return { count: result.value.count, places, values }
}
