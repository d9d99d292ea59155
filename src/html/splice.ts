import { matchAttributes } from './attributes.ts'
import { type Bytes, type ByteWindow, NO_BYTES } from './byte-window.ts'
import { decodeAscii, PRESCAN_BYTES } from './encoding.ts'
import type { HeldPage } from './held-page.ts'
import type { Span } from './scanner.ts'
import { type Markup, type Syntax, serialize, serializeAttribute } from './serialize.ts'

export interface HeadChanges {
  /** Goes as early in the head as the charset meta allows. */
  early: Markup[]
  /** Goes at the end of the head. */
  late: Markup[]
  /** Elements to write anew where they are, or with `null` to remove. */
  replaced: Map<Span, Markup | null>
  /** Attributes of `<html>` to set, or with `null` to remove. */
  root: Record<string, string | null>
  /** An encoding to declare, which the page has but does not name. */
  charset: string | undefined
}

export interface Edit {
  start: number
  end: number
  bytes: Bytes
}

const encoder = new TextEncoder()

export const edit = (start: number, end: number, html: string): Edit => ({
  start,
  end,
  bytes: html ? encoder.encode(html) : NO_BYTES,
})

export const serializeAll = (list: Markup[], syntax: Syntax): string =>
  list.map((markup) => serialize(markup, syntax)).join('')

export function replaceElement(span: Span, markup: Markup | null, syntax: Syntax): Edit {
  const placeholder = span.holdsPlace && !syntax.isXml ? '<meta>' : ''
  return edit(span.start, span.end, markup ? serialize(markup, syntax) : placeholder)
}

/** Takes the bytes before `end` out of the window, with the edits, which are in order, made to them. */
export function takeEdited(window: ByteWindow, edits: Edit[], end: number): Bytes[] {
  const parts: Bytes[] = []
  for (const { start, end: resume, bytes } of edits) {
    parts.push(window.take(start), bytes)
    window.take(resume)
  }
  parts.push(window.take(end))
  return parts.filter((part) => part.length > 0)
}

function editRoot({ scan, syntax }: HeldPage, root: HeadChanges['root']): Edit[] {
  const wanted = Object.entries(root)
  const write = (name: string, value: string | null) =>
    value === null ? '' : serializeAttribute(name, value, syntax)
  if (wanted.length === 0) return []
  if (!scan.htmlTag) {
    const attributes = wanted.map(([name, value]) => write(name, value)).join('')
    const at = Math.min(scan.headTag?.start ?? scan.headStart, scan.headStart)
    return attributes ? [edit(at, at, `<html${attributes}>`)] : []
  }

  const { start, end } = scan.htmlTag
  const source = decodeAscii(scan.scanner.window.slice(start, end))
  const present = matchAttributes(source)
  return wanted.flatMap(([name, value]) => {
    const twins = present.filter((each) => each.name === name || each.name === `xml:${name}`)
    // The space keeps a following attribute apart where the author left none.
    const gap = (at: number) => (/[\s/>]/.test(source[at] as string) ? '' : ' ')
    const edits = twins.map((twin) =>
      edit(start + twin.start, start + twin.end, write(twin.name, value) + gap(twin.end)),
    )
    const afterName = start + '<html'.length
    return twins.some((twin) => twin.name === name)
      ? edits
      : [edit(afterName, afterName, write(name, value)), ...edits]
  })
}

/** Turns changes to a head into edits of its bytes, in order. */
export function editHead(page: HeldPage, changes: HeadChanges): Edit[] {
  const { scan, syntax, charsetMeta } = page
  const earlyCharset = charsetMeta && charsetMeta.end <= PRESCAN_BYTES ? charsetMeta : undefined
  const early = earlyCharset?.inHead ? earlyCharset.end : scan.headStart
  const late = Math.max(early, scan.headEnd ?? early)

  const rootEdits = editRoot(page, changes.root)
  const edits = [
    edit(early, early, serializeAll(changes.early, syntax)),
    edit(late, late, serializeAll(changes.late, syntax)),
    ...[...changes.replaced].map(([span, markup]) => replaceElement(span, markup, syntax)),
  ]

  let { charset } = changes
  if (earlyCharset) {
    const before = [...rootEdits, ...edits].filter(({ start }) => start < earlyCharset.end)
    const growth = before.reduce((sum, { start, end, bytes }) => sum + bytes.length - (end - start), 0)
    if (earlyCharset.end + growth > PRESCAN_BYTES && !page.encoding?.startsWith('utf-16'))
      charset = page.encoding
  }
  if (charset) {
    edits.unshift(
      edit(scan.headStart, scan.headStart, serialize({ element: 'meta', attributes: { charset } }, syntax)),
    )
  }
  return [...rootEdits, ...edits].sort((a, b) => a.start - b.start || a.end - b.end)
}
