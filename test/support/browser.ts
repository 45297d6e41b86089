import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";

/** Use it with `describe.skipIf(!CHROMIUM)`. */
export const CHROMIUM = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));

if (!CHROMIUM) console.warn("No Chromium on PATH: the tests of the report and the catalog are skipped.");

const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

export function launchChromium() {
  return chromium.launch({ executablePath: CHROMIUM, args: QUIET });
}

/** Gives a suite a way to open files. Any console message, script error or request fails the test. */
export function useBrowser() {
  let browser;
  const faults = [];
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(() => browser?.close());
  return async (path, width = 1280) => {
    const url = pathToFileURL(path).href;
    const page = await browser.newPage({
      viewport: { width, height: 900 },
      timezoneId: "Pacific/Honolulu",
      offline: true,
    });
    page.on("console", (message) => faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "request",
      (request) => request.url() === url || request.url().startsWith("data:") || faults.push(request.url()),
    );
    await page.goto(url);
    return page;
  };
}

/** The cells of the first table under `selector`. */
export function cells(page, selector) {
  return (
    page
      .locator(`${selector} tbody`)
      .first()
      // biome-ignore lint/performance/useDomNodeTextContent: the tests want the lines that a reader sees
      .evaluate((body) => [...body.rows].map((row) => [...row.cells].map((cell) => cell.innerText.trim())))
  );
}

export function overflow(page) {
  return page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
}
