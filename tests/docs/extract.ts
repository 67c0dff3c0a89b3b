// Finds code samples. A sample's code keeps the line numbers that it has in its file, so messages point at the source.

export interface Sample {
  readonly file: string
  readonly line: number
  readonly lines: string[]
}

export function samplesOfPage(file: string, text: string): Sample[] {
  const samples: Sample[] = []
  let open: { fence: string; sample: Sample | undefined } | undefined
  text.split('\n').forEach((line, index) => {
    const [, fence, info] = /^\s*(`{3,})(.*)$/.exec(line) ?? []
    if (open === undefined) {
      if (fence === undefined) return
      const [language, mark] = info.trim().split(/\s+/)
      if (!/^(ts|typescript)$/.test(language)) return void (open = { fence, sample: undefined })
      if (mark === undefined) samples.push({ file, line: index + 1, lines: [] })
      else if (mark !== 'continued' || samples.length === 0)
        throw new Error(`${file}:${index + 1}: a block can only be marked "continued", and only after another.`)
      open = { fence, sample: samples.at(-1) }
    } else if (fence !== undefined && fence.length >= open.fence.length) open = undefined
    else if (open.sample !== undefined) open.sample.lines[index] = line
  })
  return samples
}

export function samplesOfSource(file: string, text: string): Sample[] {
  const samples: Sample[] = []
  let open: Sample | undefined
  text.split('\n').forEach((line, index) => {
    const content = line.replace(/^\s*(\/\*)?\* ?/, '')
    if (/^\s*(\/\*)?\*.*@example\b/.test(line)) {
      if (content.trim() !== '@example') throw new Error(`${file}:${index + 1}: put @example on a line of its own.`)
      samples.push((open = { file, line: index + 1, lines: [] }))
    } else if (/^\s*\*\//.test(line) || content.startsWith('@')) open = undefined
    else if (open !== undefined) open.lines[index] = content
  })
  return samples
}

const IN_SCOPE = { P: 'fourfold', F: 'fourfold/fp-ts', E: 'fourfold/editor' }

/** The sample as a module. Its first line, which is never part of a sample, imports what samples may assume. */
export function codeOf({ lines }: Sample): string {
  const code = Array.from(lines, (line) => line ?? '').join('\n')
  const imports = Object.entries(IN_SCOPE)
    .filter(([name]) => new RegExp(`\\b${name}\\.`).test(code))
    .filter(([name]) => !new RegExp(`^(import \\* as|const|let) ${name}\\b`, 'm').test(code))
    .map(([name, from]) => `import * as ${name} from '${from}';`)
  return `${imports.join(' ')} export {};${code}\n`
}
