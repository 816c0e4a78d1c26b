// Tables, each of which can be saved as CSV and for LaTeX.

/** Says under a table that it has columns out of view, for as long as it has. */
const overflowWatcher = new ResizeObserver(entries => entries.forEach(({target}) => markOverflow(target)));

function markOverflow(scroller) {
  const overflows = scroller.scrollWidth > scroller.clientWidth + 1;
  scroller.parentNode.querySelector('.more').hidden = !overflows;
  scroller.classList.toggle('cut-off', scroller.scrollLeft + scroller.clientWidth < scroller.scrollWidth - 1);
  scroller.tabIndex = overflows ? 0 : -1;
}

/** The content of a cell as a spreadsheet wants it: a number where it is one. */
function plainValue(content) {
  const cell = html('div', {}, content);
  const exact = cell.querySelector('data');
  if (exact?.textContent === cell.textContent) {
    return Number(exact.value);
  }
  cell.querySelectorAll('div').forEach(line => line.prepend(' '));
  const text = cell.textContent.replaceAll(' × 10', 'e').replaceAll('−', '-').trim();
  const isNumber = /^-?\d{1,3}(,\d{3})*(\.\d+)?(e-?\d+)?$/.test(text) && !cell.querySelector('code');
  return isNumber ? Number(text.replaceAll(',', '')) : text === NONE ? null : text;
}

/**
 * Each column is {title, cell: row => content}. It may be a `number`, which is aligned right, or
 * `typed` by the user, which may break anywhere. Its `fields` may give a row's CSV columns by name.
 * One with no title holds buttons, and is not saved. Lists of columns are flattened, and empty ones
 * skipped.
 *
 * A row gets a line above it when its `heading` is new, for which `headingFields` stands in CSV.
 * The page shows the `most` first rows, and the files have all.
 */
function table(name, nestedColumns, rows, {heading = () => '', headingFields = () => ({}), most = Infinity} = {}) {
  const columns = nestedColumns.flat(Infinity).filter(Boolean);
  const align = column => (column.number ? {class: 'number'} : column.typed ? {class: 'typed'} : {});
  const newHeading = i => heading(rows[i]) !== (i > 0 ? heading(rows[i - 1]) : '') && heading(rows[i]);
  const head = html('tr', {}, columns.map(column => html('th', align(column), column.title)));
  const body = rows.slice(0, most).map((row, i) => [
    newHeading(i) && html('tr', {class: 'heading'}, html('th', {colspan: columns.length}, newHeading(i))),
    html('tr', {}, columns.map(column => html('td', align(column), column.cell(row)))),
  ]);

  const file = fileName(name);
  const saved = columns.filter(column => column.title);
  const fieldsOf = row => Object.assign({...headingFields(row)},
    ...saved.map(column => column.fields?.(row) ?? {[column.title]: plainValue(column.cell(row))}));
  const scroller = html('div', {class: 'scroll', scroll: () => markOverflow(scroller)},
    html('table', {}, html('thead', {}, head), html('tbody', {}, body)));
  overflowWatcher.observe(scroller);
  return html('div', {class: 'table', 'data-name': name},
    html('div', {class: 'more', hidden: ''}, 'This table has more columns. Scroll it sideways →'),
    scroller,
    html('div', {class: 'tools'},
      rows.length > most && `The first ${most} of ${count(rows.length, 'row')}; the files have all. `,
      'Save as ',
      button('CSV', () => saveCsv(file, rows.map(fieldsOf)), `Save the table ${name} as CSV`),
      button('LaTeX', () => download(`${file}.tex`, 'application/x-tex', latexTable(saved, rows, newHeading)),
        `Save the table ${name} for LaTeX`)));
}

/** A column of the parameters that `valuesOf` gives for each row, unless there are none. */
function settingColumn(title, rows, valuesOf) {
  const text = row => assignments(Object.entries(valuesOf(row)));
  return rows.some(text) && {title, typed: true, cell: row => text(row) || NONE, fields: valuesOf};
}

/** A list that opens. It stays as the reader left it when the page is drawn again. */
function foldable(key, open, summary, ...content) {
  return html('details', {'data-key': key, ...(open ? {open: ''} : {})}, html('summary', {}, summary), content);
}
