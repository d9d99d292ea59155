import { restoreUndecoded } from './character-references.ts'

export interface Markup {
  element: string
  attributes: Record<string, string>
  text?: string
}

export interface Syntax {
  isXml: boolean
  /** Whether anything outside ASCII has to be escaped, because the page is not known to be UTF-8. */
  isAsciiOnly: boolean
}

const NAMED: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

// Line breaks are escaped because parsers normalise them.
const SPECIAL = /[&<>"\t\n\r]/g
const SPECIAL_OR_NOT_ASCII = /[&<>"\t\n\r]|[^\0-\x7f\ufdd0]|\ufdd0(?![A-Za-z][A-Za-z\d]*;)/gu
const NOT_ASCII = /[^\0-\x7f]/g
const NOT_ALLOWED_IN_XML = /[^\t\n\r -\ufffd\u{10000}-\u{10ffff}]/gu
const SAFE_NAME = /^[a-z_:@][\w:.@-]*$/i

/** Text for an attribute value, a title or an XML element. */
function escapeText(text: string, { isXml, isAsciiOnly }: Syntax): string {
  const allowed = isXml ? text.replace(NOT_ALLOWED_IN_XML, '') : text.replaceAll('\0', '\ufffd')
  const escaped = allowed
    .toWellFormed()
    .replace(
      isAsciiOnly ? SPECIAL_OR_NOT_ASCII : SPECIAL,
      (found) => NAMED[found] ?? `&#${found.codePointAt(0)};`,
    )
  return restoreUndecoded(escaped)
}

const asUnicodeEscape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
const asCssEscape = (character: string) => `\\${character.codePointAt(0)?.toString(16)} `

/** Scripts and styles know no character references, so each is escaped in its own language. Twice is as once. */
export function escapeCode({ element, attributes, text = '' }: Markup, { isAsciiOnly }: Syntax): string {
  const code = text.replace(/\r\n?/g, '\n')
  if (element === 'style') {
    const closed = code.replace(/<\/(?=style)/gi, '<\\/')
    return isAsciiOnly ? closed.replace(/[^\0-\x7f]/gu, asCssEscape) : closed
  }
  const isJson = /json|importmap|speculationrules/i.test(attributes.type ?? '')
  const closed = code.replace(
    isJson ? /[<>&\u2028\u2029\ufffe\uffff]/g : /<(?=\/script|!--)/gi,
    asUnicodeEscape,
  )
  return isAsciiOnly ? closed.replace(NOT_ASCII, asUnicodeEscape) : closed
}

export const serializeAttribute = (name: string, value: string, syntax: Syntax): string =>
  SAFE_NAME.test(name) ? ` ${name}="${escapeText(value, syntax)}"` : ''

export function serialize(markup: Markup, syntax: Syntax): string {
  const { element, attributes, text = '' } = markup
  let html = `<${element}`
  for (const name in attributes) html += serializeAttribute(name, attributes[name] as string, syntax)
  if (element !== 'title' && element !== 'script' && element !== 'style')
    return html + (syntax.isXml ? '/>' : '>')
  const content = element === 'title' ? text : escapeCode(markup, syntax)
  return `${html}>${element === 'title' || syntax.isXml ? escapeText(content, syntax) : content}</${element}>`
}
