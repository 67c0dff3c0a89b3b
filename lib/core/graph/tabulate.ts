import type { CharSet } from './char-set.js'

/** What a pure predicate says of the first few codes. */
export interface Table {
  readonly accepted: CharSet
  /** It is known for the codes below this, which is 0 if the predicate throws for any. */
  readonly limit: number
}

export function tabulate(test: (code: number) => boolean, limit: number): Table {
  const accepted: number[] = []
  try {
    for (let code = 0; code < limit; code++) {
      if (!test(code)) continue
      if (accepted.at(-1) === code - 1) accepted[accepted.length - 1] = code
      else accepted.push(code, code)
    }
    return { accepted, limit }
  } catch {
    // The input may never hold the character that it throws for.
    return { accepted: [], limit: 0 }
  }
}

function cached<Test extends object>(make: (test: Test) => Table): (test: Test) => Table {
  const tables = new WeakMap<Test, Table>()
  return (test) => tables.get(test) ?? tables.set(test, make(test)).get(test)!
}

export const asciiTable: (test: (char: string) => boolean) => Table = /* @__PURE__ */ cached((test) =>
  tabulate((code) => test(String.fromCharCode(code)), 0x80),
)

export const byteTable: (test: (byte: number) => boolean) => Table = /* @__PURE__ */ cached((test) =>
  tabulate(test, 0x100),
)
