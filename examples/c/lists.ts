import * as P from 'fourfold'

/** A list that is built from the left without being copied at each step. */
type Chain<A> = readonly [earlier: Chain<A> | null, last: A]

function arrayOf<A>(chain: Chain<A>): A[] {
  const items: A[] = []
  for (let link: Chain<A> | null = chain; link !== null; link = link[0]) items.push(link[1])
  return items.reverse()
}

/** A list as the standard writes it: `name: item | name separator item`. */
export function list<A, S>(name: string, item: P.Parser<A, S>, separator?: P.Parser<unknown>): P.Parser<A[], S> {
  const chain: P.Parser<Chain<A>, S> = P.rule(name, () =>
    P.choice(
      item.map((only): Chain<A> => [null, only]),
      P.seq(separator === undefined ? chain : chain.thenSkip(separator), item),
    ),
  )
  return chain.map(arrayOf)
}
