// The source of grammar.generated.cjs. It has one of each thing that staged code can say of a block.

;const { staged: $ff_staged } = require("fourfold/runtime");const P = require('fourfold')
const F = require('fourfold/fp-ts')

const settings = (exports.settings = { separator: ',' })
const symbol = (text) => P.string(text).thenSkip(P.spaces)
const name = P.regex(/[a-z]+/).thenSkip(P.spaces)
const listOr = (fallback, item) => P.option(fallback, P.many1(item))
let quote = '"'

function  bracketed(item) { return $ff_staged($ff_block0, () => [item], {
generator: function* ($ff_block) {
  yield* $ff_block.at(0)
  const items = yield* $ff_block.at(1)
  yield* $ff_block.at(2)
  return items
},
direct: ($ff_run, $ff_depth, $ff_headroom, $ff_table, $ff_block) => {
let $ff_leaving = false;
const $ff1 = $ff_table[0]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff1 === "symbol" && $ff1 === $ff_block.FAIL) return $ff1;
const $ff2 = $ff_table[1]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff2 === "symbol" && $ff2 === $ff_block.FAIL) return $ff2;
const items = ($ff2);
const $ff3 = $ff_table[2]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff3 === "symbol" && $ff3 === $ff_block.FAIL) return $ff3;
return items;
}
,
build: ($ff_site, $ff_block, $ff_hole) => { switch ($ff_site) {
case 1: { return (P.sepBy(item, symbol(settings.separator))); }
} }}); }

const OPERATORS = ['+', '*']

const level = (index) =>
  P.gen($ff_staged($ff_block1, () => [index], {
generator: function* ($ff_block) {
    if (index === OPERATORS.length) return yield* $ff_block.at(0)
    let left = yield* $ff_block.at(1)
    while (yield* $ff_block.at(2)) left = [left, OPERATORS[index], yield* $ff_block.at(3)]
    return left
  },
direct: ($ff_run, $ff_depth, $ff_headroom, $ff_table, $ff_block) => {
let $ff_leaving = false;
if (index === OPERATORS.length) {
const $ff1 = $ff_table[0]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff1 === "symbol" && $ff1 === $ff_block.FAIL) return $ff1;
return ($ff1);
}
const $ff2 = $ff_table[1]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff2 === "symbol" && $ff2 === $ff_block.FAIL) return $ff2;
let left = ($ff2);
{
for (;;) {
const $ff3 = $ff_table[2]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff3 === "symbol" && $ff3 === $ff_block.FAIL) return $ff3;
if (!($ff3)) break;
{
const $ff4 = (left);
const $ff5 = (OPERATORS[index]);
const $ff6 = $ff_table[3]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff6 === "symbol" && $ff6 === $ff_block.FAIL) return $ff6;
(((left) = ([$ff4, $ff5, $ff6])));
}
}
}
return left;
}
,
build: ($ff_site, $ff_block, $ff_hole) => { switch ($ff_site) {
case 1: { return (level(index + 1)); }
case 2: { return (P.optional(symbol(OPERATORS[index]))); }
case 3: { return (level(index + 1)); }
case 4: { return (index === OPERATORS.length); }
} },
reads: () => [index]}))

const counted = P.digit.chain($ff_staged($ff_block2, () => [], {
callback: ($ff_block) => (size) => (size === '0' ? P.succeed([]) : P.count(Number(size), name))}))

const field = F.bind('value', $ff_staged($ff_block3, () => [], {
callback: ($ff_block) => () => $ff_block.at(0)}))(F.chainFirst($ff_staged($ff_block4, () => [], {
callback: ($ff_block) => () => $ff_block.at(0)}))(F.bindTo('key')(name)))

const atom = P.gen($ff_staged($ff_block5, () => [], {
generator: function* ($ff_block) {
  const tag = yield* $ff_block.at(0)
  choose: switch (tag) {
    case '#':
      return yield* $ff_block.at(1)
    case '@':
      return yield $ff_block.at(2)
    case '!':
      quote = yield* $ff_block.at(3)
      return (yield* $ff_block.at(4)).join('')
    case '%':
      for (const word of new Set(['x', 'y'])) if (yield* $ff_block.on(5, (P.optional(symbol(word))))) break choose
      return yield* $ff_block.at(6)
    case '?':
      return [yield* $ff_block.on(7, (P.option([], $ff_block.at(8)))), yield* $ff_block.at(9)]
  }
  if (yield* $ff_block.at(10)) return yield* $ff_block.at(11)
  return yield* $ff_block.on(12, (name.map((text) => (tag ?? '') + text)))
},
direct: ($ff_run, $ff_depth, $ff_headroom, $ff_table, $ff_block) => {
let $ff_leaving = false;
const $ff1 = $ff_table[0]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff1 === "symbol" && $ff1 === $ff_block.FAIL) return $ff1;
const tag = ($ff1);
choose: switch (tag) {
case ('#'):
const $ff2 = $ff_table[1]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff2 === "symbol" && $ff2 === $ff_block.FAIL) return $ff2;
return ($ff2);
case ('@'):
const $ff3 = $ff_table[2]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff3 === "symbol" && $ff3 === $ff_block.FAIL) return $ff3;
return ($ff3);
case ('!'):
const $ff4 = $ff_table[3]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff4 === "symbol" && $ff4 === $ff_block.FAIL) return $ff4;
(((quote) = ($ff4)));
const $ff5 = $ff_table[4]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff5 === "symbol" && $ff5 === $ff_block.FAIL) return $ff5;
return (($ff5).join(''));
case ('%'):
for (const word of $ff_block.iterable((new Set(['x', 'y'])), () => $ff_leaving)) {
const $ff7 = ($ff_block.parser((symbol(word))));
$ff_leaving = true;
const $ff6 = $ff_table[5]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block, $ff7);
if (typeof $ff6 === "symbol" && $ff6 === $ff_block.FAIL) return $ff6;
$ff_leaving = false;
if ($ff6) {
break choose;
}
}
const $ff8 = $ff_table[6]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff8 === "symbol" && $ff8 === $ff_block.FAIL) return $ff8;
return ($ff8);
case ('?'):
const $ff9 = $ff_table[7]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block, (([])));
if (typeof $ff9 === "symbol" && $ff9 === $ff_block.FAIL) return $ff9;
const $ff10 = ($ff9);
const $ff11 = $ff_table[9]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff11 === "symbol" && $ff11 === $ff_block.FAIL) return $ff11;
return ([$ff10, $ff11]);
}
const $ff12 = $ff_table[10]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff12 === "symbol" && $ff12 === $ff_block.FAIL) return $ff12;
if ($ff12) {
const $ff13 = $ff_table[11]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block);
if (typeof $ff13 === "symbol" && $ff13 === $ff_block.FAIL) return $ff13;
return ($ff13);
}
const $ff14 = $ff_table[12]($ff_run, $ff_run.offset, $ff_depth, $ff_headroom, $ff_block, (((text) => (tag ?? '') + text)));
if (typeof $ff14 === "symbol" && $ff14 === $ff_block.FAIL) return $ff14;
return ($ff14);
}
}))

exports.expression = level(0)

function $ff_block0() { return {
format: 1, kind: "helper",
namesSites: true,
flow: ["block",0,["seq",0,1,2,["break",0]]],
sites: [{"scope":"module","dropped":true},{"scope":"closure"},{"scope":"module","dropped":true}],
build: ($ff_site, $ff_block, $ff_hole) => { switch ($ff_site) {
case 0: { return (symbol('[')); }
case 2: { return (symbol(']')); }
} },
reads: () => [settings?.separator, exports?.settings],
reach: () => [settings], reachedBlocks: []
}; }
function $ff_block1() { return {
format: 1, kind: "do-block",
inspects: [0],
namesSites: true,
flow: ["block",0,["seq",["if",[4,"falsy"],["seq"],["seq",0,["break",0]]],1,["block",1,["loop",["seq",2,["if",[2,"falsy"],["break",1],3]]]],["break",0]]],
sites: [{"scope":"module"},{"scope":"closure"},{"scope":"closure"},{"scope":"closure"},{"scope":"closure","part":true,"test":true}],
build: ($ff_site, $ff_block, $ff_hole) => { switch ($ff_site) {
case 0: { return (atom); }
} },
reads: () => [OPERATORS],
reach: () => [OPERATORS, atom], reachedBlocks: []
}; }
function $ff_block2() { return {
format: 1, kind: "callback",
flow: ["if",null,1,0],
sites: [{"scope":"module","holes":["value"]},{"scope":"run"}],
build: ($ff_site, $ff_block, $ff_hole) => { switch ($ff_site) {
case 0: { return (P.succeed($ff_hole(0))); }
} },
reach: () => [name], reachedBlocks: []
}; }
function $ff_block3() { return {
format: 1, kind: "callback",
flow: 0,
sites: [{"scope":"module"}],
build: ($ff_site, $ff_block, $ff_hole) => { switch ($ff_site) {
case 0: { return (atom); }
} },
reach: () => [atom], reachedBlocks: []
}; }
function $ff_block4() { return {
format: 1, kind: "callback",
flow: 0,
sites: [{"scope":"module"}],
build: ($ff_site, $ff_block, $ff_hole) => { switch ($ff_site) {
case 0: { return (symbol(':')); }
} },
reach: () => [], reachedBlocks: []
}; }
function $ff_block5() { return {
format: 1, kind: "do-block",
namesSites: true,
flow: ["block",0,["seq",0,["block",1,["block",3,["seq",["block",9,["seq",["block",8,["seq",["block",7,["seq",["block",6,["seq",["block",5,["if",null,["if",null,["if",null,["if",null,["if",null,["break",3],["break",9]],["break",8]],["break",7]],["break",6]],["break",5]]],1,["break",0]]],2,["break",0]]],3,"effect",4,"effect",["break",0]]],["block",10,["seq","effect",["loop",["if",null,["seq","effect",5,["if",[5,"falsy"],["seq"],["break",1]]],["break",10]]]]],6,["break",0]]],7,9,["break",0]]]],10,["if",[10,"falsy"],["seq"],["seq",11,["break",0]]],12,["break",0]]],
sites: [{"scope":"module"},{"scope":"module"},{"scope":"module"},{"scope":"module"},{"scope":"module","volatile":true},{"scope":"module","holes":["parser"]},{"scope":"module","fails":true},{"scope":"module","holes":["value"]},{"scope":"module","part":true},{"scope":"module","mayLeak":true},{"scope":"module"},{"scope":"module"},{"scope":"module","holes":["value"]}],
build: ($ff_site, $ff_block, $ff_hole) => { switch ($ff_site) {
case 0: { return (P.optional(P.oneOf('#@!?%'))); }
case 1: { return (counted); }
case 2: { return $ff_block.yielded((field)); }
case 3: { return (P.anyChar); }
case 4: { return (P.manyTill(P.anyChar, P.char(quote))); }
case 5: { return (P.optional($ff_hole(0))); }
case 6: { return (P.fail('x or y must follow')); }
case 7: { return (P.option($ff_hole(0), $ff_block.at(8))); }
case 8: { return (P.many1(P.digit)); }
case 9: { return (listOr([], symbol('.'))); }
case 10: { return (P.lookAhead(P.optional(P.char('[')))); }
case 11: { return (bracketed(exports.expression)); }
case 12: { return (name.map($ff_hole(0))); }
} },
reads: () => [exports?.expression],
reach: () => [counted, field, quote, name], reachedBlocks: [$ff_block0]
}; }
