// JSON for any value that a grammar can give, in pieces and without recursion.

/** Deeper levels go on one line, or the output would grow with the square of the depth. */
const MAX_INDENT = 64
const PIECE_LENGTH = 2 ** 16

interface Open {
  readonly source: object
  /** `null` for an array. */
  readonly keys: readonly string[] | null
  readonly values: ArrayLike<unknown>
  next: number
  isEmpty: boolean
}

const hasNoForm = (value: unknown): boolean =>
  value === undefined || typeof value === 'function' || typeof value === 'symbol'

const PLAIN = /^[ !#-[\]-~]*$/

/** What `JSON.stringify` leaves in, and a terminal would act on. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu

const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`

const string = (text: string): string =>
  PLAIN.test(text) ? `"${text}"` : JSON.stringify(text).replace(UNSAFE, escaped)

function scalar(value: unknown): string {
  if (typeof value === 'string') return string(value)
  if (typeof value === 'number')
    return !Number.isFinite(value) ? `"${value}"` : Object.is(value, -0) ? '-0' : `${value}`
  return hasNoForm(value) ? 'null' : String(value)
}

/** Unlike `instanceof`, it also knows what another realm has made. */
const classOf = (value: object): string =>
  value.constructor === Object || Array.isArray(value) ? '' : Object.prototype.toString.call(value).slice(8, -1)

const isTypedArray = (value: object): value is ArrayLike<unknown> => ArrayBuffer.isView(value) && 'length' in value
const isSet = (value: object): value is Set<unknown> => classOf(value) === 'Set'
const isMap = (value: object): value is Map<unknown, unknown> => classOf(value) === 'Map'

function ownForm(value: unknown): unknown {
  // A Buffer has a toJSON of its own, and should look like any other bytes.
  if (typeof value !== 'object' || value === null || isTypedArray(value)) return value
  if ('toJSON' in value && typeof value.toJSON === 'function') return value.toJSON()
  const name = classOf(value)
  return name === 'RegExp' || name === 'Error' ? String(value) : value
}

function opened(source: object): Open {
  const open = (keys: Open['keys'], values: Open['values']): Open => ({ source, keys, values, next: 0, isEmpty: true })
  if (Array.isArray(source) || isTypedArray(source)) return open(null, source)
  if (isSet(source)) return open(null, [...source])
  if (!isMap(source)) return open(Object.keys(source), Object.values(source))
  const keys = [...source.keys()]
  return keys.every((key) => typeof key === 'string') ? open(keys, [...source.values()]) : open(null, [...source])
}

/** The pieces hold no control character but the line breaks of `isIndented`. */
export function* jsonOf(root: unknown, isIndented: boolean): Generator<string> {
  const stack: Open[] = []
  const ancestors = new Set<object>()
  const breaks = (): boolean => isIndented && stack.length <= MAX_INDENT

  function begin(value: unknown): string {
    if (typeof value !== 'object' || value === null) return scalar(value)
    if (ancestors.has(value)) return '"[Circular]"'
    const open = opened(value)
    ancestors.add(value)
    stack.push(open)
    return open.keys === null ? '[' : '{'
  }

  let text = begin(ownForm(root))
  for (let top; (top = stack.at(-1));) {
    if (top.next === top.values.length) {
      if (breaks() && !top.isEmpty) text += `\n${'  '.repeat(stack.length - 1)}`
      text += top.keys === null ? ']' : '}'
      ancestors.delete(stack.pop()!.source)
    } else {
      const key = top.keys?.[top.next]
      const value = ownForm(top.values[top.next++])
      if (key !== undefined && hasNoForm(value)) continue
      if (!top.isEmpty) text += ','
      top.isEmpty = false
      if (breaks()) text += `\n${'  '.repeat(stack.length)}`
      if (key !== undefined) text += string(key) + (breaks() ? ': ' : ':')
      text += begin(value)
    }
    if (text.length >= PIECE_LENGTH) {
      yield text
      text = ''
    }
  }
  yield text
}
