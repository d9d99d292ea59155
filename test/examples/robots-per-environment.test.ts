import robotsParser from 'robots-parser'
import { expect, onTestFinished, test } from 'vitest'
import { htmlResponse, startExample } from './example.ts'

async function visit(environment, host) {
  const site = await startExample('examples/robots-per-environment', {
    environment,
    answer: () => htmlResponse('<!doctype html><title>Docs</title>'),
  })
  onTestFinished(site.stop)
  const url = `https://${host}/robots.txt`
  const robots = robotsParser(url, (await site.get(url)).text)
  const { headers } = await site.get(`https://${host}/guide`)
  const agents = ['Googlebot', 'GPTBot', 'LinkChecker', 'OtherBot']
  return {
    allowedTo: (path) => agents.filter((agent) => robots.isAllowed(`https://${host}${path}`, agent)),
    sitemaps: robots.getSitemaps(),
    robotsHeader: headers['x-robots-tag'],
    fetched: site.fetched,
  }
}

test('production has its own rules and names the sitemap', async () => {
  const site = await visit('production', 'docs.example')
  expect(site.allowedTo('/guide')).toEqual(['Googlebot', 'LinkChecker', 'OtherBot'])
  expect(site.allowedTo('/admin')).toEqual([])
  expect(site.sitemaps).toEqual(['https://docs.example/sitemap.xml'])
  expect(site.robotsHeader).toBeUndefined()
  expect(site.fetched).toEqual(['https://docs.hosting.example/guide'])
})

test('staging lets in only the link checker', async () => {
  const site = await visit('staging', 'staging.docs.example')
  expect(site.allowedTo('/guide')).toEqual(['LinkChecker'])
  expect(site.sitemaps).toEqual([])
  expect(site.robotsHeader).toBe('noindex')
  expect(site.fetched).toEqual(['https://docs-staging.hosting.example/guide'])
})

test('production on another host is a preview, which Google may fetch to see its noindex', async () => {
  const site = await visit('production', 'docs.preview.example')
  expect(site.allowedTo('/guide')).toEqual(['Googlebot'])
  expect(site.sitemaps).toEqual([])
  expect(site.robotsHeader).toBe('noindex')
})
