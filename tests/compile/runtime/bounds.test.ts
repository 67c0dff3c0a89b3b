import * as P from 'fourfold'
import { analyse } from '../../../lib/analysis/analyse.js'
import { expecting, note } from '../../../lib/compile/runtime/constants.js'
import { startRun } from '../../../lib/core/execute.js'
import { errorOf, summarise } from '../../../lib/core/errors/pending-error.js'

function reachableFrom(root) {
  const found = new Set([root])
  for (const object of found)
    for (const value of Object.values(object)) if (typeof value === 'object' && value !== null) found.add(value)
  return found
}

function merged(...errors) {
  const run = startRun('', {})
  for (const error of errors) note(run, 0, error)
  return summarise(run.error)
}

describe('a constant of generated code, which lives as long as its rule', () => {
  test('keeps a bounded number of the merges that it has been in', () => {
    const shared = expecting(['shared'])
    const meet = (others) => {
      for (let at = 0; at < others; at++)
        expect(merged(shared, expecting([`k${at}`])).expected).toEqual([`k${at}`, 'shared'])
      return reachableFrom(shared).size
    }
    const early = meet(500)
    expect(meet(500)).toBe(early)
  })

  test("keeps none of the user's data", () => {
    const [shared, data] = [expecting(['shared']), {}]
    expect(merged(shared, errorOf({ expected: [], message: 'no', data })).data).toEqual([data])
    expect(reachableFrom(shared).has(data)).toBe(false)
  })
})

test('a regex of more alternatives than a call can take as arguments has a first set', () => {
  const wide = P.regex(new RegExp('a|'.repeat(130_000) + 'c'))
  expect(analyse(wide).factsOf(wide).first).toEqual([97, 97, 99, 99])
})
