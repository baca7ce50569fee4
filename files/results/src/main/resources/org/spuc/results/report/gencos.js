'use strict';
section('gencos', (gencos, { summary }) => {
  const states = [
    ['off', '#eef0f3', ''], ['on', colours.blue, ''], ['started since', colours.orange, '+'], ['stopped since', colours.sky, '−'],
    ['on, directed', colours.red, 'D'], ['off, directed', colours.yellow, 'D'],
  ];
  const realised = ({ settlement: cents }) => (cents.profit == null ? null : cents.profit / 100);
  const changes = (genco) => sum(genco.units.map((unit) => unit.states.replace(/[01]/g, '').length));
  const ranked = [...gencos].sort((a, b) => changes(b) - changes(a));
  table('overview', [ranked.length > 10 ? 'The ten most changed' : 'GENCO', 'Unit-hours changed', 'Cuts', 'First bid, $', 'Last plan, $', 'Realised, $'], ranked.slice(0, 10).map((genco) =>
    [genco.id, changes(genco), number(sum(genco.rounds.map((round) => round.cuts))), ...[genco.firstBidProfit, genco.expectedProfit, realised(genco)].map((profit) => number(profit))]), 'No GENCO bid.');

  const show = ({ units, stores, hours: columns, rounds, settlement: cents }) => {
    byId('commitment').style.height = `${90 + units.length * Math.max(3, Math.min(22, 600 / units.length))}px`;
    chart('commitment', {
      grid: { left: 8, right: 8, top: 34, bottom: 30, containLabel: true },
      tooltip: { trigger: 'item', formatter: ({ value: [t, row, state] }) => `${units[row].id}, hour ${t + 1}: ${states[state][0]}` },
      xAxis: hourAxis(),
      yAxis: { type: 'category', inverse: true, data: units.map(({ id }) => id), axisLabel: shortLabels },
      visualMap: { type: 'piecewise', orient: 'horizontal', top: 0, left: 'center', pieces: states.map(([label, color], value) => ({ label, color, value })) },
      series: {
        type: 'heatmap', progressive: 0, itemStyle: { borderColor: '#fff', borderWidth: units.length > 100 ? 0 : 1 },
        label: { show: units.length <= 50, color: colours.ink, formatter: ({ value }) => states[value[2]][2] },
        data: units.flatMap((unit, row) => [...unit.states].map((state, t) => [t, row, Number(state)])),
      },
    });
    byId('genco-stores').textContent = stores.length ? `It has ${count(stores.length, 'store')}, shown in the next section and not counted in its hours below: ${stores.join(', ')}.` : '';
    table('genco-hours', ['Hour', 'Generation, MW', 'Spinning, MW', 'Non-spinning, MW', 'Purchase, MW', 'λ₁'],
      columns.length ? hours.map((hour, t) => [hour, ...columns.map((column, i) => number(column[t], i === 4 ? 3 : 1))]) : [], 'It sent no report.');
    table('genco-rounds', ['Round', 'Cuts', 'For lines', 'Missed', 'In hours', 'Expected profit, $'],
      rounds.map((round) => [round.round, number(round.cuts), number(round.lineCuts), round.missed, round.hours || '–', number(round.profit, 2)]), 'It sent no report.');
    const income = Object.entries(cents.accounts).map(([account, value]) => [accountName(account), value]);
    const outgo = cents.profit == null ? [] : [['Realised profit', cents.profit]];
    const unpaid = summary.pricing ? [['Lost opportunity, not paid', cents.lostOpportunity]] : [];
    table('settlement', ['Item', '$'], [...income, ...outgo, ...unpaid].map(([item, value]) => [item, number(value / 100, 2)]));
  };

  const choice = byId('genco');
  choice.append(...gencos.map((genco) => element('option', genco.id)));
  choice.onchange = () => show(gencos[choice.selectedIndex]);
  if (ranked.length) {
    choice.selectedIndex = gencos.indexOf(ranked[0]);
    choice.onchange();
  }
});
