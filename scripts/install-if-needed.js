// Lets `npm start` and `npm test` work in a fresh clone. Runs on whichever Node.js the machine has.
import { execSync } from 'node:child_process'
import { statSync } from 'node:fs'

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  // The engine warnings are moot: scripts run on the Node.js that this installs.
  execSync('npm ci --include=dev --loglevel=error', { stdio: 'inherit' })
}
