// Saves a plot as SVG and data as CSV, and copies commands.

const LONGEST_FILE_NAME = 150;

/** The names that the figures and tables on the page have taken. */
const takenNames = new Set();

function uniqueName(name) {
  let unique = name;
  for (let copy = 2; takenNames.has(unique); copy++) {
    unique = `${name}-${copy}`;
  }
  takenNames.add(unique);
  return unique;
}

/** Names the study and the filters too, so that no two views are saved under one name. */
function fileName(name) {
  const filters = [...choice.values].map(([parameter, value]) => `${parameter}=${value}`).sort();
  const whole = [study.name, name, ...filters].join('-');
  const safe = whole.replace(/[^\w.=-]+/g, '_').slice(0, LONGEST_FILE_NAME);
  const hash = [...whole].reduce((value, letter) => (31 * value + letter.codePointAt(0)) >>> 0, 0);
  return safe === whole ? safe : `${safe}-${hash.toString(16)}`;
}

function replayCommand(id) {
  return study.replay.replace(/CASE_ID$/, id);
}

/** Where the browser denies the clipboard, it shows the text selected, ready for Ctrl-C. */
function copyButton(text, label = 'Copy') {
  const answer = html('span', {class: 'note', role: 'status'});
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      answer.textContent = 'Copied';
    } catch {
      const shown = html('code', {}, text);
      answer.replaceChildren('Press Ctrl-C to copy ', shown);
      getSelection().selectAllChildren(shown);
    }
  };
  return [button(label, copy), answer];
}

function copyable(text) {
  return html('div', {}, html('pre', {class: 'command'}, text), copyButton(text));
}

function download(name, type, content) {
  const url = URL.createObjectURL(new Blob([content], {type}));
  html('a', {href: url, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(url), 60000);
}

/** Serialises the live element, which escapes its text. */
function saveSvg(name, element, title) {
  const copy = element.cloneNode(true);
  copy.removeAttribute('style');
  copy.setAttribute('viewBox', `0 0 ${copy.getAttribute('width')} ${copy.getAttribute('height')}`);
  copy.prepend(svg('title', {}, title));
  // XML has no way to write most control characters.
  const text = new XMLSerializer().serializeToString(copy).replace(/[\0-\x08\v\f\x0e-\x1f]/g, ' ');
  download(`${name}.svg`, 'image/svg+xml', text + '\n');
}

function csvField(value) {
  if (typeof value !== 'string') {
    return typeof value === 'boolean' || Number.isFinite(value) ? String(value) : '';
  }
  // A spreadsheet would run a level set such as "-x + y" as its own formula.
  const inert = /^\s*[=+\-@]/.test(value) ? `'${value}` : value;
  return /[",;\r\n\t]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Rows are objects, and each key of any of them is a column. */
function saveCsv(name, rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const lines = [columns, ...rows.map(row => columns.map(column => row[column]))];
  const text = lines.map(line => line.map(csvField).join(',') + '\r\n').join('');
  const byteOrderMark = /[^\0-\x7f]/.test(text) ? '\ufeff' : '';
  download(`${name}.csv`, 'text/csv', byteOrderMark + text);
}
