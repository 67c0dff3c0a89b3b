import { type Browser, chromium } from 'playwright-core'

export async function withChromium<A>(use: (browser: Browser) => Promise<A>): Promise<A> {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
    chromiumSandbox: process.getuid?.() !== 0,
    args: ['--disable-gpu', '--disable-background-networking', '--disable-component-update'],
  })
  try {
    return await use(browser)
  } finally {
    await browser.close()
  }
}
