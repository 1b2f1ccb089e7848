// Builds parts of the page. Whatever comes from the service goes in as text, never as markup.

const shown = new Map();

export const $ = id => document.getElementById(id);

export function html(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function svg(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

/** Redraws a part only when its data has changed, so that focus and selected text survive a refresh. */
export function show(id, data, draw) {
  const key = JSON.stringify(data);
  if (shown.get(id) !== key) {
    shown.set(id, key);
    $(id).replaceChildren(...draw());
  }
}

export const hint = text => html('p', {className: 'hint'}, text);
export const cell = (content, className = '') => html('td', {className}, content ?? '');
export const rowsOr = (rows, text) => rows.length ? rows : [html('tr', {}, html('td', {className: 'hint', colSpan: 6}, text))];
