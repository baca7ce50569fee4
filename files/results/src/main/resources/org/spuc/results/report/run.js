// The page of a run of one day.
'use strict';
{
  const day = held('data');
  const { summary, totals } = day.lead;
  heading(summary, [count(totals.gencos, 'GENCO'), count(totals.units, 'unit'), ...(totals.stores ? [count(totals.stores, 'store')] : []), count(summary.hours, 'hour')]);
  showDay(day);
}
