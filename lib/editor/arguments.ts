export function checkedText(text: string, what = 'The text'): string {
  if (typeof text === 'string') return text
  throw new TypeError(`${what} must be a string, but is ${text === null ? 'null' : typeof text}.`)
}

export function checkedOffset(offset: number, name: string, least: number, text: string): number {
  if (Number.isInteger(offset) && offset >= least && offset <= text.length) return offset
  throw new RangeError(`${name} must be a whole number from ${least} to ${text.length}, but is ${String(offset)}.`)
}
