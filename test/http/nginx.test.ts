import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { send, startOrigin } from '../support/http.ts'
import { startApp } from '../support/worker.ts'

const locate = (command) =>
  spawnSync('sh', ['-c', `command -v ${command}`], { encoding: 'utf8' }).stdout?.trim()
const [NGINX, CHROMIUM] = ['nginx', 'chromium'].map(locate)

function silence(seconds) {
  const wave = Buffer.alloc(44 + seconds * 44_100, 0x80)
  wave.write('RIFF____WAVEfmt \x10\0\0\0\x01\0\x01\0\x44\xac\0\0\x44\xac\0\0\x01\0\x08\0data', 'latin1')
  wave.writeUInt32LE(wave.length - 8, 4)
  wave.writeUInt32LE(wave.length - 44, 40)
  return wave
}

const FILES = {
  'index.html': `<!doctype html><html><head><meta charset="utf-8"><title>Old</title><link rel="stylesheet" href="/style.css">
    <script src="/app.js" defer></script></head><body><h1>Home</h1><a href="/login">Log in</a>
    <audio src="/long.wav" preload="metadata"></audio>${'<p>Text</p>'.repeat(9999)}</body></html>`,
  'account.html': Buffer.from(
    '<html><head><meta charset="windows-1252"></head><body><h1>Caf\xe9</h1>',
    'latin1',
  ),
  'style.css': 'h1 { color: rgb(1, 2, 3) }',
  'app.js': 'document.body.dataset.started = "yes"',
  'long.wav': silence(600),
}

const configFor = (folder, port) => `
  daemon off;
  pid ${folder}/nginx.pid;
  events {}
  http {
    types { text/html html; text/css css; text/javascript js; audio/wav wav; }
    access_log off;
    ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${folder}/${kind};`).join(' ')}
    gzip on;
    gzip_min_length 1;
    gzip_types text/css text/javascript;
    server {
      listen 127.0.0.1:${port};
      root ${folder};
      add_header Cache-Control no-cache;
      location = /login { add_header Set-Cookie "user=1; Domain=127.0.0.1; Path=/"; return 302 /account.html; }
      location = /account.html { if ($cookie_user = "") { return 403; } }
    }
  }`

describe.skipIf(!NGINX || !CHROMIUM)('Chromium, through the Worker, to nginx', () => {
  let folder
  let nginx
  let worker
  let browser
  let page
  let home

  beforeAll(async () => {
    const placeholder = await startOrigin()
    const { port } = placeholder.server.address()
    await placeholder.stop()
    folder = mkdtempSync(join(tmpdir(), 'edgehead-'))
    chmodSync(folder, 0o755)
    for (const [name, content] of Object.entries({ ...FILES, 'nginx.conf': configFor(folder, port) })) {
      writeFileSync(join(folder, name), content)
    }
    nginx = spawn(NGINX, ['-c', join(folder, 'nginx.conf'), '-e', join(folder, 'error.log')], {
      stdio: 'inherit',
    })
    const direct = await vi.waitFor(() => send(port, '/', { headers: { 'accept-encoding': 'gzip' } }), {
      timeout: 20_000,
    })
    expect(direct.headers).toMatchObject({ 'content-encoding': 'gzip', etag: expect.any(String) })

    worker = await startApp(`
      app.use(site({ routes: { '/': { title: 'Home' }, '/account.html': { title: 'Café 日本 🎈' } } }))
      app.all('*', origin('http://127.0.0.1:${port}'))`)
    home = `http://localhost:${worker.port}/`
    browser = await chromium.launch({ executablePath: CHROMIUM, args: ['--disable-quic'] })
    page = await browser.newPage()
  })

  afterAll(async () => {
    nginx.kill()
    await Promise.all([once(nginx, 'exit'), browser.close(), worker.stop()])
    rmSync(folder, { recursive: true })
  })

  test('a page has its new title, its style and its script', async () => {
    await page.goto(home)
    const seen = await page.evaluate(() => [
      document.title,
      getComputedStyle(document.querySelector('h1')).color,
      document.body.dataset.started,
    ])
    expect(seen).toEqual(['Home', 'rgb(1, 2, 3)', 'yes'])
  })

  test('a reload transfers no page', async () => {
    await page.goto(home)
    await page.reload()
    const { transferSize, decodedBodySize } = await page.evaluate(() =>
      performance.getEntriesByType('navigation')[0].toJSON(),
    )
    expect([await page.title(), transferSize < 1000, decodedBodySize > 100_000]).toEqual(['Home', true, true])
  })

  test('audio is sought by a range', async () => {
    await page.goto(home)
    const part = page.waitForResponse((response) =>
      /^bytes [1-9]/.test(response.headers()['content-range'] ?? ''),
    )
    const position = await page.evaluate(async () => {
      const audio = document.querySelector('audio')
      audio.currentTime = 590
      await new Promise((resolve) => audio.addEventListener('seeked', resolve))
      return audio.currentTime
    })
    expect([position, (await part).status()]).toEqual([590, 206])
  })

  test('logging in sets a cookie and lands on the public host, on a page in a legacy encoding', async () => {
    await page.goto(home)
    await Promise.all([page.waitForURL(`${home}account.html`), page.click('a')])
    expect([await page.title(), await page.textContent('h1')]).toEqual(['Café 日本 🎈', 'Café'])
    expect((await worker.reports()).errors).toEqual([])
  })
})
