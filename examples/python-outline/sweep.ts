// Compares the grammar with Python's `ast` on every file of the standard library, on the core and compiled.

import { isDeepStrictEqual } from 'node:util'
import * as P from 'fourfold'
import outline from './grammar.js'
import { hasPython, standardLibrary } from './reference.js'

if (hasPython()) {
  const files = standardLibrary(1)
  for (const [engine, parser] of Object.entries({ core: outline, compiled: P.compile(outline) })) {
    let agreed = 0
    for (const { path, text, outline: wanted } of files) {
      const result = P.parse(parser, text, { source: path })
      if (result.ok && isDeepStrictEqual(result.value, wanted)) agreed++
      else console.error(result.ok ? `${path}: the outlines differ` : P.formatError(result.error))
    }
    console.log(`Python's standard library, ${engine}: ${agreed} of ${files.length} files agree with ast`)
    if (agreed === 0 || agreed < files.length) process.exitCode = 1
  }
} else console.log("Skipped Python's standard library: python3 is not installed.")
