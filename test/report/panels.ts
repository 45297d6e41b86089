import { cells } from "../support/browser.js";

/** The table behind a panel's "Show the numbers". */
export async function numbers(page, id) {
  await page.locator(`#${id} details`).evaluate((details) => details.setAttribute("open", ""));
  return cells(page, `#${id} details`);
}

export function tiles(page) {
  return page.locator(".tiles .big").allTextContents();
}

export function text(page, selector) {
  return page.locator(selector).innerText();
}

export async function filter(page, borough, year) {
  await page.selectOption("[name=borough]", borough);
  await page.selectOption("[name=year]", year);
}

export function figure(cell) {
  return Number(cell.replace("−", "-").replace(/[^\d.-]/g, ""));
}
