// What the peers' grammars share. Each matches a whole token with one expression, which is their fastest way.

// eslint-disable-next-line no-control-regex -- JSON forbids exactly these in a string
export const STRING = /"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1f]*)*"/
export const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/

export const ESCAPES: Readonly<Record<string, string>> = {
  '"': '"',
  '\\': '\\',
  '/': '/',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
}

const unescape = (escape: string): string =>
  escape.length === 2 ? ESCAPES[escape[1]!]! : String.fromCharCode(parseInt(escape.slice(2), 16))

/** The value of a token that `STRING` matched. */
export function unquote(token: string): string {
  const text = token.slice(1, -1)
  return text.includes('\\') ? text.replace(/\\(?:u.{4}|.)/g, unescape) : text
}

// The next two repeat the example's, which cannot be imported without loading Fourfold into a peer's process.

export function setMember(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key === '__proto__')
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true })
  else object[key] = value
}

export function objectOf(members: readonly (readonly [string, unknown])[]): unknown {
  const object: Record<string, unknown> = {}
  for (const member of members) setMember(object, member[0], member[1])
  return object
}
