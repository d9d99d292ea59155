import { expect, test } from 'vitest'
import { createApp, pageWith } from '../support/app.ts'

const BODY = `${'<p>Text</p>'.repeat(50_000)}<title>Late</title>`
const SOURCE = pageWith('<title>Old</title>', BODY)
const CONFIG = { sweepBody: false, routes: { '/': { title: 'New' } } }

test('with sweepBody off, the head is rewritten and the body stays as it is', async () => {
  const page = await createApp(CONFIG, SOURCE).page()
  expect(page.values('title')).toEqual(['New', 'Late'])
  expect(page.html.endsWith(`<body>${BODY}</body></html>`)).toBe(true)
})

test('with sweepBody off, defaults do not wait for tags that may be streamed', async () => {
  const streaming = pageWith('<script src="/_next/static/app.js"></script>')
  const page = await createApp({ sweepBody: false, defaults: { title: 'Default' } }, streaming).page()
  expect(page.all('title')).toMatchObject([{ value: 'Default', inHead: true }])
})

test('with sweepBody off, a page in UTF-16 keeps its encoding', async () => {
  const units = Uint16Array.from(`\ufeff${SOURCE}`, (character) => character.charCodeAt(0))
  const response = await createApp(
    CONFIG,
    () => new Response(units, { headers: { 'content-type': 'text/html' } }),
  ).request()
  expect(new TextDecoder('utf-16le').decode(await response.arrayBuffer())).toMatch(
    /^<!doctype html><html><head><title>New<.*<\/html>$/,
  )
})
