// The code for the markers of `rewrite/factoring.ts`.

import type { ChoiceNode, Node } from '../../core/graph/node.js'
import { emitChoice } from './choices.js'
import { KEEP_ALL, scoped } from './scopes.js'
import type { Demand, Writer } from './writer.js'

const REGISTERS = ['error', 'errorAt', 'state'] as const

export function emitFactored(w: Writer, choice: ChoiceNode, demand: Demand): string {
  const outer = w.recording
  const name = (w.recording = w.fresh('prefix'))
  w.locals += REGISTERS.length + 1
  w.line(`let ${[name, `${name}End`, ...REGISTERS.map((register) => `${name}_${register}`)].join(', ')}`)
  const value = emitChoice(w, choice, demand, false)
  w.recording = outer
  return value
}

export function emitRecord(w: Writer, prefix: Node, demand: Demand): string {
  const name = w.recording
  const record = (outcome: string): void =>
    w.line(
      `${name} = ${outcome}; ${name}End = i`,
      REGISTERS.map((register) => `${name}_${register} = r.${register}`).join('; '),
    )
  scoped(
    w,
    { wanted: true, isTail: false },
    {
      body: (inside) => w.node(prefix, inside),
      keepsHints: KEEP_ALL,
      onSuccess: record,
      onFailure() {
        record(w.env.helper('FAIL'))
        w.line(w.jump(demand.fail))
      },
    },
  )
  return name
}

export function emitReplay(w: Writer, demand: Demand): string {
  const name = w.recording
  const hasFailed = `${name} === ${w.env.helper('FAIL')}`
  w.line(
    // An empty failure has been noted already, and the errors of earlier alternatives must stay.
    `if (${hasFailed} && ${name}_errorAt === i) ${w.jump(demand.fail)}`,
    REGISTERS.map((register) => `r.${register} = ${name}_${register}`).join('; '),
    `if (${hasFailed}) ${w.jump(demand.fail)}`,
    `i = ${name}End`,
  )
  w.errorWrites++
  w.ahead = null
  return name
}
