/** Facts of HTTP that the pages, the crawl files and the proxy all go by. */

export const isReadMethod = (method: string): boolean => method === 'GET' || method === 'HEAD'

export const RANGE_HEADERS = ['range', 'if-range']
export const CONDITION_HEADERS = ['if-none-match', 'if-modified-since']

export function dropHeaders(headers: Headers, names: readonly string[]): void {
  for (const name of names) headers.delete(name)
}

/** Whether the body is in no coding, or in one that the runtime undoes when it is read. */
export const isReadable = (headers: Headers): boolean =>
  /^(gzip|br|identity|)$/.test(headers.get('content-encoding') ?? '')

/** The answer to a failure, which no cache may keep. */
export const failureResponse = (status: number, text: string, headers?: Record<string, string>): Response =>
  new Response(text, { status, headers: { ...headers, 'cache-control': 'no-store' } })
