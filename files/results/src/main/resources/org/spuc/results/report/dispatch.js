'use strict';
section('lead', ({ hourly }) => {
  byHour('generation', 'MW', [...hourly.generation.map(({ name, mw }) => bar(name, mw)), line('Load', hourly.loadMw, colours.ink)]);
  byHour('adjustments', 'MW', [
    bar('Raised', hourly.raisedMw, colours.blue), bar('Lowered', hourly.loweredMw.map((mw) => -mw), colours.orange), bar('Load not served', hourly.unservedMw, colours.pink),
  ]);
  byHour('prices', '$/MWh', [
    line('Highest', hourly.highestPrice, colours.red, 'dashed'), line('Mean, by load', hourly.meanPrice, colours.ink), line('Lowest', hourly.lowestPrice, colours.blue, 'dotted'),
  ]);
});

section('lists', ({ controls, shedding }) => {
  table('controls', ['Branch', 'Hour', 'Tap ratio', 'Shift, degrees'],
    controls.map((set) => [set.branch, set.hour, number(set.tapRatio, 4), number(set.shiftDeg, 2)]), 'No tap or phase shifter can move.');
  table('shedding', ['Bus', 'Hour', 'On a dec bid, MW', 'Offered, MW', 'By order, MW'],
    shedding.map((shed) => [shed.bus, shed.hour, ...[shed.adjustedMw, shed.offeredMw, shed.mandatoryMw].map((mw) => number(mw, 1))]), 'All load is served.');
});
