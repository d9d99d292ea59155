import { textElement, XML_DECLARATION } from './xml.ts'

export interface SitemapUrl {
  loc: string
  lastmod?: string | undefined
  changefreq?: string | undefined
  priority?: number | undefined
}

const NAMESPACE = 'http://www.sitemaps.org/schemas/sitemap/0.9'

const wrap = (root: string, lines: string[]) =>
  `${XML_DECLARATION}<${root} xmlns="${NAMESPACE}">\n${lines.join('')}</${root}>\n`

const toLine = ({ loc, lastmod, changefreq, priority }: SitemapUrl) =>
  `<url>${textElement('loc', loc)}${textElement('lastmod', lastmod)}${textElement('changefreq', changefreq)}${textElement(
    'priority',
    priority === undefined ? undefined : String(Math.round(priority * 1e4) / 1e4),
  )}</url>\n`

/**
 * Writes `/sitemap.xml`, or one of its parts, which count from 1 and exist only where one file would be too large.
 * Gives nothing for a file that does not exist.
 */
export function writeSitemap(
  { urls, parts }: { urls: SitemapUrl[]; parts: number },
  part: number | undefined,
  partUrl: (part: number) => string,
): string | undefined {
  if (part === undefined && parts > 1) {
    return wrap(
      'sitemapindex',
      Array.from({ length: parts }, (_, i) => `<sitemap>${textElement('loc', partUrl(i + 1))}</sitemap>\n`),
    )
  }
  return urls.length === 0 || (part !== undefined && parts === 1)
    ? undefined
    : wrap('urlset', urls.map(toLine))
}
