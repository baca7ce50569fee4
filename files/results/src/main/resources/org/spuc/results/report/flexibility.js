// Stores, reserve and DC links. The part of the page for each is removed if the market has none.
'use strict';
{
  const part = (id, items, draw) => (items.length ? draw(items) : byId(id).remove());
  const level = (name, values, color, type) => ({ ...line(name, values, color, type), step: 'middle', symbolSize: 6 });

  section('flexibility', (day) => part('of-stores', day.stores, (all) => {
    const each = all.map((store) => [store.id, [store]]);
    choose('store', all.length > 1 ? [[`All ${number(all.length)} together`, all], ...each] : each, (stores) => {
      const capacityMwh = sum(stores.map((store) => store.capacityMwh));
      byHour('store-output', 'MW', [bar('Final', total(stores, 'finalMw'), colours.blue), level('Preferred', total(stores, 'preferredMw'), colours.orange, 'dashed')]);
      byHour('store-energy', 'MWh', [bar('Stored', total(stores, 'storedMwh'), colours.green), line('Capacity', hours.map(() => capacityMwh), colours.ink, 'dotted')]);
    });
  }));

  section('flexibility', (day) => part('of-reserves', day.reserves, (areas) => {
    choose('area', areas.map((area) => [area.zone == null ? 'the whole grid' : `zone ${area.zone}`, area]), (area) => {
      const bothKinds = sum(area.requiredMw) > sum(area.requiredSpinningMw);
      const series = [
        bar('Spinning', area.spinningMw, colours.blue),
        ...(sum(area.shortMw) > 0 ? [bar('Short', area.shortMw, colours.red)] : []),
        ...(sum(area.nonSpinningMw) > 0 ? [bar('Non-spinning', area.nonSpinningMw, colours.sky)] : []),
        level('Spinning required', area.requiredSpinningMw, colours.ink),
        ...(bothKinds ? [level('Both required', area.requiredMw, colours.orange, 'dashed')] : []),
      ];
      // Its key may need two rows.
      chart('reserve-held', { legend: { ...legend, type: 'plain' }, grid: { left: 34, right: 16, top: 56, bottom: 30, containLabel: true }, xAxis: hourAxis(), yAxis: valueAxis('MW'), series });
      byHour('reserve-prices', '$/MW', [line('Spinning', area.spinningPrice, colours.blue), line('Non-spinning', area.nonSpinningPrice, colours.orange, 'dashed')]);
    });
  }));

  section('network', (network) => part('of-links', network.links, (links) => {
    const carried = (link) => sum(link.mw.map(Math.abs));
    const atLimit = (link) => link.mw.filter((mw) => mw >= link.maxMw - 0.01 || mw <= link.minMw + 0.01).length;
    const busiest = [...links].sort((a, b) => carried(b) - carried(a));
    byHour('link-flows', 'MW', busiest.slice(0, 7).map((link) => line(link.id, link.mw)));
    table('links', ['Link', 'From, to', 'Range, MW', 'Hours at a limit', 'Carried, MWh'], busiest.map((link) =>
      [link.id, `${network.buses[link.from].id}, ${network.buses[link.to].id}`, `${number(link.minMw)} to ${number(link.maxMw)}`, atLimit(link), number(carried(link))]));
  }));
}
