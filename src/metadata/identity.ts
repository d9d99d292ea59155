import { isJsonLd, linkRelations, metaNames, type Tag } from './tag.ts'

/**
 * - `only`: a page has one, so even the origin's own repeats go.
 * - `one`: ours replaces the origin's.
 * - `list`: several make a whole, which is replaced as one and keeps its order.
 * - `extra`: added unless the page has the very same tag. The origin's are never removed.
 */
export type Kind = 'only' | 'one' | 'list' | 'extra'

export interface Identity {
  key: string
  kind: Kind
}

const ONLY_METAS =
  /^(description|og:(title|description|url|type|site_name|locale|determiner)|twitter:(card|title|description|url|domain|(site|creator)(:id)?))$/
const GROUPS =
  /^(og:(?:image|video|audio)|twitter:(?:image|player)|music:(?:song|album)|video:actor|al:[a-z_]+)(?=:|$)/
const LIST_METAS =
  /^(author|robots|googlebot|fb:admins|og:(locale:alternate|email|phone_number|fax_number|see_also)|(article|book):(author|tag)|music:(musician|creator)|video:(director|writer|tag)|citation_.+|dc(terms)?\..+)$/
/** An owner whose token goes loses access to the site's search console. */
const TOKENS = /verif|^(y_key|me|msvalidate\.01)$/

const LINKS = new Map<string, Identity>()
const addLinks = (kind: Kind, relations: string) => {
  for (const rel of relations.split(' ')) LINKS.set(rel, { key: `link:${rel}`, kind })
}
addLinks('only', 'canonical')
addLinks('one', 'manifest prev next')
addLinks('list', 'icon apple-touch-icon apple-touch-icon-precomposed apple-touch-startup-image mask-icon')
addLinks('list', 'author archives assets bookmarks')
LINKS.set('previous', { key: 'link:prev', kind: 'one' })

const squeeze = (text = '') => text.replace(/\s+/g, '').toLowerCase()

export function identifyMetaName(name: string, media?: string): Identity | undefined {
  if (ONLY_METAS.test(name)) return { key: `meta:${name}`, kind: 'only' }
  const group = GROUPS.exec(name)?.[0]
  if (group || LIST_METAS.test(name)) return { key: `meta:${group ?? name}`, kind: 'list' }
  if (TOKENS.test(name)) return undefined
  return { key: name === 'theme-color' ? `meta:${name}:${squeeze(media)}` : `meta:${name}`, kind: 'one' }
}

function identifyMeta(tag: Tag): (Identity | undefined)[] {
  const { attributes } = tag
  const pragma = attributes['http-equiv']?.toLowerCase()
  if ('charset' in attributes || pragma === 'content-type') return [{ key: 'charset', kind: 'one' }]
  // Security policies add up, and dropping one would weaken the page.
  if (pragma?.startsWith('content-security-policy') || pragma === 'origin-trial') return []
  const names = metaNames(tag)
  if (names.length > 0) return names.map((name) => identifyMetaName(name, attributes.media))
  return pragma ? [{ key: `pragma:${pragma}`, kind: 'one' }] : []
}

export function identifyRelation(
  rel: string,
  { hreflang, type, media, href }: Tag['attributes'],
): Identity | undefined {
  if (rel !== 'alternate') return LINKS.get(rel)
  if (type && squeeze(type) !== 'text/html')
    return { key: `alternate:type:${squeeze(type)} ${href}`, kind: 'one' }
  if (hreflang) return { key: `alternate:language:${squeeze(hreflang)}`, kind: 'one' }
  return media ? { key: `alternate:media:${squeeze(media)}`, kind: 'one' } : undefined
}

function identifyLink(tag: Tag): (Identity | undefined)[] {
  const relations = linkRelations(tag)
  return relations.includes('stylesheet') ? [] : relations.map((rel) => identifyRelation(rel, tag.attributes))
}

/** Takes the function that makes an `@id` absolute, so that `#shop` and its full URL are the same node. */
function identifyJsonLd(json: string, resolveId: (id: string) => string): Identity {
  let name = json
  try {
    const { '@type': type, '@id': id } = JSON.parse(json)
    if (type) name = `${[type].flat().sort().join()} ${typeof id === 'string' ? resolveId(id) : ''}`
  } catch {
    // A block that makes no sense names no node, and so is nobody's twin.
  }
  return { key: `jsonld:${name}`, kind: 'list' }
}

/**
 * Answers "are these the same tag?": they are if they share a key. A tag with two names has two keys.
 * One with none is an extra, known by its `fingerprint`.
 */
export function identify(tag: Tag, resolveId: (id: string) => string = (id) => id): Identity[] {
  const { element, attributes } = tag
  if (element === 'title') return [{ key: 'title', kind: 'only' }]
  if (element === 'html') return Object.keys(attributes).map((name) => ({ key: `html:${name}`, kind: 'one' }))
  if (element === 'script')
    return isJsonLd(attributes) && tag.text ? [identifyJsonLd(tag.text, resolveId)] : []
  const found = element === 'meta' ? identifyMeta(tag) : element === 'link' ? identifyLink(tag) : []
  return found
    .filter((each) => each !== undefined)
    .filter(({ key }, i, all) => all.findIndex((other) => other.key === key) === i)
}

/** Equal for two tags that say the same, whatever their order of attributes, their nonce and their markers. */
export function fingerprint(tag: Tag): string {
  const { element, attributes, text = '' } = tag
  const names = element === 'meta' ? metaNames(tag) : []
  const telling = Object.keys(attributes).filter(
    (name) =>
      name !== 'nonce' && !(names.length > 0 && (name === 'name' || name === 'property' || isMarker(name))),
  )
  return JSON.stringify([element, names, telling.sort().map((name) => [name, attributes[name]]), text])
}

/** Attributes by which a framework or a script finds a tag again. */
export const isMarker = (name: string): boolean =>
  /^(data-.*|id|class|itemprop|hid|vmid|inertia|q:head)$/.test(name)

/** A key pattern is a key, or the start of one followed by `*`. */
export const matchesKey = (pattern: string, key: string): boolean =>
  pattern.endsWith('*') ? key.startsWith(pattern.slice(0, -1)) : key === pattern
