// Redraws the demo's social images, which are committed. Needs `chromium` and `pngquant` on the PATH.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { chromium } from 'playwright-core'
import { drawPlanet } from '../examples/demo/public/draw-planet.js'
import planets from '../examples/demo/public/planets.json' with { type: 'json' }

const STYLE = `<style>
  body { margin: 0; background: #141833; color: #fff; font-family: Helvetica, Arial, sans-serif }
  div, svg { position: absolute; overflow: visible }
  h1 { margin: 0; font-size: 132px; letter-spacing: -5px }
  p { margin: 8px 0; color: #f6a07a; font-size: 40px }
</style>`

const place = (left, top, width, content) =>
  `<div style="left: ${left}px; top: ${top}px; width: ${width}px">${content}</div>`
const orbits = (x, y) =>
  `<svg>${[300, 400, 520].map((radius) => `<circle cx="${x}" cy="${y}" r="${radius}" fill="none" stroke="#242a52" stroke-width="3"/>`)}</svg>`

const cards = {
  site:
    place(80, 110, 1040, '<h1>Eight Planets</h1><p>A pocket guide to the solar system</p>') +
    planets.map(({ slug }, index) => place(62 + index * 133, 400, 140, drawPlanet(slug))).join(''),
}
for (const { slug, name } of planets) {
  cards[slug] =
    orbits(900, 315) +
    place(630, 45, 540, drawPlanet(slug)) +
    place(80, 200, 560, `<p>Eight Planets</p><h1>${name}</h1>`)
}

const browser = await chromium.launch({
  executablePath: execFileSync('which', ['chromium']).toString().trim(),
})
const page = await browser.newPage({ viewport: { width: 1200, height: 630 } })
for (const [name, html] of Object.entries(cards)) {
  await page.setContent(STYLE + html)
  const png = execFileSync('pngquant', ['--nofs', '--strip', '--speed=1', '96', '-'], {
    input: await page.screenshot(),
  })
  writeFileSync(new URL(`../examples/demo/public/cards/${name}.png`, import.meta.url), png)
}
await browser.close()
