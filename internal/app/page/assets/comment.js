// Edits the comment on the selected row. Enter saves it, as does leaving the box, and Escape gives the draft up.

// What the box held before any typing.
const draft = {original: ''};

const hasDraft = () => byId('comment').value !== draft.original;

function showComment() {
  const box = byId('comment');
  box.disabled = view.selected === undefined;
  if (hasDraft()) return;
  box.value = box.disabled ? '' : commentOn(view.selected);
  draft.original = box.value;
}

function saveComment() {
  if (!hasDraft()) return;
  draft.original = byId('comment').value;
  takeStep([editOf(view.selected, {comment: draft.original.trim()})]);
}

function bindComment() {
  const box = byId('comment');
  box.addEventListener('input', showProgress);
  // A turn to another window is no sign that the comment is finished.
  box.addEventListener('blur', () => document.activeElement === box || saveComment());
  box.addEventListener('keydown', event => {
    if (event.isComposing || event.key !== 'Escape' && (event.key !== 'Enter' || event.shiftKey)) return;
    event.preventDefault();
    if (event.key === 'Escape') box.value = draft.original;
    saveComment();
    byId('list').focus();
    showProgress();
  });
}
