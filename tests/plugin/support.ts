import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { transformSync } from '@swc/core'
import fc from 'fast-check'
import * as P from 'fourfold'
import * as F from 'fourfold/fp-ts'
import { transform } from 'fourfold/plugin'
import * as runtime from 'fourfold/runtime'

const MODULES = { 'fast-check': fc, fourfold: P, 'fourfold/fp-ts': F, 'fourfold/runtime': runtime }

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

const SWC = { jsc: { target: 'es2022', parser: { syntax: 'typescript' } }, module: { type: 'commonjs' } }

function load(file, change, loaded = new Map()) {
  if (loaded.has(file)) return loaded.get(file)
  const exports = loaded.set(file, {}).get(file)
  const { code } = transformSync(change(readFileSync(file, 'utf8'), file), SWC)
  const require = (name) => MODULES[name] ?? load(join(dirname(file), name.replace(/js$/, 'ts')), change, loaded)
  new Function('require', 'exports', code)(require, exports)
  return exports
}

const example = (change) => (path) => load(join(__dirname, '../../examples', path), change).default

const stage = (source, file) => transform(source, file).code

/** The exports of a TypeScript file, with the build step or without it, whether or not Jest runs that. */
export const loadFile = (file, isStaged) => load(file, isStaged ? stage : (source) => source)

/** The default export of a file in examples/, with the build step, whether or not Jest runs that. */
export const stagedExample = example(stage)

export const unstagedExample = example((source) => source)
