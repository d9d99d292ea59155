import { fetchOrigin, isHtml, TAGS, TWINS } from './job.ts'

// As tuned as it gets: the tags are written once, and one narrow selector finds all that they replace.
const remove = { element: (element) => void element.remove() }
const insert = { element: (head) => void head.prepend(TAGS, { html: true }) }

export default {
  async fetch(request, env) {
    const response = await fetchOrigin(request, env)
    return isHtml(response)
      ? new HTMLRewriter().on(TWINS, remove).on('head', insert).transform(response)
      : response
  },
}
