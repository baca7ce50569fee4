'use strict';
const atLimit = 99.9;
const bands = [
  { label: 'under 70%', lt: 70, color: '#c5ccd5', width: 1 },
  { label: '70 to 90%', gte: 70, lt: 90, color: colours.sky, width: 2 },
  { label: '90 to 100%', gte: 90, lt: atLimit, color: colours.orange, width: 3.5 },
  { label: 'at or over the limit', gte: atLimit, color: '#a32a00', width: 5.5 },
];
const band = (loading = 0) => bands.find(({ lt = Infinity }) => loading < lt);
const bandKey = { type: 'piecewise', pieces: bands.map(({ width, ...piece }) => piece), orient: 'horizontal', selectedMode: false, hoverLink: false };

section('network', ({ buses, branches, links }, { hourly }) => {
  const points = layOut(buses.length, [...branches, ...links]);
  // ECharts stretches the drawing to fill its box, and so would blow up one that has no height.
  if (points.length > 1 && points.every(([, y]) => Math.abs(y - points[0][1]) < 0.05)) points[0][1] += 0.15;
  const [width, height] = [0, 1].map((axis) => Math.max(0.1, greatest(points.map((point) => point[axis])) - least(points.map((point) => point[axis]))));
  // ECharts rounds a line's ends to whole coordinates, so those must be pixels.
  const scale = Math.min((byId('network').clientWidth - 80) / width, (byId('network').clientHeight - 90) / height);
  const size = Math.max(3, Math.min(22, 110 / Math.sqrt(buses.length)));

  const hourOption = (t) => {
    // The scale leaves out the few most extreme prices, which would make all others look alike.
    const prices = buses.map((bus) => bus.price[t]).sort((a, b) => a - b);
    const skipped = Math.floor(prices.length / 50);
    const [low, high] = [Math.floor(prices[skipped]), Math.max(Math.floor(prices[skipped]) + 1, Math.ceil(prices.at(-1 - skipped)))];
    return {
      visualMap: [
        { type: 'continuous', seriesIndex: 0, min: low, max: high, inRange: { color: viridis }, orient: 'horizontal', right: 0, bottom: 0, hoverLink: false, text: [`${number(high)} $/MWh`, `Price ${number(low)}`] },
        { ...bandKey, seriesIndex: 1, left: 0, bottom: 0 },
      ],
      series: [{
        data: buses.map((bus, i) => ({ id: String(i), name: bus.id, x: scale * points[i][0], y: scale * points[i][1], value: Math.max(low, Math.min(high, bus.price[t])), tip: `Bus ${bus.id}: ${number(bus.price[t], 2)} $/MWh` })),
        links: branches.map(({ id, from, to, loading }) => ({
          source: from, target: to, lineStyle: { color: band(loading[t]).color, width: band(loading[t]).width, opacity: 1 },
          tip: `${id}: ${loading.length ? `${loading[t]}% of its limit` : 'no limit'}`,
        })).sort((a, b) => a.lineStyle.width - b.lineStyle.width).concat(links.map(({ id, from, to, mw }) => ({
          source: from, target: to, lineStyle: { color: colours.green, width: 2.5, opacity: 1, type: 'dashed', curveness: 0.15 },
          tip: `DC link ${id}: ${number(mw[t], 1)} MW from bus ${buses[from].id} to bus ${buses[to].id}`,
        }))),
      }],
    };
  };

  const network = chart('network', {
    aria: { enabled: true, label: { description: 'The network, coloured by loading and price' } },
    tooltip: { trigger: 'item', formatter: ({ data }) => data.tip },
    series: [
      { type: 'graph', layout: 'none', roam: true, left: 'center', top: 30, width: scale * width, height: scale * height, symbolSize: size, nodeScaleRatio: 0.2,
        itemStyle: { borderColor: '#fff', borderWidth: size > 6 ? 1 : 0 }, label: { show: buses.length <= 150, position: 'top', distance: 1, fontSize: buses.length > 30 ? 9 : 13, color: '#56616f' } },
      // It only carries the key to the lines' colours.
      { type: 'graph', layout: 'none', data: [] },
    ],
  });
  const bound = (t) => branches.filter(({ loading }) => loading[t] >= atLimit).length;
  const slider = Object.assign(byId('hour'), { max: hours.length });
  slider.oninput = () => {
    byId('hour-shown').textContent = `${slider.value}: ${count(bound(slider.value - 1), 'line')} at the limit`;
    network.setOption(hourOption(slider.value - 1));
  };
  const stress = hours.map((_, t) => bound(t) + hourly.loadMw[t] / (1 + greatest(hourly.loadMw)));
  slider.value = 1 + stress.indexOf(greatest(stress));
  slider.oninput();
});

section('lead', ({ busiest }) => {
  chart('loading', {
    grid: { left: 8, right: 8, top: 34, bottom: 30, containLabel: true },
    tooltip: { trigger: 'item', formatter: ({ value: [t, row, loading] }) => `${busiest[row].id}, hour ${t + 1}: ${loading}%` },
    xAxis: hourAxis(),
    yAxis: { type: 'category', inverse: true, data: busiest.map(({ id }) => id), axisLabel: shortLabels },
    visualMap: { ...bandKey, top: 0, left: 'center' },
    series: { type: 'heatmap', itemStyle: { borderColor: '#fff', borderWidth: 1 }, data: busiest.flatMap(({ loading }, row) => loading.map((value, t) => [t, row, value])) },
  });
  table('worst', ['Line', 'Buses', 'Hours at limit', 'Worst hour', 'Outage', 'Flow / limit, MW'], busiest.map((line) =>
    [line.id, `${line.fromBus}–${line.toBus}`, line.hoursAtLimit, line.worstHour, line.outage ?? 'none', `${number(line.flowMw)} / ${number(line.limitMw)}`]), 'No line has a limit.');
});
