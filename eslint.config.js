import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import typescript from 'typescript-eslint'
import noImportCycles from './scripts/eslint/no-import-cycles.js'

/** The folders of lib/ that each may import, besides itself. */
const LAYERS = {
  core: [],
  prim: ['core'],
  regex: ['core'],
  analysis: ['core', 'regex'],
  combinators: ['core', 'prim'],
  compile: ['core', 'regex', 'analysis'],
  stream: ['core', 'regex', 'analysis'],
  search: ['core', 'prim', 'analysis'],
  parallel: ['core', 'analysis', 'compile'],
  'fp-ts': ['core', 'prim', 'combinators', 'stream'],
  tools: ['core', 'regex', 'analysis'],
  editor: ['core', 'prim', 'regex', 'analysis', 'combinators', 'compile', 'tools'],
  codemirror: ['core', 'editor'],
  playground: ['core', 'compile', 'parallel', 'tools', 'editor', 'codemirror'],
  plugin: ['core', 'regex', 'analysis', 'compile'],
  cli: [
    'core',
    'prim',
    'analysis',
    'combinators',
    'compile',
    'stream',
    'parallel',
    'tools',
    'editor',
    'playground',
    'plugin',
  ],
}

function layer([folder, allowed]) {
  const patterns = Object.keys(LAYERS)
    .filter((other) => other !== folder && !allowed.includes(other))
    .map((other) => ({ regex: `^(\\.\\./)+${other}/`, message: `lib/${folder} may not import lib/${other}.` }))
  if (folder !== 'cli' && folder !== 'plugin')
    patterns.push({ regex: '^node:', message: 'Only lib/cli and lib/plugin may import from Node.' })
  if (folder !== 'fp-ts')
    patterns.push({ regex: '^fp-ts', message: 'fp-ts is optional; only lib/fp-ts may import it.' })
  if (folder === 'combinators')
    patterns.push({
      regex: '/core/(machine/|execute)',
      message: 'Combinators are built from lib/prim, never from the machine.',
    })
  return { files: [`lib/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } }
}

/** Without a `default`, or with one that says what it takes, the type checker names each switch that lacks a new kind. */
const OPEN_DEFAULT = {
  selector:
    'SwitchStatement[discriminant.property.name=/^(kind|role)$/] > SwitchCase[test=null]:not(:has(TSSatisfiesExpression))',
  message: 'This default would hide a new kind. List the cases, or name them with `satisfies`.',
}

export default defineConfig(
  { ignores: ['dist', 'coverage', '**/.cache', 'examples/*/samples', 'tests/**/format-*/*.generated.*js'] },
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
  {
    files: ['lib/**'],
    plugins: { local: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: { 'local/no-import-cycles': 'error', 'no-restricted-syntax': ['error', OPEN_DEFAULT] },
  },
  ...Object.entries(LAYERS).map(layer),
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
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
