import { SaxesParser } from 'saxes'

/** The root element as saxes reads it. Throws unless the text is well-formed, its namespaces included. */
export function parseXml(xml) {
  const parser = new SaxesParser({ xmlns: true })
  const open = [{ children: [], text: '' }]
  const addText = (text) => {
    open.at(-1).text += text
  }
  parser.on('opentag', ({ name, uri }) => {
    const element = { name, uri, children: [], text: '' }
    open.at(-1).children.push(element)
    open.push(element)
  })
  parser.on('closetag', () => open.pop())
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.write(xml).close()
  return open[0].children[0]
}
