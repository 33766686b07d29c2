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
const rowList = rows => longList(rows, row => [rowLink(row), decisionBadge(row), badge(statusOf(row)), confidenceOf(row)], {class: 'lines'});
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
function conflictView(removal, focus, between) {
  const {cause, explanation, failure, row, against = []} = removal;
  if (explanation) return [detailFigure(explanation, focus), between, axiomSection(explanation)];
  if (cause !== 'conflict') return [against.length > 0 && detailFigure(bareExplanation([row, ...against]), focus), between];
  if (model.live && !failure) {
    fetchExplanation(removal);
    return html('p', {class: 'aside waiting'}, 'Finding the axioms…');
  }
  const excuse = failure ?? 'The work on this report ended before it came to the axioms of this conflict. “coalign explain” shows them.';
  return [detailFigure(bareExplanation([row, ...against]), focus), between, html('p', {class: 'aside'}, excuse)];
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
  } else if (!model.absent.has(row) && !model.unresolved.has(row)) {
    told.push(isCheck() ? 'None of the faults shown names it.' : 'No removal is put down to it.');
  }
  if (model.unresolved.has(row)) told.push(unresolvedWords[model.unresolved.get(row)]);
  if (isStray(row)) told.push('The alignment does not have it.', model.added.has(row) && 'It is added because the decisions file keeps it.');
  return told.filter(Boolean).join(' ');
}

function rowDetail(row) {
  const {source, target} = model.table, ends = [source[row], target[row]];
  const removal = model.removals.get(row), excluded = model.excludes.get(row), causes = model.causesOf.get(row);
  const neighbours = rowsInOrder('strongest').filter(other => other !== row && (ends.includes(source[other]) || ends.includes(target[other])));
  const causeLink = index => html('button', {class: 'reference', click: () => goTo(index, true)}, model.causes[index].explanation.harm);
  return [
    html('div', {class: 'heading'},
      html('div', {}, html('h2', {}, rowName(row)),
        html('p', {class: 'marks'}, badge(statusOf(row)), decisionBadge(row), marginMark(row), html('span', {class: 'confidence'}, 'confidence ' + score(model.table.confidence[row])))),
      model.live && decisionButtons(row)),
    html('p', {class: 'story'}, story(row)),
    removal && conflictView(removal, row, [rowSection(isCheck() ? 'Together with' : 'It gives way to', removal.against), marginView(row)]),
    !removal && excluded && conflictView(model.removals.get(excluded[0]), row, rowSection(isCheck() ? 'Violations' : 'Removed for its sake', excluded)),
    causes && [detailFigure(model.causes[causes[0]].explanation, row), section('Root causes', longList(causes, causeLink, {class: 'lines'}))],
    rowSection('Others with one of its ends', neighbours),
    section('Entities', longList(ends, entity => [html('span', {class: 'axiom'}, iriOf(entity)), html('span', {class: 'place'}, vocabularyName(homeOf(entity)))], {class: 'lines axioms'})),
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
  const detail = byId('detail'), focused = detail.contains(document.activeElement) && document.activeElement;
  if (view.selected === undefined) fill(detail, html('p', {class: 'aside'}, 'Nothing is selected.'));
  else fill(detail, showsCauses() ? causeDetail(view.selected) : rowDetail(view.selected));
  if (focused) (focused.id && byId(focused.id) || detail).focus({preventScroll: true});
}
