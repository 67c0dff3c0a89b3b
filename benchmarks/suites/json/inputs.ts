import { packageFile } from '../../harness/inputs.js'

export const countries = packageFile(
  'world-countries/countries.json',
  'indented, nested objects with text in many scripts',
)

export const map = packageFile(
  'vega-datasets/data/us-10m.json',
  'a map on one line, nearly all short arrays of integers',
)

export const records = packageFile('vega-datasets/data/budget.json', 'wide records with numeric keys')

export const files = [
  countries,
  packageFile('vega-datasets/data/earthquakes.json', 'a GeoJSON feed of strings, decimals and nulls'),
  map,
  records,
]

export const accepts = [
  ' {\t"a" :\r\n[ 1 , { } , [ ] , "" ] , "a" : null } ',
  '{"__proto__":{"x":1},"":[true,false,null]}',
  '[0,-0,-12,0.1,1e3,1E+2,-2.5e-3,123456789012345678901234567890,9007199254740993]',
  String.raw`"\"\\\/\b\f\n\r\t\u00e9\uD83D\ude00\ud800 é😀"`,
  '7',
]

export const rejects = [
  ...['', ' ', '[', '[1', '[1,]', '[,1]', '[1 2]', '[1]]', '1 1', '[\v1]', '[1\f]', '\u00a01', 'tru', 'nul', 'True'],
  ...['{"a"}', '{"a":}', '{"a":1,}', '{a:1}', '{"a" 1}', '{1:1}', '{"a":1 "b":2}'],
  ...['01', '-', '+1', '1.', '.5', '1e', '1e+', '0x1', 'NaN'],
  ...['"a', '"\n"', '"\\n\t"', '"\\x"', '"\\u12"', '"\\u12g4"', '"\\', "'a'"],
]
