// Sets the two entities of a row side by side.

const wordPattern = /([\p{L}\p{M}\p{N}]+)/u, wordParts = /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\p{N})|(?<=\p{N})(?=\p{L})/u;

// Returns a function that marks the shared words of a text, within camelCase too.
function wordMarker(words) {
  const shared = new Set(words?.map(fold)), isShared = word => shared.has(fold(word));
  return text => html('bdi', {}, text.split(wordPattern).flatMap(word => isShared(word) ? [word] : word.split(wordParts)).map(word => isShared(word) ? html('mark', {}, word) : word));
}

const otherEnd = (row, iri) => [model.table.source[row], model.table.target[row]].find(entity => iriOf(entity) !== iri) ?? model.table.target[row];
const isInResult = row => [statuses.kept, statuses.weakened].includes(statusOf(row));
const mostMappingsShown = 3;

// A parent or child, with what it is mapped to. It agrees if that is among the same relatives of the other entity.
function relativeView({iri, label}, theirs = []) {
  const mapping = row => {
    const other = otherEnd(row, iri), agrees = theirs.some(relative => relative.iri === iriOf(other));
    const {source, relation} = correspondenceOf(row);
    return html('button', {class: 'reference mapped' + (agrees ? ' agrees' : ''), title: describe(row), click: () => goTo(row)},
      source === iri ? relation : mirrored[relation] ?? relation, ' ', html('bdi', {}, labelOf(other)), agrees && ' ✓ on both sides');
  };
  const rows = rowsAt(iri).filter(isInResult), more = rows.length - mostMappingsShown;
  return [html('bdi', {title: iri}, label || iri), rows.slice(0, mostMappingsShown).map(row => [' ', mapping(row)]), more > 0 && html('span', {class: 'place'}, ` and ${number(more)} more`)];
}

function entityHead(entity, {kind, obsolete} = {}, mark) {
  return [
    html('p', {class: 'place'}, [vocabularyName(homeOf(entity)), kind].filter(Boolean).join(' · ')),
    html('p', {class: 'entity'}, mark(labelOf(entity)), obsolete && [' ', badge({sign: '!', word: 'obsolete', tone: 'bad'})]),
    html('p', {class: 'iri'}, isMadeUp(iriOf(entity)) ? model.table.qualifier[entity] : iriOf(entity)),
  ];
}

// Each gives what to show of one entity, given the other.
function aspects(mark) {
  const list = (items, render, kind) => items?.length > 0 && longList(items, render, {class: kind}, 6);
  const synonym = ({text, scope, language}) => [mark(text), html('span', {class: 'qualifier'}, [!['exact', 'label'].includes(scope) && scope, language].filter(Boolean).map(word => ' ' + word))];
  const isMapped = ({iri}) => rowsAt(iri).some(isInResult);
  const relatives = (own, theirs) => list(own?.toSorted((a, b) => isMapped(b) - isMapped(a)), relative => relativeView(relative, theirs));
  const namesOf = ({iri, references = []}) => [iri, iri.replace(/.*[/#]/, '').replace('_', ':'), ...references];
  return {
    'Replaced by': own => relatives(own.replacedBy),
    Consider: own => relatives(own.consider),
    Definition: own => list(own.definitions, mark),
    Synonyms: own => list(own.synonyms, synonym),
    Parents: (own, other) => relatives(own.parents, other.parents),
    Children: (own, other) => own.children?.length > 0 && [relatives(own.children, other.children),
      own.moreChildren > 0 && html('p', {class: 'place'}, `${number(own.moreChildren)} more are not listed`)],
    'Cross-references': (own, other) => {
      const theirs = namesOf(other), isShared = reference => theirs.includes(reference);
      return list(own.references?.toSorted((a, b) => isShared(b) - isShared(a)), reference => html(isShared(reference) ? 'mark' : 'span', {}, reference), 'inline');
    },
  };
}

function pairView(row, {source, target, shared, fields = [], failure}) {
  const mark = wordMarker(shared);
  const line = (title, sides, role = 'cell') => sides.some(Boolean) && html('div', {role: 'row'}, html('div', {role: 'rowheader'}, title),
    sides.map(side => html('div', {role}, side || html('span', {class: 'aside'}, '–'))));
  const values = ({values}) => values?.length > 0 && longList(values, mark, {}, 6);
  const fieldName = field => [...new Set([field.source.name, field.target.name].filter(Boolean))].join(' / ');
  const compared = fields.map(field => line(fieldName(field), [values(field.source), values(field.target)]));
  const described = source && Object.entries(aspects(mark)).map(([title, side]) => line(title, [side(source, target), side(target, source)]));
  return [
    html('div', {id: 'pair', role: 'table', 'aria-label': 'The two entities'},
      line(isLinking() ? 'Record' : 'Entity', [entityHead(model.table.source[row], source, mark), entityHead(model.table.target[row], target, mark)], 'columnheader'),
      isLinking() ? [compared, described] : [described, compared]),
    !source && html('p', {class: 'aside waiting'}, failure ?? 'Fetching the details…'),
  ];
}
