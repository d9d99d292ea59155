import { defineConfig, edgehead, href, notFound, origin } from 'edgehead'
import { Hono } from 'hono'

type Post = { title: string; summary: string }
type Product = { id: number; name: string; photo: string; price: number; updated: string }

const config = defineConfig({
  baseUrl: 'https://shop.example',
  defaults: { title: { template: '%s | The Shop' }, openGraph: { siteName: 'The Shop' } },
  routes: {
    '/about': { title: 'About', description: 'A small shop for mugs and teapots.' },

    '/blog/:slug': async ({ params, env }) => {
      const post = await env.KV.get<Post>(`post:${params.slug}`, 'json')
      if (!post) return notFound()
      return { title: post.title, description: post.summary, openGraph: { type: 'article' } }
    },

    '/products/:id': async ({ params, env }) => {
      const query = env.DB.prepare('SELECT * FROM products WHERE id = ?').bind(params.id)
      const product = await query.first<Product>()
      if (!product) return notFound()
      return {
        title: product.name,
        openGraph: { images: product.photo },
        jsonLd: {
          '@type': 'Product',
          name: product.name,
          image: product.photo,
          offers: { '@type': 'Offer', price: product.price, priceCurrency: 'EUR' },
        },
      }
    },
  },
  sitemap: {
    entries: async ({ env }) => {
      const { results } = await env.DB.prepare('SELECT id, updated FROM products').all<Product>()
      return results.map(({ id, updated }) => ({ url: href('/products/:id', { id }), lastModified: updated }))
    },
  },
})

const app = new Hono()
app.use(edgehead(config))
app.all(
  '*',
  origin((c) => c.env.ASSETS),
)

export default app
