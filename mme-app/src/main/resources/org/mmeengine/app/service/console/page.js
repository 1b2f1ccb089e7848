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

/** Redraws a part only when its data has changed, and gives the focus back to the link or button of the same key. */
export function show(id, data, draw) {
  const key = JSON.stringify([data]);
  if (shown.get(id) !== key) {
    shown.set(id, key);
    const focused = $(id).contains(document.activeElement) && document.activeElement.dataset.key;
    $(id).replaceChildren(...draw());
    [...$(id).querySelectorAll('[data-key]')].find(node => node.dataset.key === focused)?.focus({preventScroll: true});
  }
}

export function keyed(key, node) {
  node.dataset.key = key;
  return node;
}

/** What follows the # holds the search, and the attempt or trace whose ladder is shown, so a link can name both. */
export const address = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

const addressWith = changes => `#${new URLSearchParams(Object.entries({...address(), ...changes}).filter(([, value]) => (value ?? '') !== ''))}`;

export function go(changes) {
  history.pushState(null, '', addressWith(changes));
  window.dispatchEvent(new Event('hashchange'));
}

export const link = (label, changes, className = '') =>
  keyed(JSON.stringify(changes), html('a', {href: addressWith(changes), className}, label));

/** A slash or a dot would change the route, and no UE or attempt has one. */
export const segment = text => text.replace(/[^\w-]/g, '_') || '_';

/** With the date only if that is not today. */
export function clock(time) {
  const date = new Date(time);
  return date[date.toDateString() === new Date().toDateString() ? 'toLocaleTimeString' : 'toLocaleString']([], {hourCycle: 'h23'});
}

export function outcomeWords({outcome = 'open', failed, detail, completedLate}) {
  const colour = failed ? 'bad' : outcome.endsWith('cancelled') ? 'warn' : 'good';
  const words = [detail, completedLate && 'but completed late'].filter(Boolean).join(', ');
  return [html('span', {className: colour}, outcome), ' ', html('span', {className: 'hint'}, words)];
}

export const hint = text => html('p', {className: 'hint'}, text);
export const cell = (content, className = '') => html('td', {className}, content ?? '');
export const rowsOr = (rows, text) => rows.length ? rows : [html('tr', {}, html('td', {className: 'hint', colSpan: 6}, text))];
