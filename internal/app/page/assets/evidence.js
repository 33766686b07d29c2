// Shows what speaks for and against a row, and what its own file says of it.

function reasonView({logOdds, text}) {
  const weight = (logOdds > 0 ? '+' : '−') + Math.abs(logOdds).toFixed(1);
  return [
    Math.abs(logOdds) < 0.05 ? html('span', {class: 'weight'}) : html('span', {class: 'weight badge ' + (logOdds > 0 ? 'good' : 'bad'), title: 'log odds'}, weight),
    html('span', {class: 'grow'}, text),
  ];
}

function evidenceView({evidence = [], columns = []}) {
  const column = ([name, value]) => [html('span', {class: 'place column'}, name), html('span', {class: 'grow'}, value)];
  return html('div', {class: 'beside'},
    evidence.length > 0 && html('div', {id: 'evidence'}, section('Evidence', longList(evidence, reasonView, {class: 'lines'}))),
    columns.length > 0 && html('div', {id: 'columns'}, section('Its own columns', longList(columns, column, {class: 'lines'}))));
}
