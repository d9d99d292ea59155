import type { OriginPage } from '../../config/types.ts'
import { restoreUndecoded } from '../../html/character-references.ts'
import type { HeldPage } from '../../html/held-page.ts'
import type { Span } from '../../html/scanner.ts'
import { identify } from '../../metadata/identity.ts'
import { isJsonLd, type Tag } from '../../metadata/tag.ts'
import { urlAttributeOf } from '../../metadata/url-attributes.ts'
import type { UrlResolver } from '../../metadata/urls.ts'
import { collapseSpace } from '../../rules/derive.ts'
import { Head, type OriginTag } from '../../rules/head.ts'

export interface FoundTag extends OriginTag {
  /** Nothing for what is no element of its own: an attribute of `<html>`, or a header. */
  span: Span | undefined
  /** Its URL was relative or named the origin's host, so it has to be written again. */
  hasNewUrl: boolean
}

/** Which scripts and styles matter. Their text is read only then, as it can be long. */
export type CodeInterest = 'none' | 'json-ld' | 'all'

/** It is parsed again for every relative URL. Sitemaps allow no longer URL either. */
const MAX_BASE_LENGTH = 2048

/** Reads elements of the origin's page as tags, with their URLs made absolute and public. */
export class OriginTagReader {
  #page: HeldPage
  #urls: UrlResolver
  #requestHost: string
  #baseHref: string | undefined

  constructor(page: HeldPage, urls: UrlResolver, requestHost: string) {
    this.#page = page
    this.#urls = urls
    this.#requestHost = requestHost
    for (const span of page.scan.spans)
      if (span.name === 'base') this.#baseHref ??= page.read(span, () => false).attributes.href
    if (this.#baseHref && this.#baseHref.length > MAX_BASE_LENGTH) this.#baseHref = undefined
  }

  readHeld(interest: CodeInterest): FoundTag[] {
    const found: FoundTag[] = []
    for (const span of this.#page.scan.spans) {
      const each = this.read(span, interest)
      if (each) found.push(each)
    }
    return found
  }

  read(span: Span, interest: CodeInterest): FoundTag | undefined {
    const { inHead } = span
    const isCode = span.name === 'script' || span.name === 'style'
    if (span.name === 'base' || (isCode && interest === 'none')) return undefined
    const tag = this.#page.read(span, (attributes) => interest === 'all' || isJsonLd(attributes)) as Tag
    // In the body, such a tag is microdata about some item, not metadata about the page.
    if ((!inHead && 'itemprop' in tag.attributes) || (isCode && tag.text === undefined)) return undefined

    const url = urlAttributeOf(tag)
    let hasNewUrl = false
    if (url && url.kind !== 'local') {
      const written = restoreUndecoded((tag.attributes[url.name] as string).trim())
      const adopted = this.#urls.adopt(written, url.kind, this.#baseHref, this.#requestHost)
      hasNewUrl = adopted !== written
      if (hasNewUrl) tag.attributes[url.name] = adopted
    }
    const identities = identify(tag, (id) => this.#urls.adopt(id, 'page', this.#baseHref, this.#requestHost))
    return { tag, identities, inHead, span, hasNewUrl }
  }
}

/** A tag that stands for something other than an element. */
export const virtualTag = (tag: Tag): FoundTag => ({
  tag,
  identities: identify(tag),
  inHead: false,
  span: undefined,
  hasNewUrl: false,
})

export function describePage(found: FoundTag[]): OriginPage {
  const head = new Head([], found)
  const [title, description, canonical] = ['title', 'meta:description', 'link:canonical'].map((key) => {
    const value = head.valueOf(key)
    return value && restoreUndecoded(value)
  })
  const tags = found.map(({ tag: { element, attributes, text } }) => ({
    element,
    attributes: Object.fromEntries(
      Object.entries(attributes).map(([name, value]) => [name, restoreUndecoded(value)]),
    ),
    ...(text === undefined ? {} : { text: restoreUndecoded(text) }),
  }))
  return { title: title && collapseSpace(title), description, canonical, tags }
}
