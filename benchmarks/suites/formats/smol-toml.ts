import { parse } from 'smol-toml'

export default (text: string): unknown => parse(text, { integersAsBigInt: 'asNeeded' })
