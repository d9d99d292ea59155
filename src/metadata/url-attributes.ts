import { linkRelations, metaNames, type Tag } from './tag.ts'
import type { UrlKind } from './urls.ts'

const PAGE_METAS = /^(og|twitter):url$/
const FILE_METAS =
  /^(og:(image|video|audio)(:(secure_)?url)?|twitter:(image(:(src|url|secure_url))?|player(:stream)?))$/
/** These hold a name, an id or an app's own scheme as often as a web address. */
const MAYBE_URL_METAS =
  /^(og:see_also|(article|book):(author|publisher)|music:(song|album|musician|creator)|video:(actor|director|writer|series)|twitter:app:url:\w+|al:\w+:url)$/

export interface UrlAttribute {
  name: string
  kind: UrlKind
}

/** Which attribute of a tag holds a URL, if any, and how that URL is to be resolved. */
export function urlAttributeOf(tag: Tag): UrlAttribute | undefined {
  const { element, attributes } = tag
  if (element === 'script') return attributes.src ? { name: 'src', kind: 'local' } : undefined

  if (element === 'link' && attributes.href) {
    const relations = linkRelations(tag)
    const isFeed = relations.includes('alternate') && attributes.type && attributes.type !== 'text/html'
    const isPage = relations.some((rel) => /^(canonical|alternate|prev|previous|next)$/.test(rel))
    return {
      name: 'href',
      kind:
        !isPage || relations.includes('stylesheet') || relations.includes('icon')
          ? 'local'
          : isFeed
            ? 'file'
            : 'page',
    }
  }

  if (element !== 'meta' || !attributes.content?.trim()) return undefined
  for (const name of metaNames(tag)) {
    if (PAGE_METAS.test(name)) return { name: 'content', kind: 'page' }
    if (FILE_METAS.test(name)) return { name: 'content', kind: 'file' }
    if (MAYBE_URL_METAS.test(name) && /^(\.{0,2}\/|https?:)/.test(attributes.content))
      return { name: 'content', kind: 'page' }
  }
  return undefined
}
