/**
 * The names of HTML 4, of ASCII punctuation and of accented Latin letters. The standard's whole table would
 * add 13 kB to the bundle, mostly for mathematics.
 */

// Each run is a first code point and the names from there on. A dash skips one; a comma separates synonyms.
const RUNS: Record<number, string> = {
  9: 'Tab NewLine',
  33: 'excl quot,QUOT num dollar percnt amp,AMP apos lpar rpar ast plus comma - period sol',
  58: 'colon semi lt,LT equals gt,GT quest commat',
  91: 'lbrack,lsqb bsol rbrack,rsqb Hat lowbar grave',
  123: 'lbrace,lcub vert,verbar rbrace,rcub',
  160: 'nbsp iexcl cent pound curren yen brvbar sect uml copy,COPY ordf laquo not shy reg,REG macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml',
  256: 'Amacr amacr Abreve abreve Aogon aogon Cacute cacute Ccirc ccirc Cdot cdot Ccaron ccaron Dcaron dcaron Dstrok dstrok Emacr emacr - - Edot edot Eogon eogon Ecaron ecaron Gcirc gcirc Gbreve gbreve Gdot gdot Gcedil - Hcirc hcirc Hstrok hstrok Itilde itilde Imacr imacr - - Iogon iogon Idot imath,inodot IJlig ijlig Jcirc jcirc Kcedil kcedil kgreen Lacute lacute Lcedil lcedil Lcaron lcaron Lmidot lmidot Lstrok lstrok Nacute nacute Ncedil ncedil Ncaron ncaron napos ENG eng Omacr omacr - - Odblac odblac OElig oelig Racute racute Rcedil rcedil Rcaron rcaron Sacute sacute Scirc scirc Scedil scedil Scaron scaron Tcedil tcedil Tcaron tcaron Tstrok tstrok Utilde utilde Umacr umacr Ubreve ubreve Uring uring Udblac udblac Uogon uogon Wcirc wcirc Ycirc ycirc Yuml Zacute zacute Zdot zdot Zcaron zcaron',
  402: 'fnof',
  710: 'circ',
  732: 'tilde',
  913: 'Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho - Sigma Tau Upsilon Phi Chi Psi Omega - - - - - - - alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi chi psi omega - - - - - - - thetasym upsih - - - piv',
  8194: 'ensp emsp - - - - - thinsp hairsp - zwnj zwj lrm rlm hyphen,dash - - ndash mdash horbar - - lsquo rsquo,rsquor sbquo - ldquo rdquo,rdquor bdquo - dagger Dagger bull,bullet - - - hellip,mldr - - - - - - - - - permil - prime Prime - - - - - lsaquo rsaquo - - - oline - - - - - frasl',
  8364: 'euro',
  8465: 'image - - - - numero - weierp - - - real - - - - - trade',
  8501: 'alefsym',
  8592: 'larr uarr rarr darr harr',
  8629: 'crarr',
  8656: 'lArr uArr rArr dArr hArr',
  8704: 'forall - part exist - empty - nabla isin notin - ni - - - prod - sum minus - - - - lowast - - radic - - prop infin - ang - - - - - - and or cap cup int - - - - - - - - there4 - - - - - - - sim - - - - - - - - cong - - asymp',
  8800: 'ne equiv - - le ge',
  8834: 'sub sup nsub - sube supe',
  8853: 'oplus - otimes',
  8869: 'perp',
  8901: 'sdot',
  8968: 'lceil rceil lfloor rfloor',
  9674: 'loz',
  9733: 'starf star',
  9742: 'phone',
  9824: 'spades - - clubs - hearts diams',
  10003: 'check',
  10216: 'lang rang',
}

let table: Map<string, number> | undefined

export function codePointOf(name: string): number | undefined {
  table ??= new Map(
    Object.entries(RUNS).flatMap(([first, run]) =>
      run
        .split(' ')
        .flatMap((names, i) => names.split(',').map((each) => [each, Number(first) + i] as const)),
    ),
  )
  return table.get(name)
}

/** Whether browsers also take the name without its semicolon, as they do for those of Latin-1. */
export const needsNoSemicolon = (name: string): boolean =>
  /^(amp|lt|gt|quot)$/i.test(name)
    ? codePointOf(name) !== undefined
    : ((codePointOf(name) ?? 0) - 160) >>> 0 < 96
