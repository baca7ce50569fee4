'use strict';
// An account of the ledger, as a reader would call it.
const accountName = (key) => ({ energy: 'Energy, as preferred', make_whole: 'Make-whole pay' })[key]
  ?? key[0].toUpperCase() + key.slice(1).replaceAll('_', ' ');
const moneyTiles = (id, summary, realisedProfit) => tiles(id, [
  [dollars(summary.production_cost), 'production cost'],
  [dollars(summary.load_payment), 'paid by loads'],
  [dollars(realisedProfit), 'realised profit'],
  [`${number(summary.nodal_price.mean, 2)} $/MWh`, 'mean price'],
]);

section('lead', ({ summary, totals, highestPrice }) => {
  moneyTiles('money', summary, totals.realisedProfit);
  byId('highest').textContent = highestPrice;
});
