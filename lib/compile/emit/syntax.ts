// Turning grammar text into JavaScript. Nothing that a user wrote reaches generated code except through these.

/** Lines, where a nested list is indented. */
export type Lines = (string | Lines)[]

const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`

/** A string literal in printable ASCII, which is also safe inside an HTML `script` element. */
export const quoted = (text: string): string => JSON.stringify(text).replace(/[^ -~]|<(?=[/!])/g, escaped)

/** Only as a computed key is `__proto__` an ordinary one. */
export const propertyKey = (key: string): string => (key === '__proto__' ? `[${quoted(key)}]` : quoted(key))

/** Letters and digits only. The caller adds a suffix, which keeps it from being a reserved word. */
export function identifier(text: string): string {
  const [first = '', ...rest] = text.slice(0, 40).match(/[A-Za-z0-9]+/g) ?? []
  return (first + rest.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('')).replace(/^\d+/, '')
}

export function render(lines: Lines, indent = ''): string {
  let text = ''
  for (const line of lines) text += typeof line === 'string' ? `${indent}${line}\n` : render(line, `${indent}  `)
  return text
}
