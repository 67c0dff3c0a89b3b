import { complete, repair } from 'fourfold/editor'

export const ofKind = (wanted, completions) => completions.filter(({ kind }) => kind === wanted).map(({ text }) => text)
export const literals = (...call) => ofKind('literal', complete(...call))
export const fixes = (...call) => repair(...call).errors.map(({ fix }) => fix)
export const shapeOf = ({ name, from, to, children }) => [name, from, to, ...children.map(shapeOf)]
export const namesIn = ({ name, children }) => [name, ...children.flatMap(namesIn)]

export const withFixes = (text, errors) =>
  errors
    .flatMap(({ fix }) => fix)
    .reduceRight((rest, { from, to, insert }) => rest.slice(0, from) + insert + rest.slice(to), text)

export function expectSpanning(root, text) {
  expect([root.from, root.to]).toEqual([0, text.length])
  for (let stack = [root], node; (node = stack.pop());) {
    const bounds = [node.from, ...node.children.flatMap(({ from, to }) => [from, to]), node.to]
    if (bounds.some((bound, at) => bound < bounds[at - 1])) throw new Error(`${node.name} is out of order`)
    for (const child of node.children) stack.push(child)
  }
}
