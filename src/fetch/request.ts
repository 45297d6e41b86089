import { messageOf, UsageError } from "../errors.js";
import { TransientError } from "./retry.js";

export interface RequestOptions {
  /** Goes to the address's own origin, and never along a redirect to another. */
  readonly appToken?: string;
  readonly modifiedSince?: Date;
  readonly signal?: AbortSignal;
}

const MOST_REDIRECTS = 10;
// With 202, Socrata says that it is still preparing the answer.
const TRANSIENT_STATUSES = new Set([202, 408, 429, 500, 502, 503, 504]);

/** A response with status 200, or 304 when `modifiedSince` is given. */
export async function request(url: URL, { appToken, modifiedSince, signal }: RequestOptions): Promise<Response> {
  let target = url;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const token = target.origin === url.origin ? appToken : undefined;
    const headers = {
      "user-agent": "roadsafe",
      ...(token && { "x-app-token": token }),
      ...(modifiedSince && { "if-modified-since": modifiedSince.toUTCString() }),
    };
    const response = await fetch(target, { headers, signal, redirect: "manual" }).catch((error) => {
      throw new TransientError(`Cannot reach ${target.host}: ${networkFault(error)}.`);
    });
    if (response.status === 200 || (response.status === 304 && modifiedSince)) return response;
    const location = response.headers.get("location");
    if (!location || !String(response.status).startsWith("3")) throw await refusal(url, response, Boolean(token));
    await response.body?.cancel();
    target = new URL(location, target);
  }
  throw new UsageError(`${url} redirects more than ${MOST_REDIRECTS} times.`);
}

/** `fetch` says only "fetch failed", and keeps the reason as the cause. */
export function networkFault(error: unknown): string {
  return messageOf(error instanceof Error && error.cause ? error.cause : error);
}

async function refusal(url: URL, response: Response, hasToken: boolean): Promise<Error> {
  const answer = `${url} answered ${response.status} ${response.statusText}`.trim();
  const body = await response.text().catch(() => "");
  if (TRANSIENT_STATUSES.has(response.status)) return new TransientError(`${answer}.`, retryAfter(response));
  const explanation = /"message"\s*:\s*"((?:[^"\\]|\\.){1,300})/.exec(body)?.[1];
  // TLC's host answers 403 for a file that does not exist.
  const remedy =
    hasToken && [401, 403].includes(response.status)
      ? "Check SOCRATA_APP_TOKEN, or unset it."
      : "The file may not be published yet, or its address may have changed: see docs/fetching.md.";
  return new UsageError(`${answer}${explanation ? `: ${explanation}` : "."}\n${remedy}`);
}

/** The header holds seconds or a date. */
function retryAfter(response: Response): number | undefined {
  const value = response.headers.get("retry-after") ?? "";
  const seconds = /^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(seconds, 0);
}
