import type { Parser } from 'fourfold'
import { readFileSync } from 'node:fs'
import { staged } from '../../harness/fourfold.js'
import { packagePath } from '../../harness/inputs.js'

export interface Language {
  readonly name: string
  readonly grammar: () => Promise<{ default: Parser<unknown> }>
  readonly comment: RegExp
  /** A real file, to make slips in. */
  readonly sample: () => string
  /** Real text of about this many characters. */
  readonly ofSize: (length: number) => string
  /** What follows the places where a letter may be typed. */
  readonly inWord: RegExp
}

const read = (file: string): string => readFileSync(packagePath(file), 'utf8')

const repeatedTo = (length: number, text: string): string => text.repeat(Math.max(1, Math.round(length / text.length)))

function earthquakes(length: number): string {
  const { features } = JSON.parse(read('vega-datasets/data/earthquakes.json')) as { features: unknown[] }
  const count = Math.round(length / JSON.stringify(features.slice(0, 1), null, 2).length)
  return JSON.stringify({ features: features.slice(0, count) }, null, 2)
}

const underscore = (): string => read('underscore/underscore-umd.js')
const specifiers = (): string => read('node-gyp/gyp/pylib/packaging/specifiers.py')

const ECMASCRIPT: Language = {
  name: 'ECMAScript',
  grammar: staged('examples/javascript/grammar'),
  comment: /\/\/.*|\/\*[^]*?\*\//,
  sample: underscore,
  ofSize: (length) => repeatedTo(length, `${underscore()};\n${read('jquery/src/event.js')};\n`),
  inWord: /(?<=\n\s+var \w)/g,
}

const UNSTAGED: Language = {
  ...ECMASCRIPT,
  name: 'ECMAScript, without the build step',
  grammar: () => import('../../../examples/javascript/grammar.js'),
}

const JSON_TEXT: Language = {
  name: 'JSON',
  grammar: () => import('../../../examples/json/grammar.js'),
  comment: /(?!)/,
  sample: () => earthquakes(50_000),
  ofSize: earthquakes,
  inWord: /(?<="place": ")/g,
}

const PYTHON: Language = {
  name: 'Python outline',
  grammar: () => import('../../../examples/python-outline/grammar.js'),
  comment: /#.*/,
  sample: specifiers,
  ofSize: (length) => repeatedTo(length, specifiers()),
  inWord: /(?<=\n\s+def \w)/g,
}

export const LANGUAGES = { ecmascript: ECMASCRIPT, unstaged: UNSTAGED, json: JSON_TEXT, python: PYTHON }
