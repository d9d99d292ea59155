import { defineConfig, edgehead, origin } from 'edgehead'
import { Hono } from 'hono'

const config = defineConfig({
  baseUrl: 'https://docs.example',
  robots: ({ environment }) => ({
    // Production. The line that names the sitemap is added.
    rules: [
      { userAgent: '*', disallow: ['/admin', '/search'] },
      { userAgent: 'GPTBot', disallow: '/' },
    ],
    // Everywhere else. Left undefined, it lets in only link previews, and Google and Bing to see the noindex.
    preview:
      environment === 'staging'
        ? [
            { userAgent: '*', disallow: '/' },
            { userAgent: 'LinkChecker', allow: '/', inherit: false },
          ]
        : undefined,
  }),
})

const app = new Hono()
app.use(edgehead(config))
app.all(
  '*',
  origin((c) => c.env.ORIGIN_URL),
)

export default app
