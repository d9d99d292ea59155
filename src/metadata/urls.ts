export type TrailingSlash = 'keep' | 'always' | 'never'

export interface Site {
  /** Scheme and host of `baseUrl`. */
  origin: string
  /** Path of `baseUrl` without a final slash: empty at the root. */
  basePath: string
  trailingSlash: TrailingSlash
}

/** The server behind the site, whose address must not show in a tag. */
export interface Upstream {
  host: string
  /** The path under which it keeps the site, without a final slash. */
  path: string
}

/** A `page` follows `trailingSlash`. A `file` does not. A `local` file stays on the host that served the page. */
export type UrlKind = 'page' | 'file' | 'local'

export const HAS_SCHEME = /^[a-z][a-z\d+.-]*:/i
const IS_ENCODED = /^(?:[\w\-.~:/?#@!$&'()*+,;=]|%[\dA-F]{2})*$/
/** A path that the URL parser would hand back as it is. */
const IS_PLAIN_PATH = /^(?:\/[\w\-~][\w\-~.]*)*\/?$/
const FILE_NAME = /\.(?:[a-z][a-z\d]{0,4}|webmanifest|3gp|7z)$/i

/** Encodes what the URL parser lets through but XML Schema and RFC 3986 do not, and spells escapes one way. */
const finishEncoding = (text: string) =>
  text.replace(/%[\da-f]{2}|[%[\]^`{|}\\]/gi, (found) =>
    found.length > 1 ? found.toUpperCase() : encodeURIComponent(found),
  )

export function withoutPrefix(path: string, prefix: string): string | undefined {
  if (!path.startsWith(prefix)) return undefined
  const rest = path.slice(prefix.length)
  return rest === '' ? '/' : rest.startsWith('/') ? rest : undefined
}

function parse(url: string, base?: string): URL | undefined {
  try {
    return new URL(url, base)
  } catch {
    return undefined
  }
}

/** Spells every URL of one page, so that the head and the crawl files agree. Never looks at a request's host. */
export class UrlResolver {
  readonly site: Site
  /** Whether anything that `resolve` has given so far would be different on another page. */
  hasUsedPage = false
  #path: string
  #query: string
  #upstream: Upstream | undefined

  /** `path` is the page's whole path, and `query` the part of its query that is canonical. */
  constructor(site: Site, path = `${site.basePath}/`, query = '', upstream?: Upstream) {
    this.site = site
    this.#path = path
    this.#query = query
    this.#upstream = upstream
  }

  /** A URL from the config: `/x` and `x` join the base URL, `./` is this page, and a full URL stays. */
  resolve(written: string, kind: UrlKind): string {
    const reference = written.trim()
    if (HAS_SCHEME.test(reference) || reference.startsWith('//')) return this.#resolveFull(reference, kind)

    const { origin, basePath } = this.site
    this.hasUsedPage ||= /^[.#?]/.test(reference)
    let path = `${basePath}${reference.startsWith('/') ? '' : '/'}${reference}`
    if (/^\.\/?$|^#/.test(reference)) path = this.#path + this.#query + reference.replace(/^\.\/?/, '')
    else if (/^(\.\/)?\?/.test(reference)) path = this.#path + reference.replace('./', '')
    else if (/^\.\.?(\/|$)/.test(reference)) path = `${this.#path.replace(/\/$/, '')}/${reference}`

    if (IS_PLAIN_PATH.test(path)) return this.#spell(path, '', kind)
    const url = new URL(origin + path)
    return this.#spell(url.pathname, url.search + url.hash, kind)
  }

  /**
   * A URL from the origin's own page, read against the page and its `<base>`. It comes back as written if it is
   * absolute and names neither the origin's host nor the `requestHost`, which origins echo.
   */
  adopt(reference: string, kind: UrlKind, baseHref?: string, requestHost?: string): string {
    const isAbsolute = /^https?:\/\//i.test(reference)
    const upstream = this.#upstream
    if (isAbsolute) {
      const mayBeOurs = [upstream?.host, requestHost].some(
        (host) => host && reference.toLowerCase().includes(host),
      )
      if (!mayBeOurs) return reference
    }
    const page = this.site.origin + this.#path + this.#query
    const url = parse(reference, (baseHref && parse(baseHref, page)?.href) || page)
    if (!url || !/^https?:$/.test(url.protocol)) return reference

    const inside = upstream && withoutPrefix(url.pathname, upstream.path)
    if (url.host === upstream?.host && (url.origin !== this.site.origin || upstream.path)) {
      if (inside !== undefined) return this.#spell(inside, url.search + url.hash, kind)
    } else if (url.origin === this.site.origin) {
      const path = /^\/(?!\/)/.test(reference) || baseHref ? (inside ?? url.pathname) : url.pathname
      if (!isAbsolute) return this.#spell(path, url.search + url.hash, kind)
    } else if (url.host === requestHost)
      return this.#spell(inside ?? url.pathname, url.search + url.hash, kind)
    return isAbsolute ? reference : url.href
  }

  #resolveFull(reference: string, kind: UrlKind): string {
    const upstream = this.#upstream
    const isRelative = reference.startsWith('//')
    const mayBeUpstream = kind !== 'local' && upstream && reference.toLowerCase().includes(upstream.host)
    if (isRelative ? kind === 'local' : !mayBeUpstream && IS_ENCODED.test(reference)) return reference

    const url = parse(reference, isRelative ? this.site.origin : undefined)
    if (!url || !/^https?:$/.test(url.protocol)) return reference
    const isUpstream = mayBeUpstream && url.host === upstream.host && url.origin !== this.site.origin
    const inside = isUpstream ? withoutPrefix(url.pathname, upstream.path) : undefined
    if (inside !== undefined) return this.#spell(inside, url.search + url.hash, kind)
    if (!isRelative && IS_ENCODED.test(reference)) return reference
    return url.origin + finishEncoding(url.pathname + url.search + url.hash)
  }

  #spell(pathname: string, rest: string, kind: UrlKind): string {
    const { origin, trailingSlash } = this.site
    let path = pathname
    if (kind === 'page' && trailingSlash === 'never') path = path.replace(/(?<!\/)\/+$/, '') || '/'
    if (kind === 'page' && trailingSlash === 'always' && !path.endsWith('/') && !FILE_NAME.test(path))
      path += '/'
    // Alone, a path that starts with two slashes would name another host.
    return (kind === 'local' ? (path.startsWith('//') ? '/.' : '') : origin) + finishEncoding(path + rest)
  }
}
