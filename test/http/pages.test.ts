import { once } from 'node:events'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { judge, ROUTE, TWINS } from '../html/judge.ts'
import { pageWith } from '../support/app.ts'
import { startOrigin } from '../support/http.ts'
import { parsePage } from '../support/parsed-page.ts'
import { startApp } from '../support/worker.ts'
import { parseXml } from '../support/xml.ts'

const AWKWARD = `" ' < > & &amp; </script> </title> <!-- ]]> $& \u2028 a\nb\r\nc`
const CONFIG = {
  defaults: { title: 'Default', description: 'Default' },
  routes: {
    '/page': ROUTE,
    '/indexed': { mode: 'fill', robots: { index: true } },
    '/social': { openGraph: { title: 'Social' }, twitter: { card: 'summary' }, icons: '/new.ico' },
    '/images': { openGraph: { images: ['/a.png', { url: '/b.png', width: 800 }] } },
    '/root': { lang: 'ar', dir: 'rtl' },
    '/rootless': { lang: null },
    '/styled': { styles: [{ children: 'a{color:red}' }] },
    '/awkward': {
      title: AWKWARD,
      description: AWKWARD,
      lang: 'de',
      other: { note: AWKWARD },
      jsonLd: { '@type': 'Thing', name: AWKWARD },
    },
  },
}

let origin
let worker

beforeAll(async () => {
  origin = await startOrigin()
  worker = await startApp(`
    app.use(site(${JSON.stringify(CONFIG)}))
    app.all('*', origin('${origin.url}'))`)
})
afterEach(async () => expect((await worker.reports()).errors).toEqual([]))
afterAll(() => Promise.all([worker.stop(), origin.stop()]))

async function through(path, source, type = 'text/html; charset=utf-8') {
  origin.serve(source, { 'content-type': type })
  return parsePage(await (await worker.request(path)).text())
}

const placesOf = (page, key) => page.all(key).map(({ value, inHead }) => [value, inHead ? 'head' : 'body'])

describe("a route's tags are in the head once, the rest stays, and a second pass changes nothing", () => {
  const decoy = '</head><title>Decoy</title><meta name=description content=Decoy><body>'
  test.each(
    Object.entries({
      'no head tags': '<!doctype html><title>a</title><p>x',
      'only a doctype': '<!doctype html>',
      'only a body': '<body><p>x',
      'no end tag of the head': `<!doctype html><html><head>${TWINS}<body><p>x`,
      'a head ended by an image': pageWith(`<img src=a.gif>${TWINS}`),
      'a head ended by a div': pageWith(`<title>a</title><div></div>${TWINS}`),
      'a head ended by text': pageWith(`oops${TWINS}`),
      'twins between head and body': `<!doctype html><head></head>\n${TWINS}<body>`,
      'markup in a comment': pageWith(`<!--${decoy}-->${TWINS}`, `<!--${decoy}-->`),
      ...Object.fromEntries(
        ['script', 'style', 'noscript', 'template', 'textarea'].map((name) => {
          const element = `<${name}>${decoy}</${name}>`
          return [`markup in a ${name}`, pageWith(element + TWINS, element + TWINS)]
        }),
      ),
      'markup in an attribute': pageWith(`<meta name=a content="${decoy}">${TWINS}`, `<a title='${decoy}'>`),
      'a script that writes a script': pageWith(`<script><!--<script></script>${decoy}--></script>${TWINS}`),
      'a title in SVG': pageWith(TWINS, `<svg><title>icon</title></svg>${TWINS}`),
      'microdata in the body': pageWith(TWINS, '<meta itemprop=description name=description content=Item>'),
      'twins late in the body': pageWith('<title>a</title>', `${'<p>Text</p>'.repeat(30_000)}${TWINS}`),
      'twins behind the end': pageWith('<title>a</title>') + TWINS,
      'upper case and odd quoting': pageWith(
        "<META NAME=Description CONTENT='x'><LINK REL=Canonical HREF=/x>",
      ),
      'a frameset': `<html><head>${TWINS}</head><frameset><frame src=a></frameset></html>`,
      'a huge attribute': pageWith(TWINS, `<img src="data:,${'a'.repeat(4 << 20)}">${TWINS}<p>End`),
      'xmp in a select': pageWith(TWINS, '<select><xmp><option>a</select><p>End'),
    }),
  )('%s', async (_, source) => {
    const { html } = await through('/page', source)
    expect(judge(source, html)).toBe(0)
    expect((await through('/page', html)).html === html).toBe(true)
  })
})

test.each(['<li>row</li>', 'Saved', '', '<tr><td><svg><title>icon</title></svg>', '{"html":"<b>"}'])(
  'the fragment %j is unchanged',
  async (source) => expect((await through('/page', source)).html).toBe(source),
)

test('a page sent a byte at a time gives the same output', async () => {
  const source = pageWith(
    `<!-- é --><script>"</p>"</script>${TWINS}`,
    `<svg><title>日本</title></svg>${TWINS}`,
  )
  const { html } = await through('/page', source)
  origin.handler = async (_, outgoing) => {
    outgoing.writeHead(200, { 'content-type': 'text/html; charset=utf-8' })
    for (const byte of Buffer.from(source)) await new Promise((sent) => outgoing.write(Buffer.of(byte), sent))
    outgoing.end()
  }
  expect(await (await worker.request('/page')).text()).toBe(html)
})

describe("the origin's tags", () => {
  test('are recognised by name or property, and among several relations', async () => {
    const page = await through(
      '/social',
      pageWith(
        '<meta name="og:title" content=Old><meta property="twitter:card" content=app><link rel="shortcut icon" href=old.ico>',
      ),
    )
    expect(['og:title', 'twitter:card', 'icon'].map(page.values)).toEqual([
      ['Social'],
      ['summary'],
      ['/new.ico'],
    ])
  })

  test('lose an image with all its sub-properties, and each new image is followed by its own', async () => {
    const old = ['', ':width', ':alt'].map((name) => `<meta property="og:image${name}" content="1">`).join('')
    const { tags } = await through('/images', pageWith(old, old))
    expect(
      tags.filter(({ keys }) => keys[0]?.startsWith('og:image')).map(({ keys, value }) => [keys[0], value]),
    ).toEqual([
      ['og:image', 'https://site.test/a.png'],
      ['og:image', 'https://site.test/b.png'],
      ['og:image:width', '800'],
    ])
  })

  test('are decoded once and escaped once', async () => {
    const page = await through(
      '/other',
      pageWith(
        '<title>A &amp; B &amp;lt; &bigstar;</title><meta property="og:image" content="i.png?a=1&amp;b=2&copy=3">',
      ),
    )
    for (const key of ['title', 'og:title']) expect(page.values(key)).toEqual(['A & B &lt; ★'])
    for (const key of ['og:image', 'twitter:image'])
      expect(page.values(key)).toEqual(['https://site.test/i.png?a=1&b=2&copy=3'])
  })

  test.each([
    ['with head tags', (tags) => pageWith(`<title>Own</title><img src=a.gif>${tags}`)],
    ['without', (tags) => `<!doctype html><title>Own</title><img src=a.gif>${tags}`],
  ])('beat the defaults and move into a head that ended early, %s', async (_, wrap) => {
    const page = await through(
      '/other',
      wrap('<meta name=description content=Own><link rel=alternate hreflang=de href=/de>'),
    )
    expect(placesOf(page, 'description')).toEqual([['Own', 'head']])
    expect(placesOf(page, 'alternate')).toEqual([['https://site.test/de', 'head']])
  })

  test('keep a page noindex against a weaker layer that says index', async () => {
    const noindex = '<meta name="robots" content="noindex">'
    expect((await through('/indexed', pageWith(`<title>a</title>${noindex}`))).values('robots')).toEqual([
      'noindex',
    ])
    expect((await through('/indexed', pageWith('<title>a</title>', noindex))).values('robots')).toContain(
      'noindex',
    )
  })

  test("hand their framework's markers on to what replaces them", async () => {
    const page = await through(
      '/page',
      pageWith(
        '<title data-next-head="">a</title><meta data-rh="true" id="d" name="description" content="a" lang="fr">',
      ),
    )
    expect(page.all('title')[0].attributes).toEqual({ 'data-next-head': '' })
    expect(page.all('description')[0].attributes).toEqual({
      name: 'description',
      content: 'Our words',
      'data-rh': 'true',
      id: 'd',
    })
  })
})

describe('placement', () => {
  test('tags go behind the charset meta and before a large style', async () => {
    const page = await through(
      '/page',
      pageWith(`<meta charset="utf-8"><style>${'a{}'.repeat(34_000)}</style>`),
      'text/html',
    )
    const [, first, ...rest] = page.tags
    expect(first.attributes).toEqual({ charset: 'utf-8' })
    expect(first.end).toBeLessThan(1024)
    expect(rest.map(({ element }) => element).join()).toMatch(/^title,.*,style$/)
  })

  test("styles go behind the origin's", async () => {
    const page = await through('/styled', pageWith('<title>a</title><style>a{color:blue}</style>'))
    expect(placesOf(page, 'style')).toEqual([
      ['a{color:blue}', 'head'],
      ['a{color:red}', 'head'],
    ])
  })

  test.each(['<html>', '<HTML LANG=en class=a>', `<html lang='en'dir="ltr"class=a>`, ''])(
    'lang and dir are set on %j',
    async (root) => {
      const page = await through('/root', `<!doctype html>${root}<title>a</title>`)
      expect(page.all('html')[0].attributes).toEqual({
        lang: 'ar',
        dir: 'rtl',
        ...(root.includes('class') && { class: 'a' }),
      })
      expect(page.document.mode).toBe('no-quirks')
    },
  )

  test('null removes lang', async () => {
    const page = await through('/rootless', '<!doctype html><html a=b lang="en"c><title>a</title>')
    expect(page.all('html')[0].attributes).toEqual({ a: 'b', c: '' })
  })
})

test.each(['text/html; charset=utf-8', 'text/html'])('awkward values stay text in %s', async (type) => {
  const page = await through('/awkward', pageWith(), type)
  for (const key of ['title', 'description', 'og:title', 'note'])
    expect(placesOf(page, key)).toEqual([[AWKWARD, 'head']])
  expect(page.values('json-ld').map((json) => JSON.parse(json).name)).toEqual([AWKWARD])
})

describe('XHTML', () => {
  const xhtml = (head, body = '') =>
    `<?xml version="1.0" encoding="UTF-8"?>\n<html xmlns="http://www.w3.org/1999/xhtml" xml:lang="en"><head>${head}</head><body>${body}</body></html>`
  const twins = '<title>Twin</title><meta name="description" content="Twin"/>'

  test.each(
    Object.entries({
      'empty-element tags': xhtml(`<script src="a.js"/>${twins}`, twins),
      'an empty title': xhtml('<title/>'),
      'void elements with end tags': xhtml(
        '<title>a</title><meta name="description" content="Twin"></meta>',
        '<br></br><meta name="description" content="Twin">\n</meta>',
      ),
      'markup in CDATA': xhtml(`<script><![CDATA[ "</script></head>" ]]></script>${twins}`),
      'an empty template and SVG': xhtml(
        '<title>a</title>',
        `<template/><svg xmlns="http://www.w3.org/2000/svg"/>${twins}`,
      ),
    }),
  )('stays well-formed with %s', async (_, source) => {
    const { html } = await through('/awkward', source, 'application/xhtml+xml')
    expect(parseXml(html)).toMatchObject({ name: 'html', uri: 'http://www.w3.org/1999/xhtml' })
    expect(html.match(/<title|name="description"|Twin|xml:lang="\w+"/g)).toEqual([
      'xml:lang="de"',
      '<title',
      'name="description"',
    ])
    expect((await through('/awkward', html, 'application/xhtml+xml')).html).toBe(html)
  })
})

describe('metadata that is streamed late', () => {
  const NEXT = '<script src="/_next/static/a.js" async></script>'
  const LATE = `<div hidden>${TWINS}</div>`
  const startOf = (head) =>
    `<!doctype html><html><head><meta charset="utf-8">${head}</head><body><p>Shell</p>`

  /** The origin sends the rest only once the visitor has the shell, so a middleware that waits for it hangs. */
  async function visit(path, head, rest) {
    const shellArrived = Promise.withResolvers()
    origin.handler = async (_, outgoing) => {
      outgoing.writeHead(200, { 'content-type': 'text/html' }).write(startOf(head))
      await shellArrived.promise
      outgoing.end(`${rest}</body></html>`)
    }
    const { stream } = await worker.request(path)
    let html = ''
    stream.on('data', (chunk) => {
      html += chunk
      if (html.includes('Shell')) shellArrived.resolve()
    })
    await once(stream, 'end')
    return parsePage(html)
  }

  describe.each([
    ['by Next.js', NEXT],
    ['by another server', ''],
  ])('%s', (_, head) => {
    test("beats the defaults, and a visitor's first bytes do not wait for it", async () => {
      const page = await visit('/other', head, LATE)
      expect(['title', 'description', 'canonical', 'og:title'].map(page.values)).toEqual([
        ['Twin'],
        ['Twin'],
        ['https://site.test/twin'],
        ['Twin'],
      ])
    })

    test('leaves its gaps to the defaults', async () => {
      const page = await visit('/other', head, '<title>Twin</title><meta name="description" content="">')
      expect(['title', 'description', 'canonical'].map(page.values)).toEqual([
        ['Twin'],
        ['Default'],
        ['https://site.test/other'],
      ])
    })

    test('keeps its noindex', async () => {
      const page = await visit('/indexed', head, '<meta name="robots" content="noindex">')
      expect(['robots', 'canonical'].map(page.values)).toEqual([['noindex'], []])
    })

    test('gives way to a route', async () => {
      const { html } = await visit('/page', head, LATE)
      expect(judge(`${startOf(head)}${LATE}</body></html>`, html)).toBe(0)
    })

    test('is in the head for a crawler, which waits longer than a visitor', async () => {
      const asked = Promise.withResolvers()
      origin.handler = (_, outgoing) =>
        outgoing
          .writeHead(200, { 'content-type': 'text/html' })
          .write(startOf(head), () => asked.resolve(outgoing))
      const crawled = worker.request('/other', { headers: { 'user-agent': 'Googlebot/2.1' } })
      const outgoing = await asked.promise
      await visit('/other', head, LATE)
      outgoing.end(LATE)
      const page = parsePage(await (await crawled).text())
      expect(['title', 'description', 'canonical'].flatMap((key) => placesOf(page, key))).toEqual([
        ['Twin', 'head'],
        ['Twin', 'head'],
        ['https://site.test/twin', 'head'],
      ])
    })
  })

  test('is not expected of Next.js once its head has a blank title', async () => {
    const page = await through('/other', pageWith(`<title data-next-head=""></title>${NEXT}`))
    expect(['title', 'description'].flatMap((key) => placesOf(page, key))).toEqual([
      ['Default', 'head'],
      ['Default', 'head'],
    ])
  })
})
