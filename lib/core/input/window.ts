import type { Source } from './source.js'

/** `source` for a run whose offsets are less by `by`. A text then begins at `start`, as far as `^` can tell. */
export const windowOn = (source: Source, by: number, start = 0): Source => ({
  shift: source.shift + by,
  start,
  slice: (from, to) => source.slice(from + by, to + by),
  locate: (offset) => source.locate(offset + by),
  found: (offset) => source.found(offset + by),
  excerpt: (offset) => source.excerpt(offset + by),
})
