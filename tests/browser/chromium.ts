import { chromium } from 'playwright-core'

/** Starts a browser for the tests of one file, and gives a function that opens a page in it. */
export function useChromium() {
  let browser
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
      chromiumSandbox: process.getuid?.() !== 0,
      args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
    })
  })
  afterAll(() => browser?.close())
  return (options = {}) => browser.newPage(options)
}

/** Waits until `read` gives what is expected, and otherwise fails with what it gave last. */
export async function eventually(read, expected, seconds = 30) {
  for (const end = Date.now() + seconds * 1000; ; await new Promise((resume) => setTimeout(resume, 50))) {
    const actual = await read()
    try {
      return expect(actual).toEqual(expected)
    } catch (error) {
      if (Date.now() > end) throw error
    }
  }
}
