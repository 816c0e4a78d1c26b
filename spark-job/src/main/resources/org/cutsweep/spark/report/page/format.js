// Numbers and names as a reader sees them.

const PARAMETER_TITLES = {
  alpha_ratio: 'contrast α₂/α₁',
  penalty: 'Nitsche penalty λ/k²',
  ghost_penalty: 'ghost penalty γ',
  aggregation: 'aggregation threshold',
  normal_penalty: 'normal penalty',
  pressure_ghost_penalty: 'pressure ghost penalty',
};

const NONE = '–';

function capitalised(text) {
  return text[0].toUpperCase() + text.slice(1);
}

function withMinus(number) {
  return String(number).replace(/^-/, '−');
}

function grouped(number) {
  return number.toLocaleString('en');
}

function count(number, singular, plural = singular + 's') {
  return `${grouped(number)} ${number === 1 ? singular : plural}`;
}

/** "a, b and c". */
function listed(texts) {
  return texts.length > 1 ? `${texts.slice(0, -1).join(', ')} and ${texts.at(-1)}` : texts[0] ?? 'none';
}

/** 1.23 × 10⁻⁴ as elements. */
function scientific(value, digits = 3) {
  if (value === undefined || value === 0) {
    return value === 0 ? '0' : NONE;
  }
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const power = [' × 10', html('sup', {}, withMinus(Number(exponent)))];
  return html('span', {class: 'unbroken'}, withMinus(mantissa), Number(exponent) !== 0 && power);
}

/** A value whose last digits are what changes from mesh to mesh. */
function precise(value) {
  const size = Math.abs(value);
  return size >= 1e-3 && size < 1e6 ? withMinus(value.toPrecision(7)) : scientific(value, 7);
}

/** The value of a metric, in the form that suits it. `bound` marks it as only a lower bound. */
function measured(metric, value, bound) {
  const forms = {
    unknowns: () => grouped(Math.round(value)),
    iterations: () => String(value),
    critical_penalty: () => valueText(Number(value.toPrecision(4))),
    seconds: () => value.toFixed(3),
  };
  const usual = () => (isValue(metric) ? precise(value) : scientific(value));
  return value === undefined ? NONE : [bound && '≥ ', html('data', {value}, (forms[metric] ?? usual)())];
}

function decimal(value) {
  return Number.isFinite(value) ? withMinus(value.toFixed(2)) : NONE;
}

function factor(ratio) {
  return ratio < 10 ? ratio.toFixed(2) : ratio < 1e4 ? grouped(Math.round(ratio)) : scientific(ratio);
}

/** A parameter's value as one would type it, to six digits. */
function valueText(value) {
  if (typeof value !== 'number') {
    return value === null ? NONE : String(value);
  }
  const rounded = Number.isInteger(value) ? value : Number(value.toPrecision(6));
  const power = rounded.toExponential().replace('+', '');
  const moderate = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e4);
  return moderate || power.length > String(rounded).length ? String(rounded) : power;
}

/** "k = 2, shape = circle" from [name, value] pairs, without those that are not set. */
function assignments(pairs) {
  return pairs
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([name, value]) => `${name} = ${valueText(value)}`)
    .join(', ');
}
