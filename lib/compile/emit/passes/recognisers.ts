// capture(p)  =  capture(p with no value), and the same for an item that a sequence or a repetition drops.
// No tuple, list or slice is built that nobody sees. Callbacks still run, and get their values.

import type { Knowledge } from '../../rewrite/pass.js'

/** Whether to build a value that is only `needed` or not. */
export const wants = (needed: boolean, { isOn }: Knowledge): boolean => needed || !isOn('recognisers')
