import { chart } from '../../benchmarks/harness/chart.js'
import { digest } from '../../benchmarks/harness/digest.js'
import { fillPage } from '../../benchmarks/harness/page.js'
import { findingsOf } from '../../benchmarks/harness/report.js'
import { typicalTime } from '../../benchmarks/harness/statistics.js'
import { sampleOf, timeOf } from '../../benchmarks/harness/yardstick.js'

describe('the fingerprint of a value', () => {
  test('tells different values apart', () => {
    const values = [
      0,
      -0,
      1,
      1n,
      '1',
      null,
      undefined,
      'null',
      [],
      {},
      [[], []],
      [[[]]],
      [1, 2],
      [2, 1],
      ['a,b'],
      ['a', 'b'],
    ]
    const records = [{ a: 1 }, { b: 1 }, { a: 1, b: 2 }, { a: 2, b: 1 }, JSON.parse('{"__proto__":1}'), new Date(0)]
    expect(new Set([...values, ...records].map(digest)).size).toBe(values.length + records.length)
  })

  test('leaves out prototypes, key order and undefined properties', () => {
    expect(digest(Object.assign(Object.create(null), { b: 2, a: 1, c: undefined }))).toBe(digest({ a: 1, b: 2 }))
  })

  test('sees the innermost part of a value deeper than the stack', () => {
    const nest = (value) => Array.from({ length: 50_000 }).reduce((inner) => [inner], value)
    expect(digest(nest(1))).not.toBe(digest(nest(2)))
  })
})

test('slow spells and one lucky turn do not move the estimate', () => {
  const turn = (milliseconds, slowness) => timeOf([sampleOf(milliseconds, slowness, slowness)], 1)
  const slow = [90, 50, 70, 30].map((milliseconds) => turn(milliseconds, milliseconds / 10))
  expect(typicalTime([...slow, turn(1, 1), turn(10, 1), turn(10, 1), turn(10, 1), turn(10, 1)])).toBe(10)
  expect(typicalTime([...slow, turn(10, 1)])).toBe(10)
})

test('a parse that is too long for the yardstick to speak for keeps its time', () => {
  expect(timeOf([sampleOf(5000, 2, 2)], 1)).toBe(5000)
})

describe('targets', () => {
  const standing = (name, first, second) => ({
    name,
    title: name,
    ours: false,
    peakBytes: 1e6,
    timings: { first: { bytes: 1000, milliseconds: first }, second: { bytes: 1000, milliseconds: second } },
  })
  const outcome = { inputs: [], faults: [], standings: [standing('slow', 1, 16), standing('fast', 1, 1)] }
  const verdicts = (bound) =>
    findingsOf({ baseline: 'fast', targets: [{ work: '', contestant: 'slow', against: 'fast', ...bound }] }, outcome)
      .verdicts

  test.each([
    [{ speedAtLeast: 0.24 }, '0.250 ×', true],
    [{ speedAtLeast: 0.26 }, '0.250 ×', false],
    [{ timeAtMost: 4.1 }, '4.00 ×', true],
    [{ timeAtMost: 3.9 }, '4.00 ×', false],
  ])('%j is judged by the geometric mean', (bound, measured, met) => {
    expect(verdicts(bound)).toMatchObject([{ measured, met }])
  })

  test('get no verdict when a contestant did not run', () => {
    expect(verdicts({ against: 'absent', speedAtLeast: 0 })).toEqual([])
  })
})

describe('the page', () => {
  const report = (name, cell) => ({
    name,
    title: name.toUpperCase(),
    conditions: 'Here.',
    verdicts: [],
    inputs: [{ name, file: 'a.txt', origin: 'one letter', bytes: 1 }],
    tables: [{ head: ['head'], rows: [[cell]] }],
  })
  const block = (name) => `<!-- bench:${name} -->\nstale\n<!-- /bench -->`
  const page = ['before', block('conditions'), block('csv'), 'between', block('suites'), block('inputs'), 'after'].join(
    '\n',
  )
  const reports = [report('json', 'json $& cell'), report('csv', 'csv cell')]

  test('keeps its prose, and a suite goes to its own block if it has one', () => {
    const filled = fillPage(page, reports)
    expect(filled).toMatch(/^before[^]*Here\.[^]*csv cell[^]*between[^]*### JSON[^]*json \$& cell[^]*after$/)
    expect(filled).not.toMatch(/stale|### CSV/)
    expect(filled.match(/one letter/g)).toHaveLength(1)
    expect(fillPage(filled, reports)).toBe(filled)
  })

  test('is refused if figures would be lost or left stale', () => {
    expect(() => fillPage(block('conditions') + block('inputs'), reports)).toThrow('bench:suites')
    expect(() => fillPage(page + block('gone'), reports)).toThrow('"gone"')
  })
})

test('the chart draws bars in proportion and keeps titles as text', () => {
  const bars = [
    { title: '<a>', ours: true, speed: 2 },
    { title: 'b', ours: false, speed: 0.5 },
  ]
  const svg = chart([{ title: 'suite', bars }])
  const [long, short] = [...svg.matchAll(/<rect x=.*? width="(\d+)"/g)].map((match) => Number(match[1]))
  expect(long / short).toBe(4)
  expect(svg).not.toContain('<a>')
})
