import { generated } from '../../harness/inputs.js'
import { type Random, seeded } from '../../harness/random.js'
import { LEVELS } from './tree.js'

// Several begin as a keyword does.
const NAMES = 'count index items node result total left input format letter value x i done order buffer'.split(' ')

function programOf(random: Random): string {
  const name = (): string => random.pick(NAMES)
  const some = (most: number, make: () => string): string[] => Array.from({ length: random.below(most + 1) }, make)
  const oneOf = (...makers: (() => string)[]): string => random.pick(makers)()

  const atom = (): string =>
    oneOf(name, name, name, () => random.pick(['0', '1', '42', '3.5', '"some text"', 'true', 'nil']))
  const expression = (depth = 2): string => {
    const part = (): string => expression(depth - 1)
    const infix = (): string => `${part()} ${random.pick(LEVELS.flat())} ${part()}`
    if (depth === 0) return atom()
    return oneOf(
      atom,
      atom,
      infix,
      infix,
      () => `${name()}(${some(3, part).join(', ')})`,
      () => `${name()}.${name()}`,
      () =>
        oneOf(
          () => `${name()}[${part()}]`,
          () => `(${infix()})`,
          () => `not ${atom()}`,
          () => `[${some(2, part).join(', ')}]`,
        ),
    )
  }

  const block = (indent: string): string =>
    `{\n${[statement(`${indent}  `), ...some(3, () => statement(`${indent}  `))].join('')}${indent}}`
  const statement = (indent: string): string => {
    const simple = [
      () => `let ${name()} = ${expression()};`,
      () => `${name()} = ${expression()};`,
      () => `${name()}(${expression()});`,
      () =>
        oneOf(
          () => `return ${expression()};`,
          () => 'break;',
          () => `continue; # and so on with ${name()}`,
        ),
    ]
    const compound = [
      () => `if ${expression()} ${block(indent)}${random.below(2) ? '' : ` else ${block(indent)}`}`,
      () =>
        oneOf(
          () => `while ${expression()} ${block(indent)}`,
          () => `for ${name()} in ${expression()} ${block(indent)}`,
        ),
    ]
    return `${indent}${oneOf(...simple, ...(indent.length < 8 ? compound : []))}\n`
  }
  return Array.from({ length: 1200 }, () => `fn ${name()}(${some(3, name).join(', ')}) ${block('')}\n\n`).join('')
}

export const program = generated('program.script', 'generated from a seed: 1,200 functions', () =>
  programOf(seeded(12)),
)
