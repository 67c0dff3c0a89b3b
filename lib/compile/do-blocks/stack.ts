// Headroom counts the frames of generated code. A do-block that delegates to plain generators adds frames that it cannot
// count, and that the core would have unwound at each `yield`. So deep do-blocks look at the real stack now and then.

/** The headroom that do-blocks may use on the strength of the smaller look at the stack. */
export const CHECKED_HEADROOM = 96

/** Of 8 bytes each, so that `CHECKED_HEADROOM` stands for two fifths of Node's default stack. */
const SLOTS_FOR_EACH_UNIT = 500

const slots = /* @__PURE__ */ new Map<number, readonly undefined[]>()

/** JavaScript cannot read its stack pointer, but a call fails cleanly if its arguments do not fit. */
export function hasStackFor(headroom: number): boolean {
  if (!slots.has(headroom)) slots.set(headroom, Array.from({ length: headroom * SLOTS_FOR_EACH_UNIT }))
  try {
    Reflect.apply(Function.prototype, undefined, slots.get(headroom)!)
    return true
  } catch {
    return false
  }
}
