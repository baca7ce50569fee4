'use strict';
{
  const largest = [...data.gencos].sort((a, b) => sum(b.finalMw) - sum(a.finalMw));
  // Many GENCOs are shown in seven groups, by the rank of their output.
  const step = Math.max(1, Math.ceil(largest.length / 7));
  const groups = Array.from({ length: Math.ceil(largest.length / step) }, (_, i) => largest.slice(i * step, (i + 1) * step));
  byHour('generation', 'MW', [
    ...groups.map((group, i) => bar(group.length === 1 ? group[0].id : `Ranks ${i * step + 1}–${i * step + group.length}`, total(group, 'finalMw'))),
    line('Load', outcome.loadMw, colours.ink),
  ]);
  byHour('adjustments', 'MW', [
    bar('Raised', total(data.gencos, 'upMw'), colours.blue), bar('Lowered', total(data.gencos, 'downMw', -1), colours.orange), bar('Load not served', outcome.unservedMw, colours.pink),
  ]);
  const across = (pick) => hours.map((_, t) => pick(outcome.buses.map((bus) => bus.price[t])));
  byHour('prices', '$/MWh', [
    line('Highest', across(greatest), colours.red, 'dashed'), line('Mean, by load', outcome.meanPrice, colours.ink), line('Lowest', across(least), colours.blue, 'dotted'),
  ]);
  table('controls', ['Branch', 'Hour', 'Tap ratio', 'Shift, degrees'],
    outcome.controls.map((set) => [set.branch, set.hour, number(set.tapRatio, 4), number(set.shiftDeg, 2)]), 'No tap or phase shifter can move.');
  table('shedding', ['Bus', 'Hour', 'On a dec bid, MW', 'Offered, MW', 'By order, MW'],
    outcome.shedding.map((shed) => [shed.bus, shed.hour, ...[shed.adjustedMw, shed.offeredMw, shed.mandatoryMw].map((mw) => number(mw, 1))]), 'All load is served.');
}
