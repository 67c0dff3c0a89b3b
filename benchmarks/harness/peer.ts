import type { Contestant, Parse } from './suite.js'

/** A contestant whose parse function is a module's default export. */
export const peer = (
  name: string,
  title: string,
  module: () => Promise<{ default: Parse<string> }>,
): Contestant<string> => ({
  name,
  title,
  load: async () => (await module()).default,
})
