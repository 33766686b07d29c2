// Finds an entity by search.

const typingPause = 120;

function hitView({iri, label, kind, vocabulary, note, obsolete}) {
  const mapped = rowsAt(iri).filter(row => statusOf(row) === statuses.kept).length;
  return [
    html('span', {class: 'line'}, html('b', {class: 'name grow'}, label || iri),
      obsolete && badge({sign: '!', word: 'obsolete', tone: 'bad'}), mapped > 0 && badge({sign: '✓', word: 'mapped', tone: 'neutral'}),
      html('span', {class: 'place name'}, [vocabulary, kind].filter(Boolean).join(' · '))),
    note && html('span', {class: 'name'}, note),
    !isMadeUp(iri) && html('span', {class: 'name place'}, iri),
  ];
}

// With a counterpart, it offers only what that entity could be mapped to.
function entityPicker({query, counterpart, choose}) {
  let hits = [], at = 0, controller, isSearching;
  const list = html('div', {id: 'hits', role: 'listbox', 'aria-label': 'Entities found', tabindex: 0, keydown});
  const status = html('p', {id: 'found', class: 'aside', role: 'status'});
  const input = html('input', {
    id: 'lookup', role: 'combobox', value: query, autofocus: 'autofocus', autocomplete: 'off', spellcheck: 'false', placeholder: 'A name, a synonym or an identifier',
    'aria-label': 'Search the entities', 'aria-controls': 'hits', 'aria-expanded': 'false', input: () => search(typingPause), keydown,
  });

  function show() {
    fill(list, hits.map((hit, i) => html('div', {id: 'hit-' + i, role: 'option', 'aria-selected': String(i === at), click: () => choose(hit)}, hitView(hit))));
    list.hidden = hits.length === 0;
    input.setAttribute('aria-expanded', String(!list.hidden));
    if (list.hidden) input.removeAttribute('aria-activedescendant');
    else input.setAttribute('aria-activedescendant', 'hit-' + at);
    list.children[at]?.scrollIntoView({block: 'nearest'});
  }

  async function search(delay) {
    controller?.abort();
    const {signal} = controller = new AbortController(), q = input.value.trim();
    let found = [], words = '';
    isSearching = true;
    fill(status, 'Searching…');
    try {
      await pause(delay);
      if (q) found = await ask('search?' + new URLSearchParams({q, ...counterpart && {counterpart}}), {signal}) ?? [];
      words = !q ? 'Type to search.' : found.length > 0 ? `${number(found.length)} found. ↑ and ↓ move, and Enter chooses.` : 'Nothing is found. Try fewer words.';
    } catch (error) {
      words = 'The search failed: ' + error.message;
    }
    if (signal.aborted) return;
    [hits, at, isSearching] = [found, 0, false];
    fill(status, words);
    show();
  }

  // Enter does nothing while the list is of an earlier query, as it would choose an entity that was never seen.
  function keydown(event) {
    const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
    if (event.isComposing || !step && event.key !== 'Enter') return;
    event.preventDefault();
    if (hits.length === 0 || isSearching) return;
    if (!step) return choose(hits[at]);
    at = (at + step + hits.length) % hits.length;
    show();
  }

  show();
  search(0);
  queueMicrotask(() => input.select());
  return [input, status, list];
}
