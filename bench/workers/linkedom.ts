import { parseHTML } from 'linkedom/worker'
import { buffering, TAGS, TWINS } from './job.ts'

export default buffering((html) => {
  const { document } = parseHTML(html)
  for (const twin of document.querySelectorAll(TWINS)) twin.remove()
  document.head.insertAdjacentHTML('afterbegin', TAGS)
  return document.toString()
})
