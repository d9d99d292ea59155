import { createHead, transformHtmlTemplate } from 'unhead/server'
import { buffering, CANONICAL, METAS, TITLE } from './job.ts'

export default buffering((html) => {
  const head = createHead({ disableDefaults: true })
  head.push({ title: TITLE, meta: METAS, link: [{ rel: 'canonical', href: CANONICAL }] })
  return transformHtmlTemplate(head, html)
})
