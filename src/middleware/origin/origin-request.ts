import { dropHeaders } from '../http-rules.ts'
import { decodableEncodings } from '../page/page-request.ts'
import type { RequestUrl } from '../request-url.ts'

/** They concern one connection, and end at a proxy (RFC 9110, § 7.6.1). */
const HOP_BY_HOP = [
  'connection',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'trailer',
  'transfer-encoding',
  'upgrade',
]

/** Counts the times that a request has passed `origin()`, to find a Worker that is its own origin. */
export const HOPS_HEADER = 'edgehead-hops'

/** The same site under its two addresses. Neither ends in a slash. */
export interface Addresses {
  /** The URL that the visitor asked for. */
  visited: RequestUrl
  /** The origin's scheme and host, and the path under which it keeps the site. */
  origin: string
  host: string
  path: string
}

export function dropHopByHop(headers: Headers): void {
  const named = headers.get('connection')?.match(/[\w!#$%&'*+.^`|~-]+/g) ?? []
  dropHeaders(headers, named)
  dropHeaders(headers, HOP_BY_HOP)
}

/**
 * To the origin, a request from the public site has to look like one from its own pages. `Origin` is checked
 * against `Host` by some frameworks and against `X-Forwarded-Host` by others, so the three change together.
 */
function translateSameOrigin(
  headers: Headers,
  changesState: boolean,
  { visited, origin, host, path }: Addresses,
): void {
  const referer = headers.get('referer')
  const isOwnReferer = referer?.startsWith(`${visited.origin}/`)
  if (referer && isOwnReferer) headers.set('referer', origin + path + referer.slice(visited.origin.length))

  const source = headers.get('origin')
  if (!changesState || !(source === null ? isOwnReferer : source === visited.origin)) return
  if (source !== null) headers.set('origin', origin)
  headers.set('x-forwarded-host', host)
  headers.set('x-forwarded-proto', origin.slice(0, origin.indexOf(':')))
}

export function toOriginHeaders(
  request: Request,
  addresses: Addresses,
  hops: number,
  keepsOrigin: boolean,
): Headers {
  const { visited, origin } = addresses
  const headers = new Headers(request.headers)
  const isWebSocket = headers.get('upgrade')?.toLowerCase() === 'websocket'
  dropHopByHop(headers)
  dropHeaders(headers, ['host', 'expect', 'forwarded'])
  if (isWebSocket) headers.set('upgrade', 'websocket')

  headers.set('accept-encoding', decodableEncodings(headers.get('accept-encoding') ?? ''))
  headers.set('x-forwarded-host', visited.host)
  headers.set('x-forwarded-proto', visited.protocol.slice(0, -1))
  headers.set(HOPS_HEADER, String(hops))
  if (origin !== visited.origin && !keepsOrigin) {
    translateSameOrigin(headers, isWebSocket || !/^(GET|HEAD|OPTIONS)$/.test(request.method), addresses)
  }
  return headers
}
