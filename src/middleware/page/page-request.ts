import { copyRead } from '../exchange.ts'
import { CONDITION_HEADERS, dropHeaders, isReadable, isReadMethod, RANGE_HEADERS } from '../http-rules.ts'
import { isOurEntityTag } from '../validators.ts'

const ASSET_EXTENSION =
  /\.(?:[cm]?js|css|map|json|xml|txt|md|csv|wasm|webmanifest|ico|png|jpe?g|gif|svg|webp|avif|bmp|woff2?|[ot]tf|eot|mp[34]|m4[asv]|m3u8|mpd|ts|vtt|web[am]|og[agv]|wav|flac|mov|pdf|zip|gz|tar|dmg|exe)$/i
const CRAWLER =
  /(?<!cu)bot\b|crawl|spider|facebookexternalhit|whatsapp|google|preview|embedly|iframely|mastodon|cardyb/i
const DECODED_BY_RUNTIME = /^\s*(gzip|br|identity)\s*(;|$)/i

/** Whether the answer will be a page, as far as the request tells. Only the response settles it. */
export type Expectation = 'page' | 'maybe' | 'asset'

export function expectationOf({ headers }: Request, pathname: string): Expectation {
  if (ASSET_EXTENSION.test(pathname)) {
    // Such as `/docs/node.js`, which we know for a page by the entity tag that we gave it.
    return isOurEntityTag(headers.get('if-none-match') ?? '') ? 'page' : 'asset'
  }
  const destination = headers.get('sec-fetch-dest')
  if (destination && destination !== 'empty')
    return /^(document|i?frame)$/.test(destination) ? 'page' : 'asset'
  const accept = headers.get('accept') ?? '*/*'
  if (accept.includes('html')) return 'page'
  return /^\s*(\*|text)\/\*/.test(accept) ? 'maybe' : 'asset'
}

export const isFromCrawler = ({ headers }: Request): boolean => CRAWLER.test(headers.get('user-agent') ?? '')

/** htmx and Turbo say when they want a part of a page. A boosted link, though, stands for a navigation. */
export function isForFragment({ headers }: Request): boolean {
  if (headers.has('turbo-frame')) return true
  return headers.has('hx-request') && !headers.has('hx-boosted') && !headers.has('hx-history-restore-request')
}

/** Of the codings that a visitor accepts, those that the runtime undoes when a body is read. */
export const decodableEncodings = (acceptEncoding: string): string =>
  // What Cloudflare shows every Worker.
  acceptEncoding === 'br, gzip'
    ? acceptEncoding
    : acceptEncoding
        .split(',')
        .filter((coding) => DECODED_BY_RUNTIME.test(coding))
        .join(',')
        .trim() || 'identity'

export interface PageRequest {
  request: Request
  /** It only reads: a `GET` or `HEAD`, and no upgrade. */
  isRead: boolean
  /** The visitor's conditions were left out, so it falls to us to answer them. */
  owesConditions: boolean
}

/**
 * The request to hand on when the answer may be a page. The origin cannot know that our tags have changed, so
 * its 304 is of no use, and a range of a page cannot be rewritten.
 */
export function toPageRequest(request: Request, expectation: Expectation, hasOwnRoute: boolean): PageRequest {
  const { headers, method } = request
  const isRead = isReadMethod(method) && !headers.has('upgrade')
  if (!isRead) return { request, isRead, owesConditions: false }

  const isForReader = expectation === 'page' || isFromCrawler(request)
  const range = headers.get('range')
  // A range further in is a download being resumed or a video being sought.
  const dropsRange = isForReader && range?.startsWith('bytes=0-') === true
  const ifNoneMatch = headers.get('if-none-match')
  // No page leaves here with the origin's entity tag, so one of those most likely belongs to something else.
  const mayBePage =
    ifNoneMatch === null
      ? headers.has('if-modified-since') && headers.get('sec-fetch-dest') !== 'empty'
      : isForReader || hasOwnRoute || isOurEntityTag(ifNoneMatch)
  const owesConditions = mayBePage && (range === null || dropsRange)
  const accepted = headers.get('accept-encoding')
  const decodable = accepted && decodableEncodings(accepted)
  if (!dropsRange && !owesConditions && decodable === accepted) return { request, isRead, owesConditions }

  const changed = new Headers(headers)
  if (decodable) changed.set('accept-encoding', decodable)
  if (dropsRange) dropHeaders(changed, RANGE_HEADERS)
  if (owesConditions) dropHeaders(changed, CONDITION_HEADERS)
  return { request: copyRead(request, { headers: changed }), isRead, owesConditions }
}

/** Whether these are the headers of HTML that is ours to change. */
export function hasPageHeaders({ headers }: Response): boolean {
  return (
    /^\s*(text\/html|application\/xhtml\+xml)\s*([;,]|$)/i.test(headers.get('content-type') ?? '') &&
    isReadable(headers) &&
    !/^\s*attachment/i.test(headers.get('content-disposition') ?? '') &&
    !/\bno-transform\b/i.test(headers.get('cache-control') ?? '')
  )
}

/** A 206 that happens to hold every byte. */
export function isWholeRange({ status, headers }: Response): boolean {
  const [, last, length] =
    (status === 206 && /^bytes 0-(\d+)\/(\d+)$/.exec(headers.get('content-range') ?? '')) || []
  return Number(last) + 1 === Number(length)
}
