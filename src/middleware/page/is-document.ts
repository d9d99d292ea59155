import type { HeldPage } from '../../html/held-page.ts'
import type { Visit } from '../visit.ts'
import { expectationOf } from './page-request.ts'

/** PHP labels everything as HTML. This is how JSON, a feed, a binary file or a string in a script gives itself away. */
const IS_DATA = /^\s*([{["]|<(\?xml|rss|feed)\b)|[^\P{Cc}\s\0]|["'`]$/u

/** Whether a response with the headers of a page is a whole page, and neither a fragment nor something else. */
export function isDocument(page: HeldPage, { request, url }: Visit): boolean {
  const { scan, syntax } = page
  const { headTag, documentStart } = scan
  if (syntax.isXml) return headTag !== undefined && !headTag.selfClosing && headTag.end === scan.headStart
  if (documentStart && !documentStart.followsStrayOutput) return true

  // What is left has a title and no outer tags, or has something in front of them, and a script would mind a change.
  if (request.headers.get('sec-fetch-dest') === 'empty') return false
  if (!documentStart) return scan.hasTitle
  return expectationOf(request, url.pathname) !== 'asset' && !IS_DATA.test(page.text(0, documentStart.offset))
}
