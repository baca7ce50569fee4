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

const measureNames = [
  ['paid_price', 'Price that loads pay, $/MWh', 2], ['social_cost', 'Social cost, $', 0], ['cost_as_bid', 'Cost as bid, $', 0], ['uplift', 'Uplift, $', 0],
  ['redispatch_cost', 'Redispatch cost, $', 0], ['redispatch_mwh', 'Redispatch, MWh raised', 1], ['emissions', 'Emissions', 1],
  ['carbon_payment', 'Carbon payment, $', 0], ['curtailed_mwh', 'Curtailed, MWh', 1], ['hhi', 'HHI', 0],
];
const orUnknown = (value, decimals) => (value == null ? 'unknown' : number(value, decimals));

function ledgerTable(id, ledger) {
  const stages = Object.entries(ledger ?? {});
  const rows = stages.flatMap(([stage, accounts]) => Object.entries(accounts).map(([account, amounts]) => ({ stage, account, amounts })));
  const parties = [...new Set(['loads', 'gencos', ...rows.flatMap(({ amounts }) => Object.keys(amounts))])];
  const name = ({ stage, account }) => (stages.length > 1 ? `${stage === 'day_ahead' ? 'Day-ahead' : accountName(stage)}: ` : '') + (account === 'energy' ? 'Energy' : accountName(account));
  const totalOf = (party) => (rows.some(({ amounts }) => amounts[party] === null) ? null : sum(rows.map(({ amounts }) => amounts[party] ?? 0)));
  table(id, ['Account', ...parties.map((party) => (party === 'gencos' ? 'GENCOs' : accountName(party)))], rows.length ? [
    ...rows.map((row) => [name(row), ...parties.map((party) => (party in row.amounts ? orUnknown(row.amounts[party], 2) : ''))]),
    ['Total', ...parties.map((party) => orUnknown(totalOf(party), 2))],
  ] : [], 'No payment is recorded.');
}

function paymentTables(prefix, summary) {
  ledgerTable(`${prefix}ledger`, summary.ledger);
  table(`${prefix}measures`, ['Measure', ''], measureNames.filter(([key]) => key in summary).map(([key, name, decimals]) => [name, orUnknown(summary[key], decimals)]));
  table(`${prefix}technologies`, ['Technology', 'Profit, $'], Object.entries(summary.profit_by_technology ?? {}).map(([name, profit]) => [name, number(profit)]), 'Unknown.');
}

section('lead', ({ summary, totals, highestPrice }) => {
  paymentTables('', summary);
  moneyTiles('money', summary, totals.realisedProfit);
  byId('highest').textContent = highestPrice;
});
