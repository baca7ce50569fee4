'use strict';
section('lead', ({ summary, totals, incidents, rounds, redispatch }) => {
  const rebids = count(summary.rebids, 'rebid');
  const commitment = summary.design.startsWith('central') ? " on the ISO's commitment"
    : summary.rebids ? ` on the GENCOs' own bids, after ${rebids}` : " on the GENCOs' first bids";
  byId('verdict').className = `verdict ${summary.status}`;
  byId('verdict').append(...{
    secure: [element('b', 'Secure'), commitment + (redispatch?.movedUnits ? ', and with redispatch.' : '.')],
    directed: [element('b', 'Directed.'), ` After ${rebids} the ISO made it secure by ordering ${count(summary.directed_unit_hours, 'unit-hour')}.`],
    load_shed: [element('b', 'Load shed.'), ` It is secure only with ${number(summary.shed_mwh, 1)} MWh of load unserved.`],
    insecure: [element('b', 'Insecure.'), ` Nothing could mend ${count(summary.violations, 'violation')}.`],
  }[summary.status]);

  const [first, last] = [totals.firstBidProfit, totals.expectedProfit];
  tiles('tiles', [
    [dollars(last), 'expected profit'],
    [dollars(first - last), `given up for security${first > 0 ? ` (${number((100 * (first - last)) / first, 1)}%)` : ''}`],
    [`${number(summary.moved_mwh)} MWh`, 'adjusted by the ISO'],
    [dollars(summary.congestion_rent), 'congestion rent'],
    [`${number(summary.shed_mwh, 1)} MWh`, 'shed'],
  ]);

  const mw = (value) => number(value, value > 0 && value < 10 ? 3 : 0);
  chart('violation', {
    xAxis: categoryAxis('Round', rounds.map((round) => round.round)),
    yAxis: valueAxis('MW, over all hours'),
    series: { name: 'Violation, MW', type: 'bar', barMaxWidth: 70, data: rounds.map((round) => round.violationMw), label: { show: true, position: 'top', formatter: ({ value }) => mw(value) } },
  });
  table('rounds', ['Round', 'Violation, MW', 'Subproblems violated', 'Insecure hours', 'Cuts sent'], rounds.map((round) =>
    [round.round, mw(round.violationMw), `${number(round.violatedSubproblems)} of ${number(round.subproblems)}`, round.hours || 'none', number(round.cuts)]));

  const some = (names) => names.first.join(', ') + (names.count > names.first.length ? ` and ${number(names.count - names.first.length)} more` : '');
  byId('incidents').append(...[
    ['Outages left out because they split the grid', incidents.outages_left_out],
    ['Missed a deadline', incidents.missed_deadlines],
    ['Messages set aside', incidents.set_aside],
    ['Company rules overridden by a direction', incidents.broken_rules],
    ['Past a fuel or emission limit in the final dispatch', incidents.passed_limits],
  ].filter(([, names]) => names.count).map(([what, names]) => element('li', `${what}: ${some(names)}`)));
});

section('lists', ({ residuals, shortages }) => {
  const unmended = [
    ...residuals.map((left) =>
      [left.branch ? `Overload of ${left.branch}` : `${left.mw > 0 ? 'Surplus' : 'Shortfall'} in the island of bus ${left.bus}`, left.hour, left.outage ?? '–', number(Math.abs(left.mw), 2)]),
    ...shortages.map(({ reserve, zone, hour, mw: shortMw }) =>
      [`Shortage of ${reserve === 'SPINNING' ? 'spinning reserve' : 'both kinds of reserve together'} in ${zone == null ? 'the whole grid' : `zone ${zone}`}`, hour, '–', number(shortMw, 2)]),
  ];
  if (unmended.length) {
    table('residuals', ['What could not be mended', 'Hour', 'After the outage of', 'MW'], unmended);
  }
});
