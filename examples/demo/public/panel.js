const element = (id) => document.getElementById(id)
const sourcesOf = (page) => [...page.head.children].map((tag) => tag.outerHTML)

async function load(url, signal) {
  const response = await fetch(url, { headers: { accept: 'text/html' }, signal })
  return { response, page: new DOMParser().parseFromString(await response.text(), 'text/html') }
}

function showPreview(page) {
  const content = (property) => page.querySelector(`meta[property="${property}"]`)?.content ?? ''
  // The tag names the public host, where this copy of the demo is not running.
  const image = new URL(content('og:image'), location.href)
  element('preview-image').src = image.pathname
  element('preview-image').alt = content('og:image:alt')
  element('preview-host').textContent = image.host
  element('preview-title').textContent = content('og:title') || page.title
  element('preview-description').textContent = content('og:description')
}

function tagLine(name, source) {
  const line = document.createElement(name)
  // The odd pieces are the values of attributes and the text between tags.
  source.split(/((?<==")[^"]*|(?<=>).+(?=<\/))/).forEach((piece, index) => {
    line.append(index % 2 ? Object.assign(document.createElement('b'), { textContent: piece }) : piece)
  })
  return line
}

function showChanges(before, after) {
  element('tags').replaceChildren(
    ...before.filter((source) => !after.includes(source)).map((source) => tagLine('del', source)),
    ...after.map((source) => tagLine(before.includes(source) ? 'span' : 'ins', source)),
  )
}

function showStatus(text, isGood) {
  element('path').textContent = `GET ${location.pathname}`
  element('status').textContent = text
  element('status').className = isGood ? 'good' : 'bad'
}

let latest

/** Asks the Worker for the current URL, as a crawler would, and shows the head that comes back. */
export async function showServedHead() {
  latest?.abort()
  latest = new AbortController()
  const { signal } = latest
  try {
    const [shell, { response, page }] = await Promise.all([
      load('/shell.txt', signal),
      load(location.href, signal),
    ])
    document.title = page.title
    showStatus(response.status, response.ok)
    showPreview(page)
    showChanges(sourcesOf(shell.page), sourcesOf(page))
    element('noindex').hidden = !shell.response.headers.has('x-robots-tag')
    element('answer').hidden = false
  } catch {
    if (signal.aborted) return
    showStatus('No answer', false)
    element('answer').hidden = true
  }
}
