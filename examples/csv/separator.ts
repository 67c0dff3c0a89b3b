// Spreadsheets save "CSV" with the list separator of their locale, and seldom say which that is.

export const SEPARATORS = [',', ';', '\t', '|'] as const

export type Separator = (typeof SEPARATORS)[number]

const SAMPLED_RECORDS = 20

/**
 * The separator of a file that begins with `sample`: of those in the first record, the one that splits the most
 * records into as many fields as the first. A tie goes to the earliest of `SEPARATORS`, so to RFC 4180's comma.
 */
export function detectSeparator(sample: string): Separator {
  const unquoted = sample.replace(/"[^"]*"?/g, '"')
  const records = unquoted.split(/[\r\n]+/, SAMPLED_RECORDS).filter((record) => record !== '')

  function agreement(separator: Separator): number {
    const widths = records.map((record) => record.split(separator).length)
    return widths.filter((width) => width > 1 && width === widths[0]).length
  }

  return SEPARATORS.reduce((best, separator) => (agreement(separator) > agreement(best) ? separator : best))
}
