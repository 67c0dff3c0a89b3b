import { expect } from '@jest/globals'

const outline = (result) =>
  result.ok ? { value: result.value } : { offset: result.error.offset, expected: result.error.expected }

function compare(context, result, wanted) {
  const got = outline(result)
  const pass = context.equals(got, wanted)
  return { pass, message: () => context.utils.diff(wanted, got) ?? 'The result was not meant to be this one.' }
}

expect.extend({
  toSucceedWith(result, value) {
    return compare(this, result, { value })
  },
  /** Without `expected`, it checks the offset alone. */
  toFailAt(result, offset, expected) {
    return compare(this, result, { offset, expected: expected ? [...expected].sort() : expect.any(Array) })
  },
})
