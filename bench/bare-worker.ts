import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import workerd from 'workerd'
import { COMPATIBILITY_DATE } from '../test/support/compatibility-date.ts'
import { send } from '../test/support/http.ts'
import { bundle } from '../test/support/worker.ts'

const quote = JSON.stringify

const children = []
process.once('exit', () => {
  for (const child of children) child.kill('SIGKILL')
})

const configFor = ({ bindings = {}, compatibilityFlags = [] }) => `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [
      (name = "internet", network = (allow = ["127.0.0.1/32"])),
      (name = "main", worker = (
        modules = [(name = "main.js", esModule = embed "main.js")],
        compatibilityDate = ${quote(COMPATIBILITY_DATE)},
        compatibilityFlags = ${quote(compatibilityFlags)},
        bindings = [${Object.entries(bindings).map(([name, value]) => `(name = ${quote(name)}, json = ${quote(quote(value))})`)}],
      )),
    ],
    sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
  );`

/**
 * Runs a Worker alone in workerd. Miniflare passes each `fetch` through a Worker of its own in the same process,
 * whose CPU time would count towards every contender and bring all ratios nearer to 1.
 */
export async function startBareWorker(entry, options = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'edgehead-bench-'))
  writeFileSync(join(folder, 'main.js'), await bundle(entry))
  writeFileSync(join(folder, 'config.capnp'), configFor(options))
  // Its stderr would carry the Worker's warnings, so it is shown only if workerd does not start.
  const child = spawn(workerd.default, ['serve', 'config.capnp', '--control-fd=3'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  })
  children.push(child)
  const exited = once(child, 'exit')
  const messages = text(child.stderr)
  const [listening] = await Promise.race([once(child.stdio[3], 'data'), exited.then(() => [])])
  rmSync(folder, { recursive: true })
  if (!listening) throw new Error(`workerd did not start: ${await messages}`)
  const { port } = JSON.parse(listening)
  return {
    port,
    request: (path) => send(port, path, { headers: { host: 'site.test' } }),
    stop() {
      child.kill('SIGKILL')
      return exited
    },
  }
}
