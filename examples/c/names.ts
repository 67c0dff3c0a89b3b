// Which identifiers name types. C cannot be parsed in one way without knowing that.

import * as P from 'fourfold'
import { token } from './tokens.js'

export interface Names {
  /** The typedef names in sight, or `null` if any identifier may or may not be one. */
  readonly types: ReadonlySet<string> | null
  /** Whether the declaration that is being read is a `typedef`. */
  readonly inTypedef: boolean
  readonly outer: Names | null
}

export type C<A> = P.Parser<A, Names>

const BUILT_IN = '__builtin_va_list __int128_t __uint128_t _Float16 _Float32 _Float32x _Float64 _Float64x _Float128'

/** The state to start from to get the one parse that a compiler would. */
export const TRACKED: Names = { types: new Set(BUILT_IN.split(' ')), inTypedef: false, outer: null }

/** The state to start from to get every parse that the standard's grammar allows. */
export const UNTRACKED: Names = { types: null, inTypedef: false, outer: null }

const change = (update: (names: Names, types: ReadonlySet<string>) => Names): C<undefined> =>
  P.modifyState((names: Names) => (names.types === null ? names : update(names, names.types)))

const identifierThat = (isType: boolean, objection: string): C<string> =>
  P.filter(
    P.seq(P.getState<Names>(), token.identifier),
    ([{ types }, name]) => types === null || types.has(name) === isType,
    ([, name]) => `${name} ${objection}`,
  ).map((parts) => parts[1])

export const typedefName: C<string> = identifierThat(true, 'is not a type')
export const variableName: C<string> = identifierThat(false, 'is a type')

export const beginTypedef: C<undefined> = change((names) => ({ ...names, inTypedef: true }))
export const endTypedef: C<undefined> = change((names) => (names.inTypedef ? { ...names, inTypedef: false } : names))

/** The state stays the same object unless the name changes its kind, so that alternatives can still share their work. */
export const declare = (name: string | undefined, kind: 'variable' | 'as declared'): C<undefined> =>
  change((names, types) => {
    const isType = kind === 'as declared' && names.inTypedef
    if (name === undefined || types.has(name) === isType) return names
    const changed = new Set(types)
    if (isType) changed.add(name)
    else changed.delete(name)
    return { ...names, types: changed }
  })

export const openScope: C<undefined> = change((outer, types) => ({ types, inTypedef: false, outer }))
export const closeScope: C<undefined> = change((names) => names.outer!)

export const inScope = <A>(parser: C<A>): C<A> => P.between(openScope, closeScope, parser)
