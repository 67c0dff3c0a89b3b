// Spreadsheets save "CSV" with the list separator of their locale, and seldom say which that is.

export const SEPARATORS = [',', ';', '\t', '|'] as const

export type Separator = (typeof SEPARATORS)[number]

export const SAMPLE_LENGTH = 8192

const SAMPLED_RECORDS = 20

const QUOTED_FIELD = /(?<=^|[,;\t|\r\n])(?:"[^"]*"?)+/g

const isRecord = (line: string): boolean => /[^ ]/.test(line)

/** The records in `sample`, each quoted field cut down to one character. */
function recordsOf(sample: string): string[] {
  const lines = sample.replace(QUOTED_FIELD, '"').split(/[\r\n]+/)
  const whole = sample.length < SAMPLE_LENGTH ? lines : lines.slice(0, -1)
  // A record that the sample cuts off lacks some of its separators, so it counts only if there is no other.
  return (whole.some(isRecord) ? whole : lines).filter(isRecord).slice(0, SAMPLED_RECORDS)
}

/**
 * The separator of a file that begins with `sample`: of those in the first record, the one that splits the most
 * records into as many fields as the first. A tie goes to the earliest of `SEPARATORS`, so to RFC 4180's comma.
 */
export function detectSeparator(sample: string): Separator {
  const records = recordsOf(sample)

  function agreement(separator: Separator): number {
    const widths = records.map((record) => record.split(separator).length)
    return widths.filter((width) => width > 1 && width === widths[0]).length
  }

  return SEPARATORS.reduce((best, separator) => (agreement(separator) > agreement(best) ? separator : best))
}
