import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import typescript from 'typescript-eslint'

/** The folders of lib/ that each may import, besides itself. */
const LAYERS = {
  core: [],
  prim: ['core'],
  analysis: ['core'],
  combinators: ['core', 'prim'],
  compile: ['core', 'analysis'],
  stream: ['core', 'analysis'],
  parallel: ['core', 'analysis', 'compile'],
  'fp-ts': ['core', 'prim', 'combinators', 'stream'],
  tools: ['core', 'analysis'],
  cli: ['core', 'prim', 'analysis', 'combinators', 'compile', 'stream', 'parallel', 'tools'],
}

const MACHINE = 'machine|frame|sequencing|choosing|backtracking|delegating|repetition|leaves|marks|nesting|execute|run'

function layer([folder, allowed]) {
  const patterns = Object.keys(LAYERS)
    .filter((other) => other !== folder && !allowed.includes(other))
    .map((other) => ({ regex: `^(\\.\\./)+${other}/`, message: `lib/${folder} may not import lib/${other}.` }))
  if (folder !== 'cli') patterns.push({ regex: '^node:', message: 'Only lib/cli may import from Node.' })
  if (folder !== 'fp-ts')
    patterns.push({ regex: '^fp-ts', message: 'fp-ts is optional; only lib/fp-ts may import it.' })
  if (folder === 'combinators')
    patterns.push({
      regex: `/core/(${MACHINE})\\.js$`,
      message: 'Combinators are built from lib/prim, never from the machine.',
    })
  return { files: [`lib/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

export default defineConfig(
  { ignores: ['dist', 'coverage', '**/.cache'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['lib/**', 'examples/**/*.ts', 'benchmarks/**/*.ts', 'scripts/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  ...Object.entries(LAYERS).map(layer),
  {
    files: ['examples/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(\\.\\./)+(lib|dist)/', message: 'Import the package by its name.' }] },
      ],
    },
  },
)
