import { parse } from 'parse5'

const HTML = 'http://www.w3.org/1999/xhtml'

function keysOf(name, attributes) {
  if (name === 'meta')
    return [
      ...new Set([attributes.name, attributes.property].filter(Boolean).map((key) => key.toLowerCase())),
    ]
  if (name === 'link') return attributes.rel?.toLowerCase().split(/\s+/) ?? []
  return [name === 'script' && attributes.type === 'application/ld+json' ? 'json-ld' : name]
}

/**
 * A page as parse5 reads it. A tag is looked up by its `name`, `property` or `rel`, or else by its element's
 * name; JSON-LD is `json-ld`. Its value is its content, its href or its text.
 */
export function parsePage(html) {
  const document = parse(html.replace(/^\ufeff/, ' '), { sourceCodeLocationInfo: true })
  const tags = []
  const pending = [document]
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of node.childNodes?.toReversed() ?? []) pending.push(child)
    if (node.namespaceURI !== HTML || !/^(html|title|meta|link|script|style)$/.test(node.tagName)) continue
    const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]))
    const inHead = node.parentNode.tagName === 'head'
    tags.push({
      element: node.tagName,
      keys: !inHead && 'itemprop' in attributes ? [] : keysOf(node.tagName, attributes),
      attributes,
      value:
        attributes.content ?? attributes.href ?? node.childNodes.map((child) => child.value ?? '').join(''),
      inHead,
      start: node.sourceCodeLocation?.startOffset,
      end: node.sourceCodeLocation?.endOffset,
    })
  }
  const all = (key) => tags.filter(({ keys }) => keys.includes(key))
  return { html, document, tags, all, values: (key) => all(key).map(({ value }) => value) }
}

const isCharsetMeta = ({ element, attributes }) => element === 'meta' && 'charset' in attributes
const isManaged = (tag) =>
  tag.keys.some((key) => /^(title|description|canonical|alternate|prev|next|og:.*|twitter:.*)$/.test(key))

/** The source of a page less the tags that a title, description, canonical and image bear on. */
export function unmanagedSource({ html, tags }) {
  let source = ''
  let from = 0
  for (const { start, end } of tags
    .filter((tag) => isManaged(tag) || isCharsetMeta(tag))
    .sort((a, b) => a.start - b.start)) {
    source += html.slice(from, start)
    from = end
  }
  return source + html.slice(from)
}
