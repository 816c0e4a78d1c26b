// Builds elements. Strings always become text nodes, so nothing from a study is read as markup.

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      node.addEventListener(name, value);
    } else {
      node.setAttribute(name, value);
    }
  }
  node.append(...children.flat(Infinity).filter(child => child || child === 0));
  return node;
}

/** An attribute that is a function listens to the event of its name. Empty children are skipped. */
function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);
}

function replaceContent(id, ...children) {
  const node = document.getElementById(id);
  node.replaceChildren();
  fill(node, {}, children);
}

/** `description` tells a screen reader which of many buttons with one label this is. */
function button(label, click, description) {
  return html('button', {type: 'button', click, ...(description ? {'aria-label': description} : {})}, label);
}

function note(...children) {
  return html('p', {class: 'note'}, children);
}
