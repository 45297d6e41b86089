import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** A loopback server that lasts for one test. `answer` gets the response, the request's URL and its number. */
export async function startPublisher(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    const url = new URL(request.url, origin);
    requests.push({ url, headers: request.headers, at: Date.now() });
    answer(response, url, requests.length);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { origin, requests };
}

export const API_HEADER = '"crash_date","location","collision_id"\n';

export const apiRow = ({ date, id }) => `"${date}T00:00:00.000","\n,  \n(40.7, -73.9)","${id}"\n`;

/** Socrata's paging as published: 1,000 rows by default, 50,000 at most, and in no stable order unless asked. */
export function socrata(crashes, mostRows = 50_000) {
  return (response, { searchParams }) => {
    const limit = Number(searchParams.get("$limit") ?? 1000);
    const offset = Number(searchParams.get("$offset") ?? 0);
    const since = /^crash_date >= '(\d{4}-\d\d-\d\d)T00:00:00'$/.exec(searchParams.get("$where"))?.[1];
    if (limit > 50_000 || !since) return response.writeHead(400).end('{"error": true, "message": "Bad query"}');
    const rows = crashes.filter(({ date }) => date >= since);
    if (searchParams.get("$order") !== ":id" && offset > 0) rows.reverse();
    response.end(
      API_HEADER +
        rows
          .slice(offset, offset + Math.min(limit, mostRows))
          .map(apiRow)
          .join(""),
    );
  };
}
