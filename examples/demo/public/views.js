import { drawPlanet } from './draw-planet.js'

const planets = await (await fetch('/planets.json')).json()

const tiles = () =>
  `<ul class="tiles">${planets
    .map(({ slug, name }) => `<li><a href="/planets/${slug}">${drawPlanet(slug)}${name}</a></li>`)
    .join('')}</ul>`

const home = () => `
  <p class="eyebrow">An edgehead demo</p>
  <h1>Eight planets,<br>one index.html</h1>
  <p class="lead">This app is drawn in your browser, yet each of its URLs arrives with its own title,
    description and link preview. Pick a planet and watch the head change.</p>
  ${tiles()}
  <p>Looking for <a href="/planets/pluto">Pluto</a>? That one is a real 404.</p>`

const about = () => `
  <p class="eyebrow">A literal route</p>
  <h1>How it works</h1>
  <p class="lead">Link previews and most crawlers run no JavaScript. Without help, they would find every page
    here titled “App”.</p>
  <ol class="steps">
    <li><strong>The assets answer.</strong> Every path gets the same index.html.</li>
    <li><strong>The Worker matches a route.</strong> That is an object, or a function that loads data.</li>
    <li><strong>edgehead splices in the tags.</strong> The rest of the page streams through unchanged.</li>
  </ol>
  <pre>routes: {
  '/about': { title: 'How it works' },
  '/planets/:slug': ({ params }) => {
    const planet = find(params.slug)
    if (!planet) return notFound()
    return { title: planet.name }
  },
}</pre>
  <p>Edit <code>examples/demo/worker.ts</code> and reload to try your own.</p>`

const planetPage = ({ slug, name, kind, summary, diameter, distance, year }) => `
  <section class="hero">
    <div><p class="eyebrow">${kind}</p><h1>${name}</h1><p class="lead">${summary}</p></div>
    ${drawPlanet(slug)}
  </section>
  <dl>
    <div><dt>Diameter</dt><dd>${diameter.toLocaleString('en')} km</dd></div>
    <div><dt>From the Sun</dt><dd>${distance} au</dd></div>
    <div><dt>One orbit</dt><dd>${year}</dd></div>
  </dl>
  ${tiles()}`

const missing = () => `
  <section class="hero">
    <div><p class="eyebrow">404</p><h1>No planet here</h1>
      <p class="lead">The assets answered 200, as they do for any path. The route returned
        <code>notFound()</code>, so crawlers get a 404 and a noindex.</p></div>
    ${drawPlanet('pluto')}
  </section>
  ${tiles()}`

/** The HTML of the page at a path. */
export function viewAt(pathname) {
  const path = pathname.replace(/\/$/, '')
  if (path === '') return home()
  if (path === '/about') return about()
  const planet = planets.find(({ slug }) => path === `/planets/${slug}`)
  return planet ? planetPage(planet) : missing()
}
