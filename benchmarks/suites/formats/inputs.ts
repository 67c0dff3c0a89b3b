import { readFileSync } from 'node:fs'
import { generated, packageFile, packagePath } from '../../harness/inputs.js'
import { type Random, seeded } from '../../harness/random.js'

const WORDS = 'async core derive error futures hash http json log macro net parse rand sync time util'.split(' ')

const times = (count: number, make: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => make(index))

const words = (random: Random, most: number): string[] => times(1 + random.below(most), () => random.pick(WORDS))

const SCHEMA = '@octokit/graphql-schema/schema.graphql'

export const schema = packageFile(SCHEMA, "GitHub's schema")

export const startOfSchema = generated('start.graphql', "the first definitions of GitHub's schema", () => {
  const text = readFileSync(packagePath(SCHEMA), 'utf8')
  return text.slice(0, text.lastIndexOf('\n}', 100_000) + 2)
})

export const countriesCsv = packageFile('world-countries/dist/countries.csv', 'every field quoted, in many scripts')
export const airportsCsv = packageFile('vega-datasets/data/airports.csv', 'short fields, a few of them quoted')

export const commentsCsv = generated(
  'comments.csv',
  'generated from a seed: doubled quotes, quoted line breaks and CRLF',
  () => {
    const random = seeded(2)
    const comment = (): string =>
      words(random, 20)
        .map((word) => (random.below(12) === 0 ? `""${word}""` : word))
        .join(random.pick([' ', ' ', ', ', '\n']))
    return times(4000, (id) => `${id},${random.pick(WORDS)},"${comment()}",${random.below(10000) / 100},\r\n`).join('')
  },
)

export const projectToml = packageFile('node-gyp/gyp/pyproject.toml', "a Python project's settings, with comments")
export const scriptToml = packageFile('@indic-transliteration/common_maps/roman/iso.toml', 'tables with quoted keys')

export const lockToml = generated('lock.toml', "generated from a seed, in the shape of Cargo's lock file", () => {
  const random = seeded(3)
  const name = (): string => words(random, 3).join('-')
  const entry = (): string[] => [
    '[[package]]',
    `name = "${name()}"`,
    `version = "${random.below(3)}.${random.below(30)}.${random.below(20)}"`,
    `checksum = "${times(64, () => random.pick('0123456789abcdef')).join('')}"`,
    'dependencies = [',
    ...times(random.below(8), () => ` "${name()}",`),
    ']\n\n',
  ]
  return times(800, () => entry().join('\n')).join('')
})

export const serversToml = generated(
  'servers.toml',
  'generated from a seed: numbers, dotted keys and inline tables',
  () => {
    const random = seeded(4)
    const entry = (index: number): string[] => [
      `[servers.${random.pick(WORDS)}.node${index}]`,
      `enabled = ${random.below(2) === 0} # ${words(random, 6).join(' ')}`,
      `ports = [${times(1 + random.below(5), () => `${random.below(65536)}`).join(', ')}]`,
      `limits.memory = ${1 + random.below(64)}_000_000`,
      `limits.load = ${random.below(100)}.${random.below(100)}`,
      `retry = { count = ${random.below(10)}, path = '/${words(random, 3).join('/')}' }\n\n`,
    ]
    return times(800, (index) => entry(index).join('\n')).join('')
  },
)

export const pythonFiles = [
  packageFile('node-gyp/gyp/pylib/gyp/xcodeproj_file.py', 'classes with long comments'),
  packageFile('node-gyp/gyp/pylib/gyp/generator/msvs.py', 'long functions'),
  packageFile('node-gyp/gyp/pylib/packaging/specifiers.py', 'annotated methods with docstrings'),
]
