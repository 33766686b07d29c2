// Starts the page.

function showState() {
  showSummary();
  countAll();
  showFilters();
  renewList();
  showDetail();
  if (!model.live) return;
  showReviewState();
  showChange();
  visitAwaited();
}

function followSize() {
  new ResizeObserver(showItems).observe(byId('list'));
  let width = innerWidth;
  addEventListener('resize', () => {
    if (width === innerWidth) return;
    width = innerWidth;
    byId('summary').style.minHeight = '';
    showDetail();
  });
}

try {
  setPage(await readEmbeddedPage());
} catch (error) {
  fill(byId('verdict'), 'This page cannot be read');
  fill(byId('claims'), 'The file is damaged, or the browser is older than 2023.');
  throw error;
}
if (model.live ? isLinking() : model.margins.size === 0) byId('sort').querySelector('[value=closest]').remove();
document.querySelector('main').hidden = false;
if (model.live) startReview();
showState();
for (const id of ['search', 'least', 'most']) byId(id).addEventListener('input', restartList);
byId('search').addEventListener('focus', () => setTimeout(searchTexts));
byId('sort').addEventListener('change', restartList);
byId('list').addEventListener('scroll', drawItems);
byId('list').focus({preventScroll: true});
bindKeys();
followSize();
