/** Control characters, line separators, lone surrogates and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufeff]/gu

const SHORT_FORMS: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/** `text` with JSON's escapes in place of whatever a terminal or a browser would act on and not show. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (char) => SHORT_FORMS[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)

export const quoted = (text: string): string => printable(JSON.stringify(text))
