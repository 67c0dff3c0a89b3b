import * as P from 'fourfold'
import c, { TRACKED, translationUnit, UNTRACKED } from '../../examples/c/grammar.js'

/** The statements of a function's body, for each parse. */
function bodies(statements, state = TRACKED, before = '') {
  const result = P.parseAll(translationUnit, `${before} void f(void) { ${statements} }`, { state })
  return result.ok ? [...result.value].map((unit) => unit.at(-1).body.items) : []
}

const kinds = (...args) => bodies(...args).map((items) => items.at(-1).kind)

function show(node) {
  if (node.kind === 'binary') return `(${show(node.left)} ${node.operator} ${show(node.right)})`
  if (node.kind === 'prefix') return `(${node.operator}${show(node.operand)})`
  if (node.kind === 'postfix') return `(${show(node.operand)}${node.operator})`
  return node.kind === 'cast' ? `(cast ${show(node.operand)})` : (node.text ?? node.kind)
}

test('a * b; has both readings, and one when type names are tracked', () => {
  expect(kinds('a * b;', UNTRACKED)).toEqual(['declaration', 'expression'])
  expect(kinds('a * b;', TRACKED, 'int a, b;')).toEqual(['expression'])
  expect(kinds('a * b;', TRACKED, 'typedef int a;')).toEqual(['declaration'])
  const result = P.parseAll(translationUnit, 'void f(void) { a * b; }', { state: UNTRACKED })
  expect(result.value.ambiguities()).toMatchObject([{ rule: 'block-item', start: { offset: 15 }, readings: 2 }])
})

test.each([
  ['a variable hides a type', 'int T; T * b;', 'expression'],
  ['from the end of its declarator', 'int T = 1, u = T; T * u;', 'expression'],
  ['until its block ends', '{ int T; } T * b;', 'declaration'],
  ['or its loop', 'for (int T = 0; T < 1; T++); T * b;', 'declaration'],
  ['an enumerator hides one too', 'enum { T }; T * b;', 'expression'],
  ['a field and a label do not', 'struct s { int T; }; T: ; T * b;', 'declaration'],
  ['a local typedef ends with its block', '{ typedef int U; } U * b;', 'expression'],
])('%s', (_name, statements, kind) => {
  expect(kinds(statements, TRACKED, 'typedef int T;')).toEqual([kind])
})

test('a parameter hides a type in its own function only', () => {
  const unit = P.parseOrThrow(c, 'typedef int T; void f(int T) { T * b; } void g(void) { T * b; }')
  expect(unit.slice(1).map(({ body }) => body.items[0].kind)).toEqual(['expression', 'declaration'])
})

test.each([
  ['a = b = c - d - e * f', '(a = (b = ((c - d) - (e * f))))'],
  ['a && b & &c', '(a && (b & (&c)))'],
  ['a+++b', '((a++) + b)'],
  ['(T) - (a) - 1.5e+3f', '((cast (-a)) - 1.5e+3f)'],
  ['sizeof (T) * sizeofx', '(query * sizeofx)'],
])('%s is %s', (text, shape) => {
  expect(bodies(`${text};`, TRACKED, 'typedef int T;').map(([{ value }]) => show(value))).toEqual([shape])
})

test('an else belongs to the nearest if', () => {
  expect(bodies('if (a) if (b) c; else d;').map(([outer]) => [outer.no, outer.yes.no.kind])).toEqual([
    [undefined, 'expression'],
  ])
})

test('it reads the rest of C99, and what gcc -E leaves, in one way', () => {
  const text = String.raw`
    # 1 "file.c"
    __extension__ typedef unsigned long long size; /* comment */ // another
    extern int printf(const char *__restrict, ...) __asm__("" "printf") __attribute__((__format__(__printf__, 1, 2)));
    struct point { int x : 4, : 0; union { float y; }; struct point *next; } origin = { .x = 1, .next = 0, };
    static int (*table[])(int (size), char *[]) = { [2] = 0 };;
    int old(a, b) int a; char *b; { return a ? b[0] : '\''; }
    static inline void (*handler(int n, int m[static n]))(int) <%
      do { switch (n) { case 0x1Fu: break; default: continue; } } while (--n);
      origin = (struct point){ 0 };
      end: printf("a\"" L"b", __builtin_offsetof(struct point, next->x), ({ 1; })); goto end;
    %>`
  const result = P.parseAll(translationUnit, text, { state: TRACKED })
  expect(result.value.count).toBe(1n)
  expect(P.parseOrThrow(c, text).flatMap((item) => item.name ?? [])).toEqual(['old', 'handler'])
})

test('errors point at the token', () => {
  expect(P.parse(c, 'int f(void) { return 1 }').error).toMatchObject({
    offset: 23,
    expected: expect.arrayContaining(['";"']),
  })
  expect(P.parse(c, 'U x;').error).toMatchObject({ offset: 0, messages: ['U is not a type'] })
})
