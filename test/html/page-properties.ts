import assert from 'node:assert/strict'
import * as fc from 'fast-check'
import { chunkSizes, orderlyPage, tagSoup } from './generated-pages.ts'
import { assertRestIsKept, judge, ROUTE } from './judge.ts'
import { createRewriter } from './rewriter.ts'

const routed = createRewriter({ routes: { '/page': ROUTE } })
const filled = createRewriter({
  defaults: { title: 'Default', description: 'Default', openGraph: { images: '/card.png' } },
})

async function rewriteSteadily(rewrite, page, sizes, type) {
  const output = String(await rewrite(page, { type }))
  assert.equal(String(await rewrite(page, { sizes, type })), output, 'chunks change nothing')
  // With a route's title in its head, a page of Next.js no longer shows that its metadata is streamed.
  const settled =
    rewrite === routed && page.includes('/_next/') ? String(await rewrite(output, { type })) : output
  assert.equal(String(await rewrite(settled, { type })), settled, 'a second pass changes nothing')
  return output
}

const contentType = fc.constantFrom('text/html; charset=utf-8', 'text/html')
const utf16 = (text) => Buffer.from(text.replace(/^\ufeff?/, '\ufeff'), 'utf16le')

/** What holds for every page, by name. `length` is the most pieces that a body has. */
export const pageProperties = (length) => ({
  "a route's tags are there once, and the rest stays": fc.asyncProperty(
    orderlyPage(length),
    chunkSizes,
    contentType,
    async (page, sizes, type) => {
      assert.equal(judge(page, await rewriteSteadily(routed, page, sizes, type)), 0, 'no twin is left')
    },
  ),
  'defaults harm nothing': fc.asyncProperty(
    orderlyPage(length),
    chunkSizes,
    contentType,
    async (page, sizes, type) => {
      assertRestIsKept(page, await rewriteSteadily(filled, page, sizes, type))
    },
  ),
  'tag soup gets its tags and comes to no harm': fc.asyncProperty(
    tagSoup(length * 3),
    chunkSizes,
    contentType,
    async (page, sizes, type) => {
      judge(page, await rewriteSteadily(routed, page, sizes, type))
    },
  ),
  'UTF-16 is rewritten like UTF-8': fc.asyncProperty(orderlyPage(length), chunkSizes, async (page, sizes) => {
    const output = await routed(utf16(page), { sizes })
    assert.equal(judge(utf16(page).toString('utf16le'), output.toString('utf16le')), 0, 'no twin is left')
  }),
})
