// Two results side by side.
'use strict';
{
  const { names, summaries, comparison } = held('data');
  const sides = ['A', 'B'];
  document.title = `${names.join(' and ')} – spuc`;
  byId('title').textContent = names.join(' and ');
  const { decentralisation, days } = comparison;
  byId('designs').append(...[
    ...sides.map((side, i) => `${side} is ${names[i]}${summaries[i].objective ? `, the planner's by ${summaries[i].objective}` : ''}: ${comparison.designs[i]}. Its status is ${comparison.statuses[i].replace('_', ' ')}.`),
    ...comparison.notes,
    ...(days[0] === days[1] ? [] : ['The two cover different numbers of days, so their totals are not alike.']),
    ...(decentralisation ? [`The cost of decentralisation is ${dollars(decentralisation.dollars)}.${decentralisation.sameLoadServed ? '' : ' The two do not serve the same load securely, so their costs are not alike.'}`] : []),
  ].map((text) => element('li', text)));

  const change = ({ a, b }) => (a == null || b == null ? null : b - a);
  const row = (label, figure, decimals = 0) => [label, ...[figure.a, figure.b, change(figure)].map((value) => orUnknown(value, decimals))];
  const header = (first) => [first, 'A', 'B', 'B − A'];
  const figures = new Map([...comparison.totals, ...comparison.measures, ...comparison.prices].map((figure) => [figure.name, figure]));
  table('compared-totals', header(''), [
    ['realised_profit', 'Realised profit, $'], ['production_cost', 'Production cost, $'], ['load_payment', 'Paid by loads, $'], ...measureNames,
    ['congestion_rent', 'Congestion rent, $'], ['shed_mwh', 'Load shed, MWh', 1],
    ...['mean', 'lowest', 'highest'].map((key) => [key, `${accountName(key)} day-ahead price, $/MWh`, 2]),
  ].filter(([key]) => figures.has(key)).map(([key, label, decimals]) => row(label, figures.get(key), decimals)));

  const mostChanged = (all) => [...all].sort((x, y) => Math.abs(change(y) ?? 0) - Math.abs(change(x) ?? 0));
  const gencos = mostChanged(comparison.realisedProfits);
  const drawn = gencos.slice(0, 12);
  chart('compared-profit', {
    legend, xAxis: { ...categoryAxis('GENCO', drawn.map(({ name }) => name)), axisLabel: shortLabels }, yAxis: valueAxis('$'),
    series: ['a', 'b'].map((key, i) => ({ name: sides[i], type: 'bar', data: drawn.map((genco) => genco[key]) })),
  });
  table('compared-gencos', header('GENCO'), gencos.map((genco) => row(genco.name, genco)), 'Unknown.');
  table('compared-technologies', header('Technology'), mostChanged(comparison.technologyProfits).map((each) => row(each.name, each)), 'Unknown.');
  table('settings', ['Setting', 'A', 'B'], comparison.settings.map(({ name, a, b }) => [name, a ?? 'not set', b ?? 'not set']), 'None is known to differ.');
  summaries.forEach((summary, i) => ledgerTable(`ledger-${i}`, summary.ledger));
  table('compared-commitment', ['Unit', 'Hours only in A', 'Hours only in B'],
    Object.entries(comparison.commitment).map(([unit, { onlyInA, onlyInB }]) => [unit, number(onlyInA.length), number(onlyInB.length)]), 'The commitment is the same.');
}
