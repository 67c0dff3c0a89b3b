import * as P from 'fourfold'
import { graphOf } from '../../lib/analysis/graph.js'
import { nodeOf } from '../../lib/core/graph/build.js'
import { figure, size } from '../harness/format.js'
import type { Suite } from '../harness/suite.js'
import { arithmeticGrammar, graphqlGrammar, jsonGrammar, pythonGrammar } from './engine/workloads.js'
import { TOUR } from './formats/graphql-tour.js'

type Grammar = P.Parser<unknown>

/** Linear growth has the power 1. The rest allows for longer names in a longer program. */
const MAX_POWER = 1.1
const SMALL = 40
const LARGE = 320

const word = P.capture(P.seq(P.letter, P.many(P.choice(P.letter, P.digit)))).thenSkip(P.spaces)

/** Each adds a level that uses a shared node twice, so that inlining it would double the code or repeat it. */
const LEVELS: Record<string, (below: Grammar, level: number) => Grammar> = {
  'sequences that use the level below twice': (below) => P.seq(below, P.char(','), below),
  'attempts with the level below as their prefix': (below, level) =>
    P.firstOf(P.seq(below, P.string(`+${level}`)), P.seq(below, P.string(`-${level}`))),
  'operator precedence': (below, level) =>
    P.chainl1(
      below,
      P.string(`<${level}>`).as((left: unknown) => left),
    ),
  'statements that share a token': (below, level) => below.or(P.seq(P.string(`k${level} `), word, P.many(word))),
}

function measure(name: string, grammar: Grammar): { nodes: number; bytes: number; row: string[] } {
  const nodes = graphOf(nodeOf(grammar)).nodes.length
  const bytes = Buffer.byteLength(P.generateModule(grammar))
  return { nodes, bytes, row: [name, nodes.toLocaleString('en'), size(bytes), figure(bytes / nodes)] }
}

function growth(name: string, add: (typeof LEVELS)[string]): { power: number; rows: string[][] } {
  const stacked = (levels: number): Grammar =>
    Array.from({ length: levels }).reduce<Grammar>((below, _, level) => add(below, level), word)
  const small = measure(`${SMALL} levels of ${name}`, stacked(SMALL))
  const large = measure(`${LARGE} levels of ${name}`, stacked(LARGE))
  return {
    power: Math.log(large.bytes / small.bytes) / Math.log(large.nodes / small.nodes),
    rows: [small.row, large.row],
  }
}

export default {
  title: 'Size of the generated code',
  order: 100,
  async figures() {
    const families = Object.entries(LEVELS).map(([name, add]) => growth(name, add))
    const power = Math.max(...families.map(({ power }) => power))
    const graphql = P.generateModule((await graphqlGrammar()).default, { samples: [TOUR] })
    const rows = [
      measure('JSON', (await jsonGrammar()).default).row,
      measure('Arithmetic', (await arithmeticGrammar()).default).row,
      measure('Python outline', (await pythonGrammar()).default).row,
      ['GraphQL, whose do-blocks hide its graph', '', size(Buffer.byteLength(graphql)), ''],
      ...families.flatMap(({ rows }) => rows),
    ]
    return {
      tables: [{ head: ['Grammar', 'Nodes', 'Module, not minified', 'Bytes a node'], rows }],
      verdicts: [
        {
          work: 'Code size, shared nodes included',
          target: `grows as nodes to a power ≤ ${MAX_POWER}`,
          measured: figure(power),
          met: power <= MAX_POWER,
        },
      ],
    }
  },
} satisfies Suite
