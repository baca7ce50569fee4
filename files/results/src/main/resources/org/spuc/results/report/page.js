// What the sections share. Names come from users, so they only ever become text: textContent in the
// page, and canvas text in the charts and their tooltips.
'use strict';
const byId = (id) => document.getElementById(id);
const held = (id) => JSON.parse(byId(id).textContent);
const upTo = (last) => Array.from({ length: last }, (_, i) => i + 1);

// Okabe and Ito's colours, and the viridis scale: both suit colour-blind readers.
const colours = { blue: '#0072b2', orange: '#e69f00', green: '#009e73', pink: '#cc79a7', sky: '#56b4e9', red: '#d55e00', yellow: '#f0e442', grey: '#a9b2bd', ink: '#1d2530' };
const viridis = ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'];

const sum = (values) => values.reduce((total, value) => total + value, 0);
const greatest = (values) => values.reduce((most, value) => Math.max(most, value), -Infinity);
const least = (values) => values.reduce((most, value) => Math.min(most, value), Infinity);
const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? '' : 's'}`;
const number = (value, decimals = 0) =>
  value == null ? '–' : (Number(value.toFixed(decimals)) + 0).toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

function element(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

const dollars = (value) => (value == null ? '–' : `${value <= -0.5 ? '−' : ''}$${number(Math.abs(value))}`);
const tiles = (id, figures) => byId(id).append(...figures.map(([value, label]) => element('div', element('b', value), label)));

function table(id, header, rows, ifEmpty = 'None.') {
  const row = (tag) => (cells) => element('tr', ...cells.map((cell) => element(tag, cell)));
  const box = element('div', rows.length ? element('table', row('th')(header), ...rows.map(row('td'))) : ifEmpty);
  box.className = rows.length ? 'table' : 'note';
  byId(id).replaceChildren(box);
}

function choose(id, options, show) {
  byId(id).append(...options.map(([label]) => element('option', label)));
  byId(id).onchange = () => show(options[byId(id).selectedIndex][1]);
  byId(id).onchange();
}

const plainTip = (points) => [points[0].name, ...points.map(({ seriesName, value }) => `${seriesName}: ${number(value, 2)}`)].join('\n');

function chart(id, option) {
  const drawn = echarts.getInstanceByDom(byId(id)) ?? echarts.init(byId(id));
  drawn.resize();
  drawn.setOption({
    animation: false,
    color: Object.values(colours),
    aria: { enabled: true },
    grid: { left: 34, right: 16, top: 36, bottom: 30, containLabel: true },
    ...option,
    tooltip: { trigger: 'axis', confine: true, formatter: plainTip, ...option.tooltip, renderMode: 'richText' },
  }, true);
  return drawn;
}

const shortLabels = { width: 120, overflow: 'truncate' };
const categoryAxis = (name, labels) => ({ type: 'category', name, nameLocation: 'middle', nameGap: 28, data: labels });
const hourAxis = () => categoryAxis('Hour', hours);
const valueAxis = (name) => ({ type: 'value', name });
const legend = { type: 'scroll', top: 0, right: 0, width: '80%', textStyle: shortLabels };
const bar = (name, values, color) => ({ name, type: 'bar', stack: 'all', data: values, color });
const line = (name, values, color, type = 'solid') => ({ name, type: 'line', data: values, color, symbolSize: 3, lineStyle: { type } });
const byHour = (id, unit, series) => chart(id, { legend, xAxis: hourAxis(), yAxis: valueAxis(unit), series });
const total = (owners, key) => hours.map((_, t) => Number(sum(owners.map((owner) => owner[key][t])).toFixed(1)));

addEventListener('resize', () => document.querySelectorAll('.chart').forEach((node) => echarts.getInstanceByDom(node)?.resize()));

function heading(summary, sizes) {
  document.title = `${summary.name} – spuc`;
  byId('title').textContent = summary.name;
  byId('design').textContent = `Design: ${summary.design}.` + (summary.what_if_day ? ` A what-if, on the bids of day ${summary.what_if_day} of a recorded run.` : '')
    + (summary.warm_up_days ? ` The totals leave out ${count(summary.warm_up_days, 'day')} of warm-up.` : '');
  byId('subtitle').textContent = [...sizes, count(summary.outages_studied, 'line outage'), `rule ${summary.rule}`,
    ...(summary.pricing ? [`${summary.pricing.replace('_', '-')} pricing`] : []), `spuc ${summary.spuc_version}`].join(' · ');
}

// The view of a day is drawn from its parts. A study's page may lack some, and what needs them is then left out.
let hours = [];
const sections = [];
const section = (part, draw) => sections.push((day) => day[part] && draw(day[part], day.lead));

function clearDay() {
  byId('day').querySelectorAll('.chart').forEach((node) => echarts.dispose(node));
  byId('day').replaceChildren();
}

function showDay(day) {
  clearDay();
  byId('day').append(byId('day-view').content.cloneNode(true));
  byId('day').querySelectorAll('[data-part]').forEach((node) => day[node.dataset.part] || node.remove());
  hours = upTo(day.lead.hourly.loadMw.length);
  sections.forEach((draw) => draw(day));
}
