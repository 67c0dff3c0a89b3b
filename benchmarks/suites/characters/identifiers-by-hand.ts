const GAP = 1
const DIGIT = 2
const INITIAL = 3

const kindOf = (char: string): number =>
  /[A-Za-z_]/.test(char) ? INITIAL : /\d/.test(char) ? DIGIT : /[ \n]/.test(char) ? GAP : 0

const KINDS = Uint8Array.from({ length: 128 }, (_, code) => kindOf(String.fromCharCode(code)))

function kindAt(text: string, at: number): number {
  const code = text.charCodeAt(at)
  return code < 128 ? KINDS[code]! : 0
}

export default function identifiers(text: string): string[] {
  const names: string[] = []
  for (let at = 0; at < text.length;) {
    const start = at
    const kind = kindAt(text, at++)
    if (kind === GAP) continue
    if (kind !== INITIAL) throw new SyntaxError(`No identifier at offset ${start}`)
    while (at < text.length && kindAt(text, at) >= DIGIT) at++
    names.push(text.slice(start, at))
  }
  return names
}
