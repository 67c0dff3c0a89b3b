/** The names that the step adds to a file. None can clash, since the file has their prefix nowhere. */
export interface Names {
  readonly prefix: string
  /** The one import from `fourfold/runtime`. */
  readonly staged: string
  readonly block: string
  readonly run: string
  readonly depth: string
  readonly headroom: string
  /** The code of each site. */
  readonly table: string
  readonly site: string
  readonly hole: string
  /** Set while a site runs, so that leaving a `for…of` from there drops its iterator as it would a generator. */
  readonly leaving: string
}

export function namesFor(source: string): Names {
  let prefix = '$ff'
  while (source.includes(prefix)) prefix += 'f'
  const roles = ['staged', 'block', 'run', 'depth', 'headroom', 'table', 'site', 'hole', 'leaving'] as const
  const names = Object.fromEntries(roles.map((role) => [role, `${prefix}_${role}`]))
  return { prefix, ...(names as Record<(typeof roles)[number], string>) }
}
