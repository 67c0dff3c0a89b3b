import Papa from 'papaparse'

export default (text: string): string[][] => {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: ',' })
  if (errors[0]) throw new SyntaxError(errors[0].message)
  // Papa Parse takes what follows the last line ending for a record.
  if (text.endsWith('\n')) data.pop()
  return data
}
