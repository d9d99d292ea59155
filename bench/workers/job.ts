/** What every contender has to put in a page. */
export const TITLE = 'A blue mug, glazed by hand'
export const DESCRIPTION = 'Holds 350 ml & keeps it warm. Dishwasher safe, and no two are quite alike.'
export const CANONICAL = 'https://site.test/mugs/blue'
export const IMAGE = 'https://site.test/mugs/blue.png'

export const METAS = [
  { name: 'description', content: DESCRIPTION },
  { property: 'og:title', content: TITLE },
  { property: 'og:description', content: DESCRIPTION },
  { property: 'og:image', content: IMAGE },
  { name: 'twitter:title', content: TITLE },
  { name: 'twitter:description', content: DESCRIPTION },
  { name: 'twitter:image', content: IMAGE },
]

export const TWINS = [
  'head > title',
  'link[rel="canonical"]',
  ...METAS.map(({ name, property }) => (name ? `meta[name="${name}"]` : `meta[property="${property}"]`)),
].join(',')

const toMeta = ({ name, property, content }) =>
  `<meta ${name ? `name="${name}"` : `property="${property}"`} content="${content.replaceAll('&', '&amp;')}">`

export const TAGS = `<title>${TITLE}</title><link rel="canonical" href="${CANONICAL}">${METAS.map(toMeta).join('')}`

export function fetchOrigin(request, env) {
  const { pathname, search } = new URL(request.url)
  return fetch(env.ORIGIN + pathname + search, request)
}

export const isHtml = (response) => response.headers.get('content-type')?.startsWith('text/html')

/** A Worker that reads each page whole and gives it to `rewrite`. */
export const buffering = (rewrite) => ({
  async fetch(request, env) {
    const response = await fetchOrigin(request, env)
    return isHtml(response) ? new Response(await rewrite(await response.text()), response) : response
  },
})
