'use strict';
section('messages', ({ marks, stages }) => {
  const kinds = [...new Set(marks.map((mark) => mark.kind))];
  const role = ({ kind }) => (['Bid', 'Receipt', 'PlanReport', 'FinalReport', 'Carryover'].includes(kind) ? 'GENCOs' : kind === 'TaskResult' ? 'Workers' : kind === 'Undecodable' ? 'Unknown' : 'ISO');
  const symbols = { ISO: 'circle', GENCOs: 'diamond', Workers: 'triangle', Unknown: 'rect' };
  chart('timeline', {
    legend,
    grid: { left: 8, right: 24, top: 36, bottom: 30, containLabel: true },
    tooltip: { trigger: 'item', formatter: ({ data: { mark } }) => `${number(mark.seconds, 2)} s, round ${mark.round}: ${number(mark.count)} × ${mark.kind} from ${mark.sender}` },
    xAxis: { type: 'value', name: 'Seconds from the first message', nameLocation: 'middle', nameGap: 28 },
    yAxis: { type: 'category', inverse: true, data: kinds },
    series: Object.entries(symbols).map(([name, symbol]) => ({
      name, symbol, type: 'scatter',
      data: marks.filter((mark) => role(mark) === name).map((mark) => ({ mark, value: [mark.seconds, kinds.indexOf(mark.kind)], symbolSize: 8 + 2 * Math.log(mark.count) })),
    })).filter((series) => series.data.length),
  });
  chart('stages', {
    grid: { left: 8, right: 44, top: 36, bottom: 30, containLabel: true },
    xAxis: { type: 'value', name: 'Seconds', nameLocation: 'middle', nameGap: 28, splitNumber: 3 },
    yAxis: { type: 'category', inverse: true, data: Object.keys(stages).map((stage) => stage.replace('_', ' ')) },
    series: { name: 'Seconds', type: 'bar', data: Object.values(stages), label: { show: true, position: 'right', formatter: ({ value }) => number(value, 2) } },
  });
});
