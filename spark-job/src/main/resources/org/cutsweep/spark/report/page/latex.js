// A table as a tabular that pdflatex compiles with no package but booktabs.

const LATEX_SYMBOLS = {
  'α': '\\alpha', 'β': '\\beta', 'γ': '\\gamma', 'λ': '\\lambda', 'π': '\\pi', 'φ': '\\phi', 'Δ': '\\Delta',
  '≤': '\\le', '≥': '\\ge', '≈': '\\approx', '×': '\\times', '−': '-', '∞': '\\infty', '†': '^\\dagger',
  '¹': '^1', '²': '^2', '³': '^3', '₁': '_1', '₂': '_2', '<': '<', '>': '>', '|': '|',
};

/** After \\ or a rule, [ and * would be read as arguments; ` and - form ligatures. */
const LATEX_TEXTS = {
  '\\': '\\textbackslash{}', '^': '\\textasciicircum{}', '~': '\\textasciitilde{}', '"': '\\texttt{\\char34}',
  '[': '{[}', '*': '{*}', '`': '{`}', '-': '{-}', '–': '--', '’': "'", '…': '\\dots{}',
};

/** Text that prints as it reads. A character that the fonts may lack prints as its code point. */
function latexText(text) {
  return [...text.replace(/[\0-\x1f\x7f]/g, ' ')].map(letter => {
    if (letter in LATEX_SYMBOLS) {
      return `\\ensuremath{${LATEX_SYMBOLS[letter]}}`;
    }
    const code = letter.codePointAt(0).toString(16).toUpperCase().padStart(4, '0');
    return LATEX_TEXTS[letter] ??
      (/[&%$#_{}]/.test(letter) ? `\\${letter}` : /[ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ý]/.test(letter) ? letter : `(U+${code})`);
  }).join('');
}

function latexOf(node) {
  if (node.nodeType === Node.TEXT_NODE) {
    return latexText(node.data);
  }
  const inner = [...node.childNodes].map(latexOf).join('');
  return {SUP: `\\ensuremath{^{${node.textContent.replace('−', '-')}}}`, DIV: inner && ` (${inner})`}[node.tagName] ?? inner;
}

/** `headingAt` gives the line above a row, if it has one. Columns of long texts are paragraphs. */
function latexTable(columns, rows, headingAt) {
  const cells = rows.map(row => columns.map(column => html('span', {}, column.cell(row))));
  const isLong = i => cells.some(row => row[i].textContent.length > 40);
  const alignment = columns.map((column, i) => (column.number ? 'r' : isLong(i) ? 'p{5cm}' : 'l')).join('');
  const line = texts => `${texts.join(' & ')} \\\\`;
  const body = cells.flatMap((row, i) => [
    headingAt(i) && line([`\\multicolumn{${columns.length}}{l}{\\emph{${latexText(headingAt(i))}}}`]),
    line(row.map(latexOf)),
  ]);
  return [
    '% Needs \\usepackage{booktabs}.', `\\begin{tabular}{${alignment}}`, '\\toprule',
    line(columns.map(column => latexText(column.title))), '\\midrule',
    ...body.filter(Boolean), '\\bottomrule', '\\end{tabular}', '',
  ].join('\n');
}
