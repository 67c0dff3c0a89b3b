import * as P from 'fourfold'
import * as F from 'fourfold/fp-ts'
import { transform } from 'fourfold/plugin'
import * as runtime from 'fourfold/runtime'

const MODULES = { fourfold: P, 'fourfold/fp-ts': F, 'fourfold/runtime': runtime }

export const HEAD = `'use strict'\nconst P = require('fourfold'), F = require('fourfold/fp-ts');\n`

/** Runs CommonJS `code`, and gives its exports. */
export function evaluate(code, modules = {}) {
  const exports = {}
  new Function('require', 'exports', code)((name) => modules[name] ?? MODULES[name], exports)
  return exports
}

/** The exports of `body`, which has `P` and `F` in scope, with the build step. */
export const staged = (body, modules?) => evaluate(transform(HEAD + body, 'grammar.cjs').code, modules)

export const unstaged = (body, modules?) => evaluate(HEAD + body, modules)
