// What a TOML document becomes.

/** An integer is a `number` where that is exact, and otherwise a `bigint`. */
export type Value = string | number | bigint | boolean | DateTime | Value[] | Table

export interface Table {
  [key: string]: Value
}

export type DateTimeKind = 'offset date-time' | 'local date-time' | 'local date' | 'local time'

/** Kept as text, since a `Date` would lose the offset and the microseconds, and has no local forms. */
export class DateTime {
  constructor(
    readonly kind: DateTimeKind,
    /** In RFC 3339's usual form, with `T` and `Z` as capitals. */
    readonly text: string,
  ) {}

  toString(): string {
    return this.text
  }

  toJSON(): string {
    return this.text
  }
}
