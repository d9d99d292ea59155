import type { SitemapEntry } from '../config/crawl-types.ts'
import type { Settings } from '../config/settings.ts'
import type { OneOrMany, SitemapFields } from '../metadata/types.ts'
import { UrlResolver, withoutPrefix } from '../metadata/urls.ts'
import { isIndexable } from '../rules/indexing.ts'
import { layRoutes, type RouteOutcome } from '../rules/layers.ts'
import { RouteTable } from '../rules/route-table.ts'
import { type Match, type SiteRoutes, staticOutcome } from '../rules/site-routes.ts'
import { isAllowed, type RobotsGroup, toList } from './robots-txt.ts'
import type { SitemapUrl } from './sitemap-xml.ts'
import { toW3cDate } from './w3c-date.ts'

/** All URLs are held at once, to find the repeats, and this many fit in a Worker's memory with room to spare. */
const MAX_URLS = 250_000
const MAX_URL_LENGTH = 2047

export interface SitemapFilters {
  exclude: OneOrMany<string> | undefined
  /** The rules that Googlebot obeys in production. */
  robots: RobotsGroup
  /** What the functions of literal routes gave, by pattern. */
  called: Map<string, RouteOutcome>
}

const withoutFinalSlash = (url: string) => url.replace(/\/(?=\?|$)/, '')

/** The pages that belong in the sitemap: each once, and none that a search engine would not index. */
export class SitemapList {
  #urls = new Map<string, SitemapUrl>()
  #settings: Settings
  #routes: SiteRoutes
  #filters: SitemapFilters
  #excluded = new RouteTable<true>()
  #resolver: UrlResolver

  constructor(settings: Settings, routes: SiteRoutes, filters: SitemapFilters) {
    this.#settings = settings
    this.#routes = routes
    this.#filters = filters
    this.#resolver = new UrlResolver(settings.site)
    for (const pattern of toList(filters.exclude)) this.#excluded.add(pattern, true)
    this.add('/')
    for (const pattern of routes.literalPatterns)
      if (settings.config.routes?.[pattern] !== false) this.add(pattern)
  }

  get urls(): Iterable<SitemapUrl> {
    return this.#urls.values()
  }

  add(entry: SitemapEntry): void {
    const { site, config, warn } = this.#settings
    const given = typeof entry === 'string' || entry instanceof URL ? { url: entry } : entry
    const [address = ''] = this.#resolver.resolve(String(given.url), 'page').split('#')
    const local = address.startsWith(`${site.origin}?`) ? undefined : withoutPrefix(address, site.origin)
    const [pathname = '', query = ''] = local?.split(/(?=\?)/, 2) ?? []
    const matches = local && this.#routes.match(pathname)
    if (!matches) {
      warn('foreign sitemap URL', `${address} is left out of the sitemap, since it is not under baseUrl.`)
      return
    }
    if (address.length > MAX_URL_LENGTH) {
      const reason = `since it is longer than ${MAX_URL_LENGTH} characters`
      warn('long sitemap URL', `${address.slice(0, 100)}… is left out of the sitemap, ${reason}.`)
      return
    }
    const isExcluded = this.#excluded.match(pathname.slice(site.basePath.length) || '/').length > 0
    if (isExcluded || !isAllowed(this.#filters.robots, local)) return

    const { layers, isMissing, isLeftAlone } = layRoutes(matches.map(this.#outcomeOf))
    const defaults = isLeftAlone ? undefined : config.defaults
    const head = this.#routes.headOf(defaults, layers, pathname, query)
    const loc = head?.valueOf('link:canonical') ?? site.origin + local
    const key = withoutFinalSlash(loc)
    if (isMissing || (head && !isIndexable(head)) || key !== withoutFinalSlash(address)) return

    let fields: SitemapFields | false = {}
    for (const { sitemap } of [defaults ?? {}, ...layers.map(({ metadata }) => metadata)]) {
      if (sitemap !== undefined) fields = sitemap === false ? false : sitemap ? { ...fields, ...sitemap } : {}
    }
    if (fields) this.#keep(key, loc, fields, given)
  }

  #outcomeOf = (match: Match): RouteOutcome => this.#filters.called.get(match.pattern) ?? staticOutcome(match)

  #keep(key: string, loc: string, ofRoutes: SitemapFields, ofEntry: SitemapFields): void {
    const known = this.#urls.get(key)
    if (!known && this.#urls.size === MAX_URLS)
      throw new RangeError(`edgehead: the sitemap has more than ${MAX_URLS} URLs`)
    this.#urls.set(key, {
      loc: known?.loc ?? loc,
      lastmod: this.#date(ofEntry, loc) ?? known?.lastmod ?? this.#date(ofRoutes, loc),
      changefreq: ofEntry.changeFrequency ?? known?.changefreq ?? ofRoutes.changeFrequency,
      priority: ofEntry.priority ?? known?.priority ?? ofRoutes.priority,
    })
  }

  #date({ lastModified }: SitemapFields, loc: string): string | undefined {
    const date = lastModified ? toW3cDate(lastModified) : undefined
    if (lastModified && !date) {
      this.#settings.warn(
        'sitemap date',
        `the date "${lastModified}" of ${loc} is left out of the sitemap. Give a Date or YYYY-MM-DD.`,
      )
    }
    return date
  }
}
