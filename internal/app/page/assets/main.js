// Starts the page.

function showState() {
  showSummary();
  if (model.live) showReviewState();
  showFindings();
}

function showFindings() {
  showFilters();
  findItems(view.items.includes(view.selected) ? view.selected : undefined);
  reveal();
  showDetail();
}

function followSize() {
  new ResizeObserver(showItems).observe(byId('list'));
  let width = innerWidth;
  addEventListener('resize', () => {
    if (width !== innerWidth) showDetail();
    width = innerWidth;
  });
}

try {
  setPage(await readEmbeddedPage());
} catch (error) {
  fill(byId('verdict'), 'This page cannot be read');
  fill(byId('claims'), 'The file is damaged, or the browser is older than 2023.');
  throw error;
}
if (!model.live && model.margins.size === 0) byId('sort').querySelector('[value=closest]').remove();
document.querySelector('main').hidden = false;
showState();
select(view.items[0]);
byId('search').addEventListener('input', restartList);
byId('search').addEventListener('focus', () => setTimeout(searchTexts));
byId('sort').addEventListener('change', restartList);
byId('list').addEventListener('scroll', showItems);
byId('list').focus({preventScroll: true});
bindKeys();
followSize();
if (model.live) startReview();
