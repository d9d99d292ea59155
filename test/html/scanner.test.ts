import { afterAll, describe, expect, test } from 'vitest'
import { pageWith } from '../support/app.ts'
import { parsePage } from '../support/parsed-page.ts'
import { judge, ROUTE, TWINS } from './judge.ts'
import { createRewriter, stopClock } from './rewriter.ts'

afterAll(stopClock())

const rewrite = createRewriter({ routes: { '/page': ROUTE } })
const withBody = (body) => pageWith('<title>a</title>', body)

async function twinsLeftIn(page) {
  const output = await rewrite(page)
  expect((await rewrite(page, { sizes: [page.length > 10_000 ? 999 : 1] })).equals(output)).toBe(true)
  return judge(page, output)
}

describe('a page split at any offset gives the same output', () => {
  const page = (charset, text) =>
    `<!DOCTYPE html><html lang=en><head><meta charset=${charset}><!-- a --!><script><!--<script></script>--></script><title>${text}</title></head><body><svg><![CDATA[>]]><title>${text}</title></svg>a <${TWINS}b`

  test.each([
    ['UTF-8', Buffer.from(`\ufeff${page('utf-8', 'é😀')}`)],
    ['UTF-16', Buffer.from(`\ufeff${page('utf-16', '㰼😀')}`, 'utf16le')],
    ['ISO-2022-JP', Buffer.from(page('iso-2022-jp', '\x1b$B<7<A\x1b(B'))],
  ])('in %s', async (_, bytes) => {
    const whole = await rewrite(bytes, { type: 'text/html' })
    expect(whole.equals(bytes)).toBe(false)
    for (let offset = 1; offset < bytes.length; offset++) {
      const split = await rewrite(bytes, { type: 'text/html', sizes: [offset, bytes.length] })
      expect(split.equals(whole), `at ${offset}`).toBe(true)
    }
  })
})

test.each([
  '<svg><![cdata[></svg>',
  '<svg><g></svg>',
  '<svg><path/></path></svg>',
  '<a><svg></a><p>',
  '<svg></p>',
  '<svg/>',
  '<svg><foreignObject><div><svg><title>Icon</title></svg></div></foreignObject><title>Icon</title></svg>',
  '<math><mi><b>x</b></mi></math>',
  '<template><svg><g></template>',
  '<template><svg><template></template></svg><title>Inner</title></template>',
  '<template><svg><template></svg></template>',
  '<template><template></template><title>Inner</title></template>',
  '<p>'.repeat(600),
])('twins go behind %.80s', async (markup) => expect(await twinsLeftIn(withBody(markup + TWINS))).toBe(0))

test.each([
  ['a less-than sign from starting a tag', '<<meta name=description content=a>p>'],
  ['an SVG closed', '<svg><meta name=description content=a><a>'],
])('a twin that goes leaves an empty meta to keep %s', async (_, body) => {
  expect(await twinsLeftIn(withBody(body))).toBe(0)
  expect(String(await rewrite(withBody(body)))).toContain(body.replace(' name=description content=a', ''))
})

test.each([
  ['an SVG that an outer end tag may have closed', '<div><svg></div><script>"<p><title>a</title>"</script>'],
  ['CDATA in such an SVG', '<div><svg></div><![CDATA[><script>]]><p>'],
  ['CDATA that parsers disagree on', '<svg><desc><![CDATA[></desc></svg><title>a</title>]]></desc></svg>'],
  ['misnested HTML in an SVG', '<svg><foreignObject><p></foreignObject></svg>'],
  ['a table part in an SVG', '<table><td><svg><desc><td></td></desc><script>"<p><title>a</title>"</script>'],
  ['a font in an SVG', '<svg><font><title>Icon</title></font></svg>'],
  [
    'HTML in a MathML annotation',
    '<math><annotation-xml encoding="text/html"><p></p></annotation-xml><title>a</title></math>',
  ],
  ['an SVG nested too deeply', `<svg>${'<g>'.repeat(600)}</svg>`],
])('the body is left alone behind %s', async (_, markup) => {
  expect(String(await rewrite(withBody(markup + TWINS))).split('<body>')[1]).toBe(
    `${markup}${TWINS}</body></html>`,
  )
})

test('a title in a frameset, where it is no element, hides no frame', async () => {
  const frames = '<frameset><title><frame src=a></title></frameset>'
  expect(String(await rewrite(`<html><head></head>${frames}`))).toContain(frames)
})

describe('limits', () => {
  const titleOf = (length) => `<title>${'a'.repeat(length - '<title></title>'.length)}</title>`

  test('a twin in the body goes up to 256 KiB, and stays past that', async () => {
    expect(await twinsLeftIn(withBody(titleOf(256 * 1024)))).toBe(0)
    expect(await twinsLeftIn(withBody(titleOf(256 * 1024 + 1) + TWINS))).toBe(1)
  })

  test('twins go behind 5,000 other elements of the head', async () => {
    expect(await twinsLeftIn(pageWith('<link rel=a>'.repeat(5001) + TWINS))).toBe(0)
  })

  test('a doctype counts behind less than 64 KiB of stray output', async () => {
    const behind = (length) => `${'a'.repeat(length)}${pageWith(TWINS)}`
    expect(await twinsLeftIn(behind(65_000))).toBe(0)
    expect(String(await rewrite(behind(65_536)))).toBe(behind(65_536))
  })

  test('a head longer than maxHeadBytes is passed on unchanged', async () => {
    const limited = createRewriter({ routes: { '/page': ROUTE }, maxHeadBytes: 2000 })
    const page = (length) => pageWith(`<!--${'a'.repeat(length)}-->`)
    expect(parsePage(String(await limited(page(1900), { sizes: [7] }))).values('title')).toEqual(['Ours'])
    expect(String(await limited(page(2000), { sizes: [7] }))).toBe(page(2000))
  })
})
