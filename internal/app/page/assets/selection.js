// Marks many rows for one decision.

function setMarked(rows) {
  view.marked = new Set(rows);
  showItems();
  showActions();
}

function toggleMark(row = view.selected) {
  if (row !== undefined && !view.marked.delete(row)) view.marked.add(row);
  setMarked(view.marked);
}

// Marks the rows from the selected one to a position, and goes there.
function markTo(position) {
  const to = Math.max(0, Math.min(view.items.length - 1, position));
  setMarked([...view.marked, ...view.items.slice(Math.min(view.position, to), Math.max(view.position, to) + 1)]);
  move(to - view.position);
}

// Rows that are listed only to hold the curator's place are left out.
function markAll() {
  setMarked(matchingItems());
}

function markNone() {
  setMarked([]);
  byId('list').focus();
}

function clickRow(row, event) {
  if (event.shiftKey) return markTo(view.items.indexOf(row));
  if (event.ctrlKey || event.metaKey || event.target.matches('.tick')) toggleMark(row);
  select(row);
}
