// The part of the package that is used. It ships no types.
declare module 'railroad-diagrams' {
  export interface Element {
    tagName: string
    attrs: Record<string, string | number>
    children: unknown[]
    width: number
    toString(): string
  }

  const railroad: {
    Diagram: { new (items: Element[]): Element; INTERNAL_ALIGNMENT: 'left' | 'center' | 'right' }
    Sequence: new (items: Element[]) => Element
    Choice: new (straight: number, items: Element[]) => Element
    OneOrMore: new (item: Element, back?: Element) => Element
    Terminal: new (text: string) => Element
    NonTerminal: new (text: string) => Element
    Comment: new (text: string) => Element
    Skip: new () => Element
  }
  export default railroad
}
