// Headroom counts the frames of generated code. A do-block that delegates to plain generators adds frames that it cannot
// count, and that the core would have unwound at each `yield`. So deep do-blocks look at the real stack now and then.

/** Of 8 bytes each, so two fifths of Node's default stack. */
const CHECKED_SLOTS = 48_000

let slots: readonly undefined[] | undefined

/** The headroom that do-blocks may use on the strength of one `hasSpareStack`. */
export const CHECKED_HEADROOM = 96

/** JavaScript cannot read its stack pointer, but a call fails cleanly if its arguments do not fit. */
export function hasSpareStack(): boolean {
  slots ??= Array.from({ length: CHECKED_SLOTS })
  try {
    Reflect.apply(Function.prototype, undefined, slots)
    return true
  } catch {
    return false
  }
}
