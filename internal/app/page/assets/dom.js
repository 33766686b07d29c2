// Builds elements. Every string becomes a text node, never markup.

const byId = id => document.getElementById(id);

// Controls and changes of writing direction could make one label pass for another.
const plain = text => String(text).replace(/[\0-\x09\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g, '\ufffd');

const present = value => value !== undefined && value !== null && value !== false && value !== '';

function fill(element, ...children) {
  const content = document.createDocumentFragment();
  for (const child of children.flat(Infinity).filter(present)) content.append(child instanceof Node ? child : plain(child));
  element.replaceChildren(content);
  return element;
}

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (present(value)) element.setAttribute(name, plain(value));
  }
  return fill(element, children);
}

const html = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) => build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

const builtAs = new WeakMap();

// Leaves in place each part that would be built the same, and with it the focus, the selected text and an opened list.
function refill(element, parts) {
  const old = new Map([...element.children].map(part => [builtAs.get(part), part]));
  const wanted = parts.map(part => {
    const markup = part.outerHTML, same = old.get(markup);
    old.delete(markup);
    builtAs.set(part, markup);
    return same ?? part;
  });
  for (const part of [...element.children]) if (!wanted.includes(part)) part.remove();
  wanted.forEach((part, i) => element.children[i] === part || element.insertBefore(part, element.children[i] ?? null));
}

const drawing = {due: new Set(), restsUntil: 0};
const longestRest = 250;

// Draws once however often it is asked, and then rests for twice as long as that took. On a slow machine, quick keys
// would otherwise leave no time to send them.
function drawSoon(draw) {
  if (drawing.due.size === 0) setTimeout(() => {
    const started = performance.now(), due = drawing.due;
    drawing.due = new Set();
    for (const each of due) each();
    drawing.restsUntil = performance.now() + Math.min(longestRest, 2 * (performance.now() - started));
  }, drawing.restsUntil - performance.now());
  drawing.due.add(draw);
}

// What stands above the list may grow but not shrink, or each new solution would shift the list.
function holdHeight(element) {
  element.style.minHeight = element.offsetHeight + 'px';
}

const enable = (id, enabled) => byId(id).setAttribute('aria-disabled', String(!enabled));
const onClick = (id, act) => byId(id).addEventListener('click', () => byId(id).getAttribute('aria-disabled') === 'true' || act());

const number = n => n.toLocaleString('en');
const score = x => String(Number(x.toFixed(4)));
const counted = (n, one, many = one + 's') => `${number(n)} ${n === 1 ? one : many}`;

// A list that shows its first items, and more on demand.
function longList(items, render, attributes = {}, first = 8) {
  const list = html('ul', attributes);
  const extend = (from, to) => {
    list.append(...items.slice(from, to).map(item => html('li', {}, render(item))));
    if (to >= items.length) return;
    const more = html('li', {class: 'more'}, html('button', {click() {
      more.remove();
      extend(to, to + 200);
      list.children[to].tabIndex = -1;
      list.children[to].focus();
    }}, `Show more (${number(items.length - to)} left)`));
    list.append(more);
  };
  extend(0, first);
  return list;
}

// The content is a function of the width, as a diagram needs to know that.
function showDialog(title, size, content) {
  const dialog = byId('dialog');
  const body = html('div');
  dialog.className = size;
  const close = html('button', {id: 'close', click: () => dialog.close()}, 'Close');
  fill(dialog, html('div', {class: 'dialog-head'}, html('h2', {id: 'dialog-title'}, title), close), body);
  if (!dialog.open) dialog.showModal();
  fill(body, content(body.clientWidth));
  (body.querySelector('[autofocus]') ?? close).focus();
}
