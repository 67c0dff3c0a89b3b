/** In insertions, deletions, replacements and swaps of neighbours. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)]
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]]
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2]![j - 2]! + 1 : Infinity
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + Number(a[i - 1] !== b[j - 1]), swap))
    }
    rows.push(row)
  }
  return rows[a.length]![b.length]!
}

/** Whether `typed` looks like an attempt at `literal`. */
export function isMisspelling(typed: string, literal: string): boolean {
  const allowed = literal.length < 3 ? 0 : literal.length < 6 ? 1 : 2
  if (typed.length < 2 || typed === literal) return false
  if (literal.startsWith(typed)) return true
  // Such as a closing tag with another name in it.
  if (/^\W.+\W$/.test(literal) && typed.startsWith(literal.slice(0, 2)) && typed.endsWith(literal.at(-1)!)) return true
  return (
    Math.abs(typed.length - literal.length) <= allowed &&
    distance(typed.toLowerCase(), literal.toLowerCase()) <= allowed
  )
}
