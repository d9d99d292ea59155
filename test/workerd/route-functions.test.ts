import { describe, expect, test, vi } from 'vitest'
import { createApp, pageWith } from '../support/app.ts'

const never = () => new Promise(() => {})
const AS_BROWSER = { headers: { accept: 'text/html' } }

describe('a route function', () => {
  test('receives the parameters, the public URL, the bindings, the environment and the request', async () => {
    let context
    const route = (given) => {
      context = given
    }
    await createApp({ routes: { '/p/:id': route } }).page('http://preview.test/p/1?a=b', {}, { KEY: 'value' })
    expect(context).toMatchObject({ params: { id: '1' }, env: { KEY: 'value' }, environment: 'preview' })
    expect(context.url.href).toBe('https://site.test/p/1?a=b')
    expect(context.request.url).toBe('http://preview.test/p/1?a=b')
    expect([context.c.req.path, context.signal.aborted]).toEqual(['/p/1', false])
  })

  test("reads the origin's head, decoded, through page()", async () => {
    let read
    const route = async ({ page }) => {
      read = await page()
      return { title: `${read.title}!` }
    }
    const head =
      '<title> A &amp;\n B</title><meta name=description content="&lt;1&gt;"><link rel=canonical href="/x?a&amp;b">'
    const page = await createApp({ routes: { '/': route } }, pageWith(head)).page()
    expect(read).toMatchObject({ title: 'A & B', description: '<1>', canonical: 'https://site.test/x?a&b' })
    expect(read.tags[1]).toEqual({ element: 'meta', attributes: { name: 'description', content: '<1>' } })
    expect(page.values('title')).toEqual(['A & B!'])
  })

  test('runs while the origin is being fetched, and beside the other functions', async () => {
    const [outer, inner] = [Promise.withResolvers(), Promise.withResolvers()]
    const routes = {
      '/*': async () => {
        outer.resolve(await inner.promise)
        return { description: 'Outer' }
      },
      '/a': () => inner.resolve(),
    }
    const app = createApp({ routes }, (c) => outer.promise.then(() => c.html(pageWith())))
    expect((await app.page('/a', AS_BROWSER)).values('description')).toEqual(['Outer'])
  })

  test.each([
    ['/app.js', {}],
    ['/photo', { 'sec-fetch-dest': 'image' }],
    ['/api', { accept: 'application/json' }],
    ['/api', {}],
  ])('does not run for the asset %s with %j', async (path, headers) => {
    const calls = []
    await createApp({ routes: { '/*': () => void calls.push(path) } }, (c) => c.text('x')).request(path, {
      headers,
    })
    expect(calls).toEqual([])
  })

  test('still runs for a page whose path looks like a file', async () => {
    const app = createApp({ routes: { '/topics/:name': ({ params }) => ({ title: params.name }) } })
    expect((await app.page('/topics/node.js')).values('title')).toEqual(['node.js'])
  })

  test('is aborted, and not reported, when the answer is no page', async () => {
    let aborts
    const route = ({ signal, page }) => {
      aborts = signal
      return page()
    }
    const app = createApp({ routes: { '/a': route } }, (c) => c.redirect('/b'))
    expect((await app.request('/a', AS_BROWSER)).status).toBe(302)
    expect([aborts.aborted, app.errors]).toEqual([true, []])
  })

  test('gives each of 200 overlapping requests its own tags', async () => {
    const all = Promise.withResolvers()
    let waiting = 0
    const route = async ({ params }) => {
      if (++waiting === 200) all.resolve()
      await all.promise
      return { title: params.id, robots: { 'max-snippet': Number(params.id) } }
    }
    const app = createApp({
      timeout: 50_000,
      defaults: { robots: { index: true } },
      routes: { '/:id': route },
    })
    const ids = Array.from({ length: 200 }, (_, i) => String(i))
    const pages = await Promise.all(ids.map((id) => app.page(`/${id}`)))
    expect(pages.map((page) => ['title', 'robots', 'canonical'].flatMap(page.values))).toEqual(
      ids.map((id) => [id, `index, max-snippet:${id}`, `https://site.test/${id}`]),
    )
  })
})

describe('a failing route function', () => {
  const cacheable = (c) =>
    c.html(pageWith('<title>Own</title>'), 200, {
      'cache-control': 'max-age=600',
      'cdn-cache-control': 'max-age=600',
      etag: '"1"',
    })

  test.each([
    ['throws', () => JSON.parse('{'), 'JSON'],
    ['rejects with a string', () => Promise.reject('down'), 'down'],
    ['never answers', never, 'routes["/a"] timed out after 20 ms'],
    ['hangs after page()', ({ page }) => page().then(never), 'timed out'],
    ['returns a string', () => 'Title', 'routes["/a"] must return metadata'],
    ['returns a Response', ({ c }) => c.redirect('/b'), 'routes["/a"] must return metadata'],
  ])('that %s costs its own layer, and the page is not cached', async (_, route, message) => {
    const app = createApp({ timeout: 20, routes: { '/*': { description: 'Kept' }, '/a': route } }, cacheable)
    const page = await app.page('/a')
    expect([page.status, page.values('title'), page.values('description')]).toEqual([200, ['Own'], ['Kept']])
    expect(['cache-control', 'cdn-cache-control', 'etag'].map((name) => page.headers.get(name))).toEqual([
      'no-store',
      null,
      null,
    ])
    expect(app.errors.map((error) => error.message)).toEqual([expect.stringContaining(message)])
  })

  test('has its signal aborted at the timeout', async () => {
    let aborts
    const route = ({ signal }) => {
      aborts = signal
      return never()
    }
    await createApp({ timeout: 5, routes: { '/': route } }).page()
    expect(aborts.reason.name).toBe('TimeoutError')
  })

  test('is given a second by default', async () => {
    const app = createApp({ routes: { '/': never } })
    await app.page()
    expect(app.errors[0].message).toContain('after 1000 ms')
  })

  test('is not blamed for the wait for a slow origin', async () => {
    const route = async ({ page }) => ({ description: (await page()).title })
    const app = createApp({ timeout: 20, routes: { '/': route } }, (c) =>
      scheduler.wait(80).then(() => cacheable(c)),
    )
    expect([(await app.page()).values('description'), app.errors]).toEqual([['Own'], []])
  })

  test('is reported with the context, to a hook that may itself fail', async () => {
    const paths = []
    const logged = vi.spyOn(console, 'error').mockImplementationOnce(() => {})
    const onError = (_, c) => {
      paths.push(c.req.path)
      throw new Error('the hook fails too')
    }
    const page = await createApp({ onError, routes: { '/a': () => Promise.reject(new Error('down')) } }).page(
      '/a',
    )
    expect([page.status, paths]).toEqual([200, ['/a']])
    expect(logged).toHaveBeenCalledWith(new Error('the hook fails too'))
  })
})

describe("a bad field in a function's result", () => {
  const HEAD = `<meta name=description content=Own><meta name=author content=Own><meta name=robots content=noindex>
    <meta name=googlebot content=noindex><meta property=og:image content=https://cdn.test/own.png>`

  test.each([
    [{ description: 5 }, 'description', 'description', 'Own'],
    [{ descripton: 'x' }, 'descripton', 'description', 'Own'],
    [{ authors: { name: 5 } }, 'authors.name', 'author', 'Own'],
    [{ robots: { index: 0 } }, 'robots.index', 'robots', 'noindex'],
    [{ robots: { index: 0 } }, 'robots.index', 'googlebot', 'noindex'],
    [{ robots: false }, 'robots', 'googlebot', 'noindex'],
    [
      { openGraph: { images: { url: 5, width: 5 } } },
      'openGraph.images.url',
      'og:image',
      'https://cdn.test/own.png',
    ],
    [
      { openGraph: { images: { url: 'http://', width: 5 } } },
      'openGraph.images',
      'og:image',
      'https://cdn.test/own.png',
    ],
    [{ jsonLd: { '@type': 'Thing', size: 1n } }, 'jsonLd', 'description', 'Own'],
  ])('costs only that field (%#)', async (bad, path, key, kept) => {
    const app = createApp({ routes: { '/': () => ({ title: 'Good', ...bad }) } }, pageWith(HEAD))
    const page = await app.page()
    expect([page.values('title'), page.values(key)]).toEqual([['Good'], [kept]])
    expect(app.errors.map(String)).toEqual([expect.stringContaining(`routes["/"].${path} `)])
  })
})
