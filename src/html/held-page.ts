import { parseAttributes } from './attributes.ts'
import { type Bytes, concat, NO_BYTES } from './byte-window.ts'
import { decodeReferences } from './character-references.ts'
import { type Disguise, disguiseFor } from './disguise.ts'
import {
  createDecoder,
  decodeAscii,
  encodingOfContentType,
  encodingOfMeta,
  encodingOfXmlDeclaration,
  PRESCAN_BYTES,
  prescan,
  readByteOrderMark,
} from './encoding.ts'
import { HeadScan } from './head-scan.ts'
import type { ElementName, Span } from './scanner.ts'
import type { Markup, Syntax } from './serialize.ts'

/** Both a UTF-8 byte order mark and a disguised UTF-16 one are this long. */
export const BYTE_ORDER_MARK_LENGTH = 3

export interface PageOptions {
  contentType: string
  maxHeadBytes: number
  seeksTitle: (scan: HeadScan) => boolean
}

/** The page's own statement of its encoding. */
export interface CharsetMeta {
  encoding: string
  end: number
  inHead: boolean
}

/** The start of a page, held back until it is known what its head says and how it is encoded. */
export class HeldPage {
  scan: HeadScan
  disguise: Disguise | undefined
  /** Nothing where the page declares none. Final once `settle` has been called, like the two below. */
  encoding: string | undefined
  charsetMeta: CharsetMeta | undefined
  syntax: Syntax

  #options: PageOptions
  /** No meta can change the encoding. */
  #isCertain: boolean
  #decode = createDecoder('utf-8')

  /** `start` holds the length of a byte order mark at least, unless the page is shorter. */
  constructor(start: Bytes, options: PageOptions) {
    const marked = readByteOrderMark(start)
    this.#options = options
    this.syntax = { isXml: /^\s*application\/xhtml/i.test(options.contentType), isAsciiOnly: true }
    this.encoding = marked ?? encodingOfContentType(options.contentType)
    this.#isCertain = this.encoding !== undefined || this.syntax.isXml
    this.disguise = disguiseFor(this.encoding)
    this.scan = this.#startScan(marked ? BYTE_ORDER_MARK_LENGTH : 0)
    this.append(start)
  }

  append(chunk: Bytes): void {
    this.scan.scanner.window.append(this.disguise?.put(chunk) ?? chunk)
  }

  /** Gives up the bytes that are held, as they came. */
  release(): Bytes {
    const { window } = this.scan.scanner
    const held = window.take(window.end)
    return this.disguise ? concat([this.disguise.remove(held), this.disguise.leftover()]) : held
  }

  /**
   * Decides on the encoding: a byte order mark, then the header, then the page's own word.
   * Returns false if that means that the scan has to start over.
   */
  settle(): boolean {
    const { isXml } = this.syntax
    const { bytes } = this.scan.scanner.window
    const isCertain = this.#isCertain
    this.charsetMeta = isXml ? undefined : this.#findCharsetMeta()
    if (!isCertain && !this.charsetMeta) {
      const found = prescan(bytes)
      this.charsetMeta = found && { ...found, inHead: false }
    }
    this.encoding ??=
      this.charsetMeta?.encoding ?? encodingOfXmlDeclaration(bytes) ?? (isXml ? 'utf-8' : undefined)

    if (!this.disguise && this.encoding === 'iso-2022-jp') {
      this.disguise = disguiseFor(this.encoding)
      this.scan = this.#startScan(0)
      this.append(bytes)
      return false
    }
    const isDeclaredEarly = isCertain || (this.charsetMeta?.end ?? Number.POSITIVE_INFINITY) <= PRESCAN_BYTES
    this.syntax = { isXml, isAsciiOnly: this.encoding !== 'utf-8' || !isDeclaredEarly }
    const decode = createDecoder(this.encoding)
    const { disguise } = this
    this.#decode = disguise ? (bytes) => decode(disguise.remove(bytes)) : decode
    return true
  }

  text(from: number, to: number): string {
    return this.#decode(from < to ? this.scan.scanner.window.slice(from, to) : NO_BYTES)
  }

  /** The element as a parser would see it. The text of a script or style is read only if `readsCode` says so. */
  read(
    span: Span,
    readsCode: (attributes: Record<string, string>) => boolean,
  ): Markup & { element: ElementName } {
    const { name: element, start, textStart, textEnd } = span
    const attributes = parseAttributes(this.text(start, textStart))
    const isCode = element === 'script' || element === 'style'
    if (element !== 'title' && !(isCode && readsCode(attributes))) return { element, attributes }

    const source = this.text(textStart, textEnd)
    if (!this.syntax.isXml)
      return { element, attributes, text: isCode ? source : decodeReferences(source, false) }
    const parts = source.split(/<!\[CDATA\[([\s\S]*?)(?:\]\]>|$)/)
    return {
      element,
      attributes,
      text: parts.map((part, i) => (i % 2 ? part : decodeReferences(part, false))).join(''),
    }
  }

  #startScan(firstOffset: number): HeadScan {
    const { maxHeadBytes, seeksTitle } = this.#options
    return new HeadScan(this.syntax.isXml, firstOffset, maxHeadBytes, seeksTitle)
  }

  #findCharsetMeta(): CharsetMeta | undefined {
    const { spans, scanner } = this.scan
    for (const { name, start, end, inHead } of spans) {
      // With the encoding known, a late meta has no bearing on where our tags go.
      if (this.#isCertain && end > PRESCAN_BYTES) break
      if (name !== 'meta') continue
      const source = decodeAscii(scanner.window.slice(start, end))
      const encoding = /charset/i.test(source) ? encodingOfMeta(parseAttributes(source)) : undefined
      if (encoding) return { encoding, end, inHead }
    }
    return undefined
  }
}
