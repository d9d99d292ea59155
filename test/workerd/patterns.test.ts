import { edgehead, href } from 'edgehead'
import * as fc from 'fast-check'
import { Hono } from 'hono'
import { describe, expect, test } from 'vitest'
import { createApp } from '../support/app.ts'

/** The parameters that a route gets for a path, or nothing if it does not match. */
async function paramsOf(pattern, path, config = {}) {
  let seen
  const route = ({ params }) => {
    seen = params
  }
  await createApp({ routes: { [pattern]: route }, ...config }).page(path)
  return seen
}

async function honoParamsOf(pattern, path) {
  const response = await new Hono({ strict: false }).get(pattern, (c) => c.json(c.req.param())).request(path)
  return response.ok ? response.json() : undefined
}

describe('patterns', () => {
  test.each([
    ['/', '/', {}],
    ['/', '/a', undefined],
    ['/a', '/a/', {}],
    ['/a/', '/a', {}],
    ['/a', '/A', undefined],
    ['/a', '/a?x=1', {}],
    ['/a.b', '/aXb', undefined],
    ['/c++/(x)/:id', '/c++/(x)/1', { id: '1' }],
    ['/café', '/caf%C3%A9', {}],
    ['/caf%C3%A9', '/caf%c3%a9', {}],
    ['/café/:id', '/caf%C3%A9/1/', { id: '1' }],
    ['/100%', '/100%25', {}],
    ['/a/b', '/a%2Fb', undefined],
    ['/:id', '/a%2Fb', { id: 'a/b' }],
    ['/:id', '/100%', { id: '100%' }],
    ['/:id', '/%2541', { id: '%41' }],
    ['/:id', '/%E0%A4%A', { id: '%E0%A4%A' }],
    ['/:id', '/', undefined],
    ['/:id{[0-9]+}', '/12', { id: '12' }],
    ['/:id{[0-9]+}', '/12a', undefined],
    ['/:id{^\\d{2}$}', '/12', { id: '12' }],
    ['/:lang{en|de}/about', '/de/about', { lang: 'de' }],
    ['/:lang{en|de}/about', '/end/about', undefined],
    ['/:word{[a-zé]+}', '/caf%C3%A9', { word: 'café' }],
    ['/docs/:path{.+}', '/docs/a/b', { path: 'a/b' }],
    ['/:date{\\d+/\\d+}/:slug', '/2026/01/x', { date: '2026/01', slug: 'x' }],
    ['/blog/:page?', '/blog', {}],
    ['/blog/:page?', '/blog/2', { page: '2' }],
    ['/blog/:page?', '/blog/2/3', undefined],
    ['/blog/*', '/blog', {}],
    ['/blog/*', '/blog/a/b', {}],
    ['/blog/*', '/blogger', undefined],
    ['/blog*', '/blogger/a', {}],
    ['/a/*/c', '/a/b/c', {}],
    ['/a/*/c', '/a/b/b/c', undefined],
    ['*', '/', {}],
    ['/constructor', '/__proto__', undefined],
  ])('%s on %s gives %j', async (pattern, path, expected) => {
    expect(await paramsOf(pattern, path)).toEqual(expected)
  })

  test.each([
    ['/', '/docs', {}],
    ['/:id', '/docs/a', { id: 'a' }],
    ['/*', '/docsify', undefined],
    ['/*', '/a', undefined],
  ])('under the base path /docs, %s on %s gives %j', async (pattern, path, expected) => {
    expect(await paramsOf(pattern, path, { baseUrl: 'https://site.test/docs/' })).toEqual(expected)
  })

  test("match the paths that Hono's router matches, with the same parameters", async () => {
    const segment = fc.constantFrom('a', 'b', '12', ':', ':{[0-9]+}', ':{[ab]}', '*')
    const pattern = fc
      .tuple(fc.array(segment, { maxLength: 3 }), fc.constantFrom([], [], ['*'], [':?'], [':{.+}']))
      .map((parts) => parts.flat().map((text, i) => text.replace(':', `:p${i}`)))
      .map((parts) => `/${parts.join('/')}`)
      // Hono's router throws on an optional parameter right behind a wildcard.
      .filter((text) => !/\*\/:\w+\?/.test(text))
    const path = fc
      .array(fc.constantFrom('a', 'b', '12', 'ab', 'x%20y', '%C3%A9'), { maxLength: 4 })
      .map((parts) => `/${parts.join('/')}`)
    let matched = 0
    await fc.assert(
      fc.asyncProperty(pattern, path, async (pattern, path) => {
        const expected = await honoParamsOf(pattern, path)
        if (expected) matched++
        expect(await paramsOf(pattern, path)).toEqual(expected)
      }),
      { seed: 7, numRuns: 1500 },
    )
    expect(matched).toBeGreaterThan(150)
  })

  test('one that cannot be read is always refused by its name in the config', () => {
    const pattern = fc.string({ unit: fc.constantFrom(...'//::ab-.%*?#{}[\n'), maxLength: 6 })
    let refused = 0
    fc.assert(
      fc.property(pattern, (pattern) => {
        try {
          edgehead({ baseUrl: 'https://site.test', routes: { [`/${pattern}`]: {} } })
        } catch (error) {
          refused++
          expect(error.message).toMatch(/^edgehead: routes\[.+\] is not a valid pattern/)
        }
      }),
      { seed: 7, numRuns: 2000 },
    )
    expect(refused).toBeGreaterThan(200)
  })
})

describe('specificity', () => {
  const WEAKEST_FIRST = [
    '/*',
    '/:a/:b',
    '/:a/mug',
    '/shop/*',
    '/shop/:id?',
    '/shop/:id',
    '/shop/:id{m.+}',
    '/shop/m*',
    '/shop/mug/*',
    '/shop/mug',
  ]

  test('every matching route applies, the most specific last, in whatever order they were written', async () => {
    await fc.assert(
      fc.asyncProperty(fc.shuffledSubarray(WEAKEST_FIRST, { minLength: 1 }), async (patterns) => {
        const routes = patterns.map((pattern) => [
          pattern,
          { title: pattern, other: { [pattern]: 'applied' } },
        ])
        const page = await createApp({ routes: Object.fromEntries(routes) }).page('/shop/mug')
        expect(page.values('title')).toEqual([WEAKEST_FIRST.findLast((each) => patterns.includes(each))])
        expect(patterns.flatMap(page.values)).toEqual(patterns.map(() => 'applied'))
      }),
      { seed: 7, numRuns: 150 },
    )
  })
})

describe('href', () => {
  test.each([
    ['/', undefined, '/'],
    ['/about/', undefined, '/about/'],
    ['/café', undefined, '/caf%C3%A9'],
    ['/caf%C3%A9', undefined, '/caf%C3%A9'],
    ['/p/:id', { id: 0 }, '/p/0'],
    ['/p/:id', { id: 'a/b c?#%' }, '/p/a%2Fb%20c%3F%23%25'],
    ['/p/:id?', {}, '/p'],
    ['/docs/:path{.+}', { path: 'a b/c' }, '/docs/a%20b/c'],
    ['/:path{.+}', { path: '//other.test' }, '/other.test'],
  ])('%s with %j is %s', (pattern, params, expected) => {
    expect(href(pattern, params)).toBe(expected)
  })

  test.each([
    ['/p/:id', {}, 'needs the parameter "id"'],
    ['/:year?/:month?', { month: 1 }, 'needs the parameter "year"'],
    ['/p/:id', { id: '..' }, 'cannot put ".." in a path'],
    ['/p/*', {}, 'cannot fill a *'],
  ])('%s with %j is refused', (pattern, params, message) => {
    expect(() => href(pattern, params)).toThrow(message)
  })

  test('gives a path from which the route reads the same value', async () => {
    const value = fc.oneof(
      fc.string({ unit: 'grapheme', minLength: 1 }),
      fc.stringMatching(/^[%2F5/a ?#\\]{1,6}$/),
    )
    await fc.assert(
      fc.asyncProperty(value, async (id) => {
        fc.pre(!/^\.\.?$/.test(id))
        expect(await paramsOf('/p/:id', href('/p/:id', { id }))).toEqual({ id })
      }),
      { seed: 7, numRuns: 200 },
    )
  })
})
