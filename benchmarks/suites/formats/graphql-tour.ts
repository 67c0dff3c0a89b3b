/** A short document with every construct of the language, so that parsing it reaches the whole grammar. */
export const TOUR = String.raw`
# A comment
query Shelf($id: ID! = 1 @a, $tags: [[String!]]! = ["x"]) @a {
  first: book(id: $id, near: { x: -1.5e3, y: [true, null, RED, "\n\u00e9\u{1F600}", """ b \""" """] }) @a(if: $id) {
    ...Cover @a
    ... on Novel @a { title }
    ... { id }
  }
}
{ id }
mutation { lend }
subscription Loans { loan }
fragment Cover on Book @a { title }

"The roots" schema @a { query: Shelf mutation: Desk subscription: Bell }
"""
  A day
"""
scalar Day @a
type Book implements & Item & Node @a { "Its name" title("In" language: Tongue = EN @a): [String!]! @a }
interface Item implements Node @a { id: ID }
union Found @a = | Book | Map
enum Tongue @a { "English" EN @a FR }
input Near @a { x: Float = 0.5 @a, y: Near = { z: [1, false, null, "s"] } }
directive @a(if: Boolean) repeatable on | FIELD | OBJECT

extend schema @a { query: Shelf }
extend scalar Day @a
extend type Book implements Lent @a { due: Day }
extend interface Item implements Lent @a { due: Day }
extend union Found @a = Film
extend enum Tongue @a { DE }
extend input Near @a { z: Int }
`
