import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { CHROMIUM, cells, useBrowser } from "../support/browser.js";
import { demoProject } from "../support/demo.js";
import { figure, filter, numbers, text, tiles } from "./panels.js";

const CASUALTY = "severity_category in ('Fatal', 'Injury')";
const STAR = "gold.fact_collisions join gold.dim_time using (time_key) join gold.dim_location using (location_key)";

describe.skipIf(!CHROMIUM)("the demo's report", () => {
  const open = useBrowser();
  let project;
  let demo;
  let page;
  const rows = async (sql) => (await project.query(sql)).map((row) => Object.values(row).map(Number));
  const figures = (table, ...columns) => table.map((row) => columns.map((column) => figure(row[column])));

  beforeAll(async () => {
    project = await demoProject();
    demo = project.demo;
    page = await open(join(project.dir, "demo", "report.html"));
  });

  test("is written by the demo, and has something to show in every panel of every subject", async () => {
    expect(demo.status).toBe(0);
    expect(demo.stdout).toContain(join("demo", "report.html"));
    expect(await page.locator("nav a").allTextContents()).toEqual(
      expect.arrayContaining(["Weather", "Street changes", "Taxis", "US", "Boston"]),
    );
    expect(await page.locator(".empty, .alert, .chart:empty").allTextContents()).toEqual([]);
    for (const details of await page.locator("details").all())
      await details.evaluate((own) => own.setAttribute("open", ""));
    await page.locator("details table").last().waitFor();
    expect(await text(page, "body")).not.toMatch(/NaN|undefined|null|Infinity/);
    await page.reload();
  });

  test("labels demo data and simulated claims in every panel, and gives every chart a table", async () => {
    const ids = (selector) => page.locator(selector).evaluateAll((panels) => panels.map(({ id }) => id));
    expect(await ids('.panel:not(:has(.badge:text-is("Demo data")))')).toEqual([]);
    expect(await ids('.panel:has(.badge:text-is("Simulated claims"))')).toEqual(
      await ids('.panel:has(h3:text("claim"))'),
    );
    expect(await ids('.panel:has(h3:text("claim"))')).toHaveLength(3);
    expect(await ids(".panel:has(.chart):not(:has(details, table))")).toEqual([]);
  });

  test.each([
    ["", "", "true"],
    ["Queens", "2021", "borough = 'Queens' and year = 2021"],
  ])("with borough %j and year %j, the figures are those of SQL", async (borough, year, where) => {
    await filter(page, borough, year);
    const totals = "count(*), sum(persons_injured) as injured, sum(persons_killed) as killed";
    const shown = await tiles(page);
    expect([[shown.Crashes, shown["People injured"], shown["People killed"]].map(figure)]).toEqual(
      await rows(`select ${totals} from ${STAR} where ${where}`),
    );
    expect(figures(await numbers(page, "trend"), 2, 4, 5)).toEqual(
      await rows(`select ${totals} from ${STAR} where ${where} group by year, month order by year, month`),
    );
    expect(figures(await numbers(page, "peak-times"), 2).filter(([crashes]) => crashes > 0)).toEqual(
      await rows(
        `select count(*) from ${STAR} where ${where} and hour >= 0 group by day_of_week, hour order by (day_of_week + 5) % 7, hour`,
      ),
    );
    expect(figures(await numbers(page, "vehicles"), 1)).toEqual(
      await rows(
        `select count(*) from ${STAR} join gold.dim_vehicle on vehicle_key = primary_vehicle_key
         where ${where} and ${CASUALTY} group by vehicle_type_name order by 1 desc`,
      ),
    );
    expect(figures(await cells(page, "#claims-by-severity"), 1, 4)).toEqual(
      await rows(
        `select count(*), round(sum(claim_amount)) from ${STAR} join gold.fact_claims as claims using (collision_id)
         where ${where} group by claims.severity_category order by 2 desc`,
      ),
    );
  });

  test("gives effects, placebos and casualties as the analyses do", async () => {
    const weather = (await cells(page, "#weather-rates")).filter((row) => row[3] !== "–");
    expect(figures(weather, 1, 2, 3)).toEqual(
      await rows(
        "select hours, crashes, round(100 * rate_ratio - 100) from analytics.weather_effects where rate_ratio > 0 and weather_condition <> 'Dry'",
      ),
    );
    expect(figures(await numbers(page, "change-type-1"), 1, 2, 7, 8)).toEqual(
      await rows(
        `select count_before, count_after, round(cmf, 2) as cmf, round(100 * placebo_cmf - 100)
         from analytics.street_change_outcomes limit 4`,
      ),
    );
    expect(await page.locator("#change-type-1 .chart").last().textContent()).toMatch(/Years before.*Years after/);
    const corrected = await rows(
      "select distinct (comparison = 'similar untreated sites')::integer from analytics.street_change_outcomes where cmf is not null",
    );
    expect([[Number(/figures allow for that/.test(await text(page, "#change-type-1")))]]).toEqual(corrected);
    expect(figures(await numbers(page, "people"), 2)).toEqual(
      await rows("select casualties from analytics.casualties_by_road_user_and_age"),
    );
  });

  test("marks a recording break where it applies, and headlines no change in crashes across it", async () => {
    const marks = () => page.locator("#trend .break line").count();
    await filter(page, "", "");
    expect(await text(page, "#trend h3")).toMatch(/^From 2017 to 2023, people hurt (fell|rose) \d+%$/);
    expect(await marks()).toBe(2);
    await filter(page, "Queens", "");
    expect([await marks(), await text(page, "#trend")]).toEqual([1, expect.stringContaining("6 April 2020")]);
    await filter(page, "Queens", "2022");
    expect(await marks()).toBe(0);
  });

  test("names a peak or a costliest class only as firmly as the analyses' intervals allow", async () => {
    await filter(page, "", "");
    const [[first, last, contenders]] = await rows(
      "select min(hour) as first, max(hour) + 1 as last, count(*) from analytics.peak_times where could_be_peak",
    );
    expect(await text(page, "#peak-times h3")).toContain(`between ${first}:00 and ${last}:00`);
    expect(await page.locator("#peak-times [aria-label=cell]").last().locator("rect").count()).toBe(contenders);
    const [[dearest]] = await rows(
      "select count(*) from analytics.payout_by_vehicle_class where could_be_highest_average and claims >= 30",
    );
    expect(await text(page, "#claims-by-vehicle h3")).toMatch(dearest > 1 ? /^No vehicle class/ : /have the highest/);
    await filter(page, "Staten Island", "2022");
    expect(await text(page, "#peak-times h3")).toBe("No hour of the week is clearly the busiest");
  });

  test("a panel that a filter leaves unchanged says so", async () => {
    const bodies = () =>
      page.locator(".panel:has(.body)").evaluateAll((panels) =>
        panels.map((panel) => ({
          id: panel.id,
          body: panel.querySelector(".body").textContent,
          says: panel.textContent,
        })),
      );
    await filter(page, "", "");
    const unfiltered = new Map((await bodies()).map(({ id, body }) => [id, body]));
    for (const [name, borough, year] of [
      ["borough", "Staten Island", ""],
      ["year", "", "2018"],
    ]) {
      await filter(page, borough, year);
      const unchanged = (await bodies()).filter(({ id, body }) => body === unfiltered.get(id));
      expect(unchanged.length).toBeGreaterThan(5);
      expect(
        unchanged.filter(({ says }) => !says.includes(`the ${name} filter does not apply`)).map(({ id }) => id),
      ).toEqual([]);
    }
  });

  test("shows a tooltip under the pointer", async () => {
    await page.locator("#peak-times svg").hover();
    await expect
      .poll(() => page.locator("#peak-times [aria-label=tip]").textContent())
      .toMatch(/day, \d\d:00 to .*crashes on average/);
  });
});
