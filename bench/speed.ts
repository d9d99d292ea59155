import { cpus } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { startOrigin } from '../test/support/http.ts'
import { parsePage } from '../test/support/parsed-page.ts'
import { startBareWorker } from './bare-worker.ts'
import { generatePage, loadPages } from './pages.ts'
import { startMetered } from './process-meter.ts'
import { median, printTable, ratios, shuffled, spread } from './statistics.ts'
import { CANONICAL, METAS, TITLE } from './workers/job.ts'

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'warm-up': { type: 'string', default: '10000' }, rounds: { type: 'string', default: '41' } },
})
const pages = loadPages(positionals[0])
const [WARM_UP, ROUNDS] = [Number(options['warm-up']), Number(options.rounds)]
const REQUESTS_PER_TURN = 13
const START_UPS = 21

const BODIES = {
  small: generatePage(700),
  large: generatePage(7700),
  'app.js': Buffer.alloc(50_000, 'start();'),
}

const origin = await startOrigin(({ url }, response) => {
  origin.requests.length = 0
  const [, section, id] = url.split('/')
  const body = BODIES[id] ?? pages[id]
  const type = id.endsWith('.js') ? 'text/javascript' : 'text/html; charset=utf-8'
  const send = () =>
    response
      .writeHead(200, { 'content-type': type, 'content-length': body.length, etag: `"${id}"` })
      .end(body)
  if (section === 'slow') setTimeout(send, 50)
  else send()
})

const start = (file, bindings, compatibilityFlags = []) =>
  startMetered(
    { file: `${import.meta.dirname}/workers/${file}.ts` },
    { bindings: { ORIGIN: origin.url, ...bindings }, compatibilityFlags },
    startBareWorker,
  )

const workers = {
  Passthrough: await start('passthrough'),
  'Passthrough with Hono': await start('hono'),
  'Copy through JavaScript': await start('copy'),
  edgehead: await start('edgehead'),
  'edgehead, `sweepBody: false`': await start('edgehead', { OPTIONS: { sweepBody: false } }),
  'edgehead, without WebAssembly': await start('edgehead', {}, ['disallow_eval_during_startup']),
  'edgehead, 10,000 routes': await start('edgehead', { ROUTES: 10_000 }),
  HTMLRewriter: await start('html-rewriter'),
  'HTMLRewriter again, as a control': await start('html-rewriter'),
  unhead: await start('unhead'),
  linkedom: await start('linkedom'),
}
const names = Object.keys(workers)

async function assertDoesTheJob(name) {
  const page = parsePage(await (await workers[name].request('/pages/small')).text())
  const wanted = [
    ['title', TITLE],
    ['canonical', CANONICAL],
    ...METAS.map((meta) => [meta.name ?? meta.property, meta.content]),
  ]
  for (const [key, value] of wanted)
    if (`${page.values(key)}` !== value) throw new Error(`${name} gives ${key}: ${page.values(key)}`)
}

/**
 * Each round takes every Worker through all the paths. Gives each Worker's CPU time per request, by round.
 * Turns are short, since the machine's speed drifts, and shuffled, since a Worker's place in line sways its time.
 */
async function measure(contenders, paths, rounds, accept) {
  const results = Object.fromEntries(contenders.map((name) => [name, { cpu: [], firstByte: [] }]))
  for (let round = 0; round < rounds; round++) {
    const before = contenders.map((name) => workers[name].cpu())
    for (let from = 0; from < paths.length; from += REQUESTS_PER_TURN) {
      for (const name of shuffled(contenders)) {
        for (const path of paths.slice(from, from + REQUESTS_PER_TURN))
          results[name].firstByte.push(await workers[name].load(path, accept))
      }
    }
    for (const [i, name] of contenders.entries())
      results[name].cpu.push((workers[name].cpu() - before[i]) / paths.length)
  }
  return results
}

async function requestsPerSecond(worker, paths, seconds = 3) {
  const end = performance.now() + seconds * 1000
  let count = 0
  const keepAsking = async () => {
    while (performance.now() < end) await worker.load(paths[count++ % paths.length])
  }
  await Promise.all(Array.from({ length: 32 }, keepAsking))
  return Math.round(count / seconds)
}

async function startUpTime(routes) {
  const samples = []
  for (let i = 0; i < START_UPS; i++) {
    const worker = await start('edgehead', { ROUTES: routes, AT_REQUEST: true })
    await worker.load('/idle')
    // The request keeps the one thread busy throughout, so its wall time is the work's.
    samples.push(await worker.load('/start'))
    await worker.stop()
  }
  return spread(samples, 0)
}

/** V8 compiles each function when it is first called, so a fresh isolate's first page costs the most. */
async function firstPageCpu(file, paths) {
  const samples = []
  for (const path of paths) {
    const worker = await start(file)
    // The process goes on working a little after it listens, and after it has answered.
    await sleep(100)
    const before = worker.cpu()
    await worker.load(path)
    await sleep(30)
    samples.push(worker.cpu() - before)
    await worker.stop()
  }
  return spread(samples, 0)
}

const average = Math.round(pages.reduce((sum, page) => sum + page.length, 0) / pages.length / 1000)
console.log(
  `${pages.length} pages of ${average} kB on average; ${cpus().length} cores of ${cpus()[0].model}. Medians, with quartiles.`,
)
for (const name of names.slice(names.indexOf('edgehead'))) await assertDoesTheJob(name)

const paths = pages.map((_, index) => `/pages/${index}`)
const roundsFor = (requests) => Math.ceil(requests / paths.length)
const cold = await measure(names, paths, roundsFor(1000))
await measure(
  names.filter((name) => name !== 'linkedom'),
  paths,
  roundsFor(WARM_UP - 1000),
)
const warm = await measure(names, paths, ROUNDS)

const rows = []
for (const name of names) {
  const { cpu, firstByte } = warm[name]
  const early = cold[name].cpu.reduce((sum, each) => sum + each) / cold[name].cpu.length
  rows.push([
    name,
    spread(cpu),
    spread(ratios(cpu, warm.HTMLRewriter.cpu)),
    early.toFixed(2),
    spread(firstByte),
    await requestsPerSecond(workers[name], paths),
  ])
}
printTable(
  'Pages',
  [
    'Worker',
    'CPU, ms',
    'Against HTMLRewriter',
    'CPU in the first 1,000 requests, ms',
    'First byte, ms',
    'Requests a second',
  ],
  rows,
)

const scripts = Array(200).fill('/pages/app.js')
const proxies = ['Passthrough', 'Passthrough with Hono', 'edgehead']
await measure(proxies, scripts, Math.ceil(WARM_UP / scripts.length), '*/*')
const script = await measure(proxies, scripts, ROUNDS, '*/*')
const sized = {}
for (const size of ['small', 'large']) {
  const { edgehead } = await measure(['edgehead'], Array(20).fill(`/pages/${size}`), ROUNDS)
  sized[size] = { cpu: median(edgehead.cpu), memory: workers.edgehead.memory().now.toFixed(0) }
}
const slow = await measure(['edgehead'], ['/slow/small'], ROUNDS)
const firstPaths = shuffled(paths).slice(0, START_UPS)
const against = (name) => spread(ratios(warm.edgehead.cpu, warm[name].cpu))

printTable(
  'edgehead',
  ['Measure', 'Result'],
  [
    ['CPU against HTMLRewriter', against('HTMLRewriter')],
    ['CPU against unhead', against('unhead')],
    ['CPU against linkedom', against('linkedom')],
    [
      'CPU on a 50 kB script, against passthrough',
      spread(ratios(script.edgehead.cpu, script.Passthrough.cpu)),
    ],
    ["Hono's own CPU on it", spread(ratios(script['Passthrough with Hono'].cpu, script.Passthrough.cpu))],
    [
      'CPU with 10,000 routes, against 10',
      spread(ratios(warm['edgehead, 10,000 routes'].cpu, warm.edgehead.cpu)),
    ],
    ['Start-up with 10,000 routes, ms', await startUpTime(10_000)],
    ["CPU on an isolate's first page, ms", await firstPageCpu('edgehead', firstPaths)],
    ["HTMLRewriter's CPU on it, ms", await firstPageCpu('html-rewriter', firstPaths)],
    ["unhead's CPU on it, ms", await firstPageCpu('unhead', firstPaths)],
    ['CPU on a page ten times as large', (sized.large.cpu / sized.small.cpu).toFixed(1)],
    ["The process's memory after those two pages, MB", `${sized.small.memory} and ${sized.large.memory}`],
    ['First byte when a function and the origin take 50 ms each, ms', spread(slow.edgehead.firstByte, 0)],
  ],
)
await Promise.all([...Object.values(workers), origin].map((each) => each.stop()))
