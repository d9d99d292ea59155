import assert from 'node:assert/strict'
import { parsePage } from '../support/parsed-page.ts'

const HTML = 'http://www.w3.org/1999/xhtml'

export const ROUTE = { title: 'Ours', description: 'Our words', alternates: { canonical: '/ours' } }
export const TWINS =
  '<title>Twin</title><meta name="description" content="Twin"><link rel="canonical" href="https://site.test/twin">'
const OURS = { title: 'Ours', description: 'Our words', canonical: 'https://site.test/ours' }

const isManaged = ({ keys }) =>
  keys.some((key) => /^(title|description|canonical|og:.*|twitter:.*)$/.test(key))
const isBareMeta = ({ element, attributes }) =>
  element === 'meta' && Object.keys(attributes).every((name) => name === 'charset')

/** The tags that may come or go, less those in SVG or MathML, which have to stay. */
function readPage(bytes) {
  const page = parsePage(String(bytes))
  const nested = new Set()
  const nodes = new Map()
  const pending = [[page.document, false]]
  for (const [node, isNested] of pending) {
    const start = node.sourceCodeLocation?.startOffset
    if (/^(title|meta|link)$/.test(node.tagName)) {
      nodes.set(start, node)
      if (isNested) nested.add(start)
    }
    for (const child of node.childNodes ?? [])
      pending.push([child, isNested || (node.namespaceURI ?? HTML) !== HTML])
  }
  const loose = page.tags
    .filter((tag) => (isManaged(tag) || isBareMeta(tag)) && !nested.has(tag.start))
    .map((tag) => ({ ...tag, node: nodes.get(tag.start) }))
    .sort((a, b) => a.start - b.start)
  return { ...page, loose }
}

function otherSource({ html, loose }) {
  let source = ''
  let from = 0
  for (const { start, end, node } of loose) {
    source += html.slice(from, start)
    // parse5 gives no true end for an element that the end of the page closes.
    from = node.tagName === 'title' && !node.sourceCodeLocation.endTag ? html.length : end
  }
  return source + html.slice(from)
}

/** Comments and white space are compared as bytes only: a tag that goes can change which element holds them. */
function otherTree({ document, loose }) {
  const skipped = new Set(loose.map(({ node }) => node))
  const print = (node) => {
    if (skipped.has(node) || node.nodeName === '#comment') return ''
    if (node.nodeName === '#text') return node.value.replace(/\s/g, '')
    const children = (node.content ?? node).childNodes?.map(print).join('')
    return `<${node.namespaceURI?.split('/').at(-1)} ${node.nodeName} ${JSON.stringify(node.attrs)}>${children}</>`
  }
  return document.mode + print(document)
}

/** Asserts that parse5 finds the same bytes and the same tree in both pages, but for the tags that we manage. */
export function assertRestIsKept(input, output) {
  const [before, after] = [readPage(input), readPage(output)]
  assert.equal(otherSource(after), otherSource(before), 'other bytes stay')
  assert.equal(otherTree(after), otherTree(before), 'the rest of the tree stays')
  return after
}

/** Asserts that, and that the route's tags come first and in the head. Gives the number of twins that are left. */
export function judge(input, output) {
  const { loose } = assertRestIsKept(input, output)
  let twins = 0
  for (const [key, value] of Object.entries(OURS)) {
    const found = loose.filter(({ keys }) => keys.includes(key))
    assert.deepEqual([found[0]?.value, found[0]?.inHead], [value, true], `${key} is in the head`)
    twins += found.length - 1
  }
  return twins
}
