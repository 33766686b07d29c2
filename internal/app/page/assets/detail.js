// Shows the selected correspondence or root cause.

const unresolvedWords = {
  'unknown-entity': 'It has an end that is in none of the ontologies, and so only connects what is mapped to it.',
  'different-kinds': 'Its ends are entities of different kinds, so it was not checked and constrains nothing.',
  'outside-logic': 'Its expressions are outside OWL 2 EL, so it was not checked and constrains nothing.',
  'unknown-relation': 'Its relation has no logical reading, so it was not checked and constrains nothing.',
};

const section = (title, ...content) => [html('h3', {}, title), content];

function rowName(row) {
  const {source, target, relation} = model.table;
  return [entityName(source[row]), ' ', html('span', {class: 'relation'}, relation[row]), ' ', entityName(target[row])];
}

const rowLink = row => html('button', {class: 'reference', click: () => goTo(row)}, rowName(row));
const confidenceOf = row => html('span', {class: 'confidence'}, score(model.table.confidence[row]));
const rowList = rows => longList(rows, row => [rowLink(row), decisionBadge(row), statusBadge(row), confidenceOf(row)], {class: 'lines'});
const rowSection = (title, rows) => rows?.length > 0 && section(title, rowList(rows));

function axiomSection({axioms, minimal}) {
  const line = ([text, place]) => [html('span', {class: 'axiom'}, text), html('span', {class: 'place', title: place}, place.replace(/.*[/\\]/, ''))];
  return [
    axioms.length > 0 && section('Axioms', longList(axioms, line, {class: 'lines axioms'}, 30)),
    !minimal && html('p', {class: 'aside'}, 'The time ran out before this was worked out in full.'),
  ];
}

function detailWidth() {
  const style = getComputedStyle(byId('detail'));
  return byId('detail').clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
}

const detailFigure = (explanation, focus) => diagramFigure(explanation, detailWidth(), {status: statusOf, focus, choose: goTo});

// A report has its explanations, and a review fetches each when it is first wanted.
function conflictView(removal, focus) {
  const {cause, row, against = []} = removal, bare = () => detailFigure(bareExplanation([row, ...against]), focus);
  if (cause !== 'conflict') return {figure: against.length > 0 && bare()};
  const {explanation, failure} = model.live ? explanationOf(removal) : removal;
  if (explanation) return {figure: detailFigure(explanation, focus), axioms: axiomSection(explanation)};
  if (model.live && !failure) return {figure: html('p', {class: 'aside waiting'}, isSolving() ? 'The axioms follow once the solver is done.' : 'Finding the axioms…')};
  const excuse = failure ?? 'The work on this report ended before it came to the axioms of this conflict. “coalign explain” shows them.';
  return {figure: bare(), axioms: html('p', {class: 'aside'}, excuse)};
}

function story(row) {
  const removal = model.removals.get(row), excluded = model.excludes.get(row), causes = model.causesOf.get(row);
  const told = [];
  if (removal?.cause === 'conflict') {
    const company = removal.against ? `Together with ${counted(removal.against.length, isCheck() ? 'other correspondence' : 'kept correspondence')}` : 'All by itself';
    told.push(removal.remains && `Only ${removal.remains} is kept.`, `${company}, ${removal.remains ? 'the =' : 'it'} ${removal.reason}.`);
  } else if (removal) {
    told.push(`It ${removal.reason}.`);
  } else if (excluded && isCheck()) {
    told.push(`It has a part in ${counted(excluded.length, 'violation')}.`);
  } else if (excluded) {
    told.push(`It has a part in the removal of ${counted(excluded.length, 'other')}.`, excluded.length > 1 && 'The diagram shows the strongest.');
  } else if (causes) {
    told.push(`It has a part in ${counted(causes.length, 'root cause')}.`);
  } else if (!model.absent.has(row) && !model.unresolved.has(row) && !showsQueue()) {
    told.push(isCheck() ? 'None of the faults shown names it.' : 'No removal is put down to it.');
  }
  if (model.unresolved.has(row)) told.push(unresolvedWords[model.unresolved.get(row)]);
  if (isStray(row)) told.push('It was not among those given.', model.added.has(row) && 'A decision adds it.');
  return told.filter(Boolean).join(' ');
}

function rowHeading(row) {
  const {reviewer, date} = model.state.notes?.[row] ?? {}, isSaved = model.live && (decisionOf(row) || commentOn(row)) && !isUnsaved(row);
  return [
    html('h2', {}, rowName(row)),
    html('p', {class: 'marks heading'}, statusBadge(row), decisionBadge(row), marginMark(row), html('span', {class: 'confidence'}, 'confidence ' + score(model.table.confidence[row])),
      isSaved && html('span', {id: 'signature', class: 'aside'}, ['saved', reviewer && 'by ' + reviewer, date && 'on ' + date].filter(Boolean).join(' '))),
    commentOn(row) && html('blockquote', {}, commentOn(row)),
    showsQueue() && !decisionOf(row) && html('p', {id: 'question'}, html('b', {}, 'Why this one? '), whyAsked(row)),
    html('p', {class: 'story'}, story(row)),
  ];
}

function candidateSections(row) {
  const ends = [model.table.source[row], model.table.target[row]];
  return ends.map(entity => rowSection(['Other candidates for ', html('bdi', {}, nameOf(entity))], rowsAt(iriOf(entity)).filter(other => other !== row && filters.all.test(other))));
}

function rowDetail(row) {
  const removal = model.removals.get(row), excluded = model.excludes.get(row), causes = model.causesOf.get(row);
  const detail = model.live ? detailOf(row) : model.details.get(row), hasPair = model.live || detail;
  const conflict = removal ?? model.removals.get(excluded?.[0]), {figure, axioms} = conflict ? conflictView(conflict, row) : {};
  const causeLink = index => html('button', {class: 'reference', click: () => goTo(index, true)}, model.causes[index].explanation.harm);
  const entityLine = entity => [html('span', {class: 'axiom'}, iriOf(entity)), html('span', {class: 'place'}, vocabularyName(homeOf(entity)))];
  return [
    rowHeading(row),
    hasPair && pairView(row, detail ?? {}),
    detail && evidenceView(detail),
    removal ? rowSection(isCheck() ? 'Together with' : 'It gives way to', removal.against) : rowSection(isCheck() ? 'Violations' : 'Removed for its sake', excluded),
    figure,
    removal && marginView(row),
    causes && [detailFigure(model.causes[causes[0]].explanation, row), section('Root causes', longList(causes, causeLink, {class: 'lines'}))],
    ...candidateSections(row),
    axioms,
    !hasPair && section('Entities', longList([model.table.source[row], model.table.target[row]], entityLine, {class: 'lines axioms'})),
  ];
}

// More classes than a few correspondences make equivalent in the ordinary way.
const notableCycle = 10;

function causeDetail(index) {
  const {explanation, classes, cycle} = model.causes[index];
  return [
    html('h2', {}, `This makes ${explanation.harm}`),
    html('p', {class: 'story'}, `Root cause ${index + 1} is behind ${counted(classes.length, 'unsatisfiable class', 'unsatisfiable classes')}.`,
      cycle > notableCycle && ` ${number(cycle)} of them all inherit from each other, so they may share more conflicts than this one.`),
    detailFigure(explanation), rowSection('Correspondences', explanation.links.map(link => link.row)), axiomSection(explanation),
    section('Unsatisfiable classes', longList(classes, name => name, {class: 'lines'})),
  ];
}

function showDetail() {
  drawSoon(drawDetail);
  if (model.live) showActions();
}

function drawDetail() {
  const detail = byId('detail'), focused = detail.contains(document.activeElement) && document.activeElement;
  const item = view.selected, parts = item === undefined ? [html('p', {class: 'aside'}, 'Nothing is selected.')] : showsCauses() ? causeDetail(item) : rowDetail(item);
  refill(detail, parts.filter(present).map(part => html('div', {'data-item': item}, part)));
  if (focused && !focused.isConnected) detail.focus({preventScroll: true});
}
