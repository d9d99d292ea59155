const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
}
const SPECIAL_OR_FORBIDDEN = /[&<>"']|[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

/** Escapes markup, and drops the characters that XML 1.0 cannot hold in any form. */
const escapeXml = (text: string) => text.replace(SPECIAL_OR_FORBIDDEN, (found) => ENTITIES[found] ?? '')

/** An element that holds text, or nothing at all if there is no text. */
export const textElement = (name: string, text: string | undefined): string =>
  text === undefined ? '' : `<${name}>${escapeXml(text)}</${name}>`
