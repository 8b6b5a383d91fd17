import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { startStack } from '../support/stack.js';

const stack = await startStack();
afterAll(() => stack.stop());

test.each(['', '/admin'])(
  '%s/docs renders the reference without a request to anywhere else',
  async (base) => {
    const { paths }: any = await (await fetch(`${stack.local.api_url}${base}/openapi.json`)).json();
    const [firstRoute] = Object.values<any>(Object.values<any>(paths)[0]);
    const browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
      args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--disable-quic'],
    });
    onTestFinished(() => browser.close());
    // Without the page's own policy, an attempt to call out shows up here instead of being blocked unseen.
    const page = await browser.newPage({ bypassCSP: true });
    const outside: string[] = [];
    await page.route('**/*', (route) => {
      if (route.request().url().startsWith(stack.local.api_url)) return route.continue();
      outside.push(route.request().url());
      return route.abort();
    });

    const response = await page.goto(`${stack.local.api_url}${base}/docs`);
    await page.getByText(firstRoute.summary).first().waitFor({ state: 'attached' });
    await page.waitForLoadState('networkidle');

    expect(outside).toEqual([]);
    expect(response!.headers()['content-security-policy']).toContain("default-src 'self'");
  },
);
