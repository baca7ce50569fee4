'use strict';
section('lead', ({ redispatch, summary }) => {
  if (!redispatch) {
    byId('of-redispatch').remove();
    return;
  }
  const { raisedMw, loweredMw, lowestPrice, meanPrice, highestPrice, movedUnits, mostMoved } = redispatch;
  byId('prices-title').textContent = 'Day-ahead prices';
  byHour('redispatch-prices', '$/MWh', [
    line('Highest', highestPrice, colours.red, 'dashed'), line('Mean, by load', meanPrice, colours.ink), line('Lowest', lowestPrice, colours.blue, 'dotted'),
  ]);
  byId('redispatch-note').textContent = `Redispatch raised ${number(summary.redispatch_mwh, 1)} MWh, and cost the loads ${dollars(summary.redispatch_cost)}.`;
  byHour('redispatch-moves', 'MW', [bar('Raised', raisedMw, colours.blue), bar('Lowered', loweredMw.map((mw) => -mw), colours.orange)]);
  table('redispatch-units', ['Unit', 'GENCO', 'Raised, MWh', 'Lowered, MWh', 'Paid, $'],
    mostMoved.map((move) => [move.unit, move.genco, number(move.raisedMwh, 1), number(move.loweredMwh, 1), number(move.paid)]), 'It moved nothing.');
  if (movedUnits > mostMoved.length) byId('redispatch-others').textContent = `It moved ${count(movedUnits, 'unit')}. schedule.csv has them all.`;
});
