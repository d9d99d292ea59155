import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { Agent, request } from 'node:http'
import { startWorker } from '../test/support/worker.ts'

if (!existsSync('/proc/self/schedstat'))
  throw new Error('The benchmarks read CPU time and memory from /proc, and so need Linux.')

const childIds = () =>
  readFileSync(`/proc/${process.pid}/task/${process.pid}/children`, 'utf8').trim().split(' ')
const isWorkerd = (id) =>
  id && existsSync(`/proc/${id}/comm`) && readFileSync(`/proc/${id}/comm`, 'utf8').startsWith('workerd')

/** A Worker in a workerd process of its own, with meters on that process. */
export async function startMetered(entry, options, start = startWorker) {
  const before = childIds()
  const worker = await start(entry, options)
  const id = childIds().find((each) => !before.includes(each) && isWorkerd(each))
  const agent = new Agent({ keepAlive: true })
  const status = (field) =>
    Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) / 1024

  return {
    ...worker,
    /** Milliseconds on a CPU so far, of all threads, so that compiling and collecting garbage count. */
    cpu: () =>
      readdirSync(`/proc/${id}/task`).reduce(
        (sum, task) => sum + Number.parseInt(readFileSync(`/proc/${id}/task/${task}/schedstat`, 'utf8'), 10),
        0,
      ) / 1e6,
    /** Resident megabytes, now and at their highest. */
    memory: () => ({ now: status('RssAnon'), peak: status('VmHWM') }),
    /** Reads a response to its end, as a browser would ask for it. Gives the milliseconds to its first byte. */
    load: (path, accept = 'text/html') =>
      new Promise((resolve, reject) => {
        const start = performance.now()
        let firstByte
        const headers = { host: 'site.test', accept, 'accept-encoding': 'br, gzip' }
        request({ host: '127.0.0.1', port: worker.port, path, agent, headers }, (response) => {
          response.on('data', () => {
            firstByte ??= performance.now() - start
          })
          response.on('error', reject)
          response.on('end', () =>
            response.statusCode === 200
              ? resolve(firstByte)
              : reject(new Error(`${path}: ${response.statusCode}`)),
          )
        })
          .on('error', reject)
          .end()
      }),
    stop() {
      agent.destroy()
      return worker.stop()
    },
  }
}
