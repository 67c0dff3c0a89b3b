import { figure } from './format.js'
import type { Report } from './report.js'

const WIDTH = 880
const LABEL_WIDTH = 390
const BAR_WIDTH = 420
const ROW = 20
const OURS = '#0b62c4'
const PEERS = '#a4adb8'

const escape = (text: string): string => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`)

/** A panel of bars for each suite, each panel on a linear scale of its own. */
export function chart(reports: readonly Pick<Report, 'title' | 'bars'>[]): string {
  const caption = 'Speed against the baseline of each suite. Longer is faster; Fourfold is blue.'
  const parts = [`<text x="16" y="24">${caption}</text>`]
  let y = 24
  for (const { title, bars } of reports.filter(({ bars }) => bars.length > 1)) {
    y += 2 * ROW
    parts.push(`<text x="16" y="${y}" font-weight="bold" font-size="14">${escape(title)}</text>`)
    const fastest = Math.max(...bars.map(({ speed }) => speed))
    for (const { title, ours, speed } of bars) {
      y += ROW
      const width = Math.max(1, Math.round((BAR_WIDTH * speed) / fastest))
      parts.push(
        `<text x="${LABEL_WIDTH - 8}" y="${y}" text-anchor="end">${escape(title)}</text>`,
        `<rect x="${LABEL_WIDTH}" y="${y - 12}" width="${width}" height="15" fill="${ours ? OURS : PEERS}"/>`,
        `<text x="${LABEL_WIDTH + width + 6}" y="${y}">${figure(speed)}</text>`,
      )
    }
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + ROW}" width="${WIDTH}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="#1c2128">`,
    `<title>${caption}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    '</svg>\n',
  ].join('\n')
}
