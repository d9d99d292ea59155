import { defineConfig, edgehead, origin } from 'edgehead'
import { Hono } from 'hono'

const config = defineConfig({
  baseUrl: 'https://bakery.example',
  // Defaults only fill what a page lacks.
  defaults: {
    title: { default: 'The Bakery', template: '%s | The Bakery' },
    openGraph: { siteName: 'The Bakery', images: '/card.png' },
  },
  // Routes override what a page says.
  routes: {
    '/menu': { title: 'Menu', description: 'Sourdough, rye and pastries, baked every morning.' },
    '/checkout/*': { robots: { index: false } },
    '/embed/*': false,
    '/recipes/:slug': async ({ page }) => {
      const { title } = await page()
      return { title, openGraph: { type: 'article' } }
    },
  },
})

const app = new Hono()
app.use(edgehead(config))
app.all('*', origin('https://bakery.hosting.example'))

export default app
