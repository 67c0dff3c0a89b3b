import fc from 'fast-check'

/** One of `texts`, with a few characters somewhere in it dropped or replaced by one of `insertions`. */
export const damaged = (texts, insertions) =>
  fc
    .tuple(texts, fc.noBias(fc.nat()), fc.nat(2), fc.constantFrom('', ...insertions))
    .map(([text, place, dropped, inserted]) => {
      const at = place % (text.length + 1)
      return text.slice(0, at) + inserted + text.slice(at + dropped)
    })
