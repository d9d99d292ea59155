import * as fc from 'fast-check'

const anyOf = (...values) => fc.constantFrom(...values)
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''))
const many = (part, maxLength) => fc.array(part, { maxLength, size: 'max' }).map((all) => all.join(''))
const words = (list) => anyOf(...list.split(' '))

const twin = anyOf(
  '<title>Twin</title>',
  '<TITLE lang=en>A &amp; <b>B</b> é</TiTle\n>',
  '<title></title>',
  '<title data-rh="true">日本</title x=">">',
  '<meta name="description" content="Twin">',
  "<META\r\nCONTENT='a > b'NAME = Description />",
  '<meta/name=description content=a/>',
  '<meta name="description" property="og:description" content="Both" id="d">',
  '<meta name="description" content="">',
  '<meta itemprop="description" name="description" content="Item">',
  '<link rel="canonical" href="/twin">',
  '<link\fhref=//site.test/twin rel=CANONICAL>',
  '<meta property="og:title" content="Stale">',
  '<meta name="og:image" content="i.png?a=1&amp;b=2">',
  '<meta property="og:image:width" content="100">',
  '<meta property="twitter:card" content="summary">',
)

/** Lengths around the sizes at which buffers grow, reads end and the scanner changes its ways. */
const filler = fc
  .tuple(anyOf('x', ' ', 'é', '-', 'a b ', ']'), anyOf(1, 3, 7, 15, 16, 17, 31, 33, 64, 130, 1000, 4100))
  .map(([unit, count]) => unit.repeat(count))

const decoy = fc.oneof(
  twin,
  filler,
  words(
    '</head> <head> <body> </body> <svg> </svg> <template> </template> <p> < > - -- " \' = / ]] <! </ </scrip </scriptx>',
  ),
)
const decoys = many(decoy, 5)
const without = (pattern) => decoys.map((text) => text.replace(pattern, '_'))

const comment = fc.oneof(
  joined('<!--', without(/^-?>|--!?>/g), anyOf('-->', '--!>', '--->')),
  anyOf(
    '<!-->',
    '<!--->',
    '<!--!><title>a</title>-->',
    '<?php <title> ',
    '<?xml?>',
    '<!x>',
    '</ x>',
    '</>',
  ).map((text) => (text.endsWith('>') ? text : `${text}>`)),
)
const rawText = (names) =>
  words(names).chain((name) =>
    joined(`<${name}`, anyOf('>', ' a=">">', '/>'), decoys, `</${name}`, anyOf('>', ' >', '/>')),
  )
const script = fc.oneof(
  rawText('script SCRIPT'),
  anyOf(
    '<script><!-- --><script></script>',
    '<script><!--><script></script>',
    '<script><!--<script>--></script>',
  ),
  joined('<script><!--', decoys, anyOf('', '-->'), '</script>'),
  joined('<script><!--<script>', without(/-->/g), '</script>', decoys, anyOf('', '-->'), '</script>'),
)
const attributes = many(
  fc.oneof(
    joined(' a="', without(/"/g), '"'),
    joined(" b = '", without(/'/g), "'"),
    anyOf(' c', ' d=e"f', " g'h", ' /', ' i=j/ ', '\nk=""'),
  ),
  3,
)
const bystander = anyOf(
  '<meta charset="utf-8">',
  '<meta name="viewport" content="width=device-width">',
  '<meta name="robots" content="index">',
  '<link rel="stylesheet" href="a.css">',
  '<script src="/_next/a.js"></script>',
  '<base href="/base/">',
  ' ',
  '\r\n',
)
const text = fc.oneof(
  filler,
  joined('a <', twin, 'i>'),
  anyOf('Text', 'a < b', '<', '&amp;', '\0', '😀', '>'),
)

const { flow, template } = fc.letrec((tie) => {
  const element = (names, content) =>
    words(names).chain((name) => joined(`<${name}`, attributes, ' >', many(content, 4), `</${name}>`))
  const nested = (...choices) => fc.oneof({ maxDepth: 4, depthIdentifier: 'markup' }, ...choices)
  const leaf = fc.oneof(
    twin,
    twin,
    text,
    comment,
    script,
    bystander,
    rawText('style noscript textarea xmp iframe noembed noframes'),
  )
  const foreignLeaf = anyOf(
    '<title>Icon</title>',
    '<path d="M0"/>',
    '<title/>',
    '<link rel="canonical" href="/svg"/>',
    '<style>a{}</style>',
    '<script/>',
    'text',
  )
  return {
    template: element('template', tie('flow')),
    svg: nested(
      foreignLeaf,
      joined('<![CDATA[', without(/\]\]>/g), ']]>'),
      element('g a svg style script template', tie('svg')),
      element('foreignObject desc title', fc.oneof(twin, script, element('div span', twin))),
    ),
    flow: nested(
      leaf,
      leaf,
      element('div span a p b li pre my-element titles metadata', tie('flow')),
      joined('<table><tr><td>', many(tie('flow'), 3), '</table>'),
      tie('template'),
      anyOf('<svg/>', '<svg a=b/><title>Icon</title></svg>', '<svg / ><title>Icon</title></svg>'),
      element('svg SVG', tie('svg')),
      element('math', fc.oneof(foreignLeaf, element('mi mtext', twin))),
    ),
  }
})

const headContent = many(
  fc.oneof(twin, twin, bystander, bystander, comment, script, rawText('style noscript'), template),
  8,
)
const stray = anyOf('', '', '', '', '<img src="a.gif">', '<div></div>', 'Text', '</br>', '</div>')
const opening = joined(
  anyOf(
    '',
    '',
    '',
    '\ufeff',
    '\n\n',
    '<!-- saved -->',
    '<?xml version="1.0"?>\n',
    '<br />\n<b>Warning</b>: x<br />\n',
  ),
  anyOf('<!doctype html>', '<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01//EN">\n', '<html>'),
  anyOf('', '<html lang="en">', '<HTML>\n'),
  anyOf('', '<head>', '<head>', '<HEAD profile="a>b">'),
  headContent,
  stray,
  headContent,
  anyOf('', '</head>', '</head>', '</head>\n<meta name="description" content="Between">'),
  anyOf('', '<body>', '<body class="a">'),
)

/** Pages whose SVG and MathML are well nested, so that the scanner has to find every twin. */
export const orderlyPage = (length) =>
  joined(opening, many(flow, length), anyOf('', '</body></html>', '</html>\n'), many(twin, 2))

const TAGS =
  'svg svg svg math g foreignObject desc title mi mglyph annotation-xml template div p span a b li font form button table tr td caption object script style textarea noscript body html head br'
const scrap = fc.oneof(
  { weight: 8, arbitrary: joined(anyOf('<', '<', '</'), words(TAGS), anyOf('>', '>', '>', '>', '/>')) },
  { weight: 3, arbitrary: twin },
  anyOf(
    '<font color=red>',
    '<annotation-xml encoding="text/html">',
    '<![CDATA[',
    '<![cdata[',
    ']]>',
    '<!--',
    '-->',
    '<a b="',
    '">',
    '<!doctype>',
  ),
  fc.oneof(decoy, text, script),
)

/** Few names, so that start and end tags meet, and decoys that show at once if raw text is misjudged. */
const foreignScrap = fc.oneof(
  {
    weight: 6,
    arbitrary: joined(anyOf('<', '</'), words('svg svg math g desc title mi a p div b template'), '>'),
  },
  anyOf(
    '<title>Twin</title>',
    '<link rel="canonical" href="/twin"/>',
    '<meta name="description" content="Twin">',
  ),
  joined(
    anyOf('<style>', '<script>', '<![CDATA[>'),
    anyOf('<p>', '</svg>', '<!--', '<svg>'),
    '<title>Twin</title>',
    anyOf('</style>', '</script>', ']]>'),
  ),
  scrap,
)

/** Tags in no order. Here the scanner may leave a twin, but must harm nothing. */
export const tagSoup = (length) =>
  joined(
    fc.oneof(opening, anyOf('<!doctype html>'), anyOf('<!doctype html><title>a</title><body>')),
    fc.oneof(
      many(scrap, length),
      joined(
        words('<div> <a> <b><p> <table><td> <template> <span>'),
        words('<svg> <svg><desc> <math>'),
        many(foreignScrap, length),
      ),
    ),
  )

const mixedSizes = fc.array(
  fc.oneof(fc.integer({ min: 1, max: 16 }), fc.integer({ min: 1, max: 600 }), anyOf(4096, 65536)),
  {
    minLength: 1,
    maxLength: 8,
  },
)

export const chunkSizes = fc.oneof(mixedSizes, mixedSizes, mixedSizes, anyOf([1], [2], [3]))
