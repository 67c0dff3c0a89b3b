// many(p)  =  [] | [a] | [a, b] | a list that grows, with the first two items held in locals.
// The first `push` makes room for 17 items, and most lists in a syntax tree have fewer than three.

import type { Writer } from '../writer.js'

export interface ListBuilder {
  /** `count` items have come before this one. */
  add(item: string, count: string): void
  /** Gives the variable that holds the list. */
  finish(count: string): string
}

export function listBuilder(w: Writer): ListBuilder {
  if (!w.env.isOn('shortLists')) {
    const list = w.bind('v', '[]')
    return { add: (item) => w.line(`${list}.push(${item})`), finish: () => list }
  }
  const [list, first, second] = [w.fresh('v'), w.fresh('first'), w.fresh('second')]
  w.line(`let ${list}, ${first}, ${second}`)
  return {
    add: (item, count) =>
      w.line(
        `if (${count} > 2) ${list}.push(${item})`,
        `else if (${count} === 0) ${first} = ${item}`,
        `else if (${count} === 1) ${second} = ${item}`,
        `else ${list} = [${first}, ${second}, ${item}]`,
      ),
    finish(count) {
      w.line(`if (${count} < 3) ${list} = ${count} === 0 ? [] : ${count} === 1 ? [${first}] : [${first}, ${second}]`)
      return list
    },
  }
}
