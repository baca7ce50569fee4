// The charts of a study's days.
'use strict';
const study = held('study');
const dayNumbers = upTo(study.days.length);
const endings = {
  secure: { words: 'secure', mark: '' },
  directed: { words: 'directed', mark: 'D', color: colours.orange, symbol: 'triangle' },
  load_shed: { words: 'load shed', mark: 'S', color: colours.pink, symbol: 'diamond' },
  insecure: { words: 'insecure', mark: '!', color: colours.red, symbol: 'rect' },
};
{
  const { summary, days } = study;
  const many = days.length > 60;
  heading(summary, [count(study.gencoCount, 'GENCO'), `${count(days.length, 'day')} of ${count(summary.hours, 'hour')}`,
    ...(summary.look_ahead_h ? [`${summary.look_ahead_h} h of look-ahead`] : [])]);
  moneyTiles('study-money', summary, study.realisedProfit);
  paymentTables('study-', summary);

  const ended = Object.entries(endings).map(([status, ending]) => ({ ...ending, status, n: days.filter((day) => day.status === status).length })).filter(({ n }) => n);
  const outages = sum(days.map((day) => day.outagesBegun));
  byId('study-verdict').className = `verdict ${summary.status}`;
  byId('study-verdict').textContent = `${ended.map(({ words, n }) => `${count(n, 'day')} ${words === 'load shed' ? 'with load shed' : words}`).join(', ')}.`
    + (summary.shed_mwh ? ` ${number(summary.shed_mwh, 1)} MWh were shed.` : '') + (outages ? ` Units had ${count(outages, 'forced outage')}.` : '');
  days.forEach(({ status, price }, i) => byId('calendar').append(Object.assign(element('a', `${i + 1}${endings[status].mark && ' '}${endings[status].mark}`),
    { href: `#day-${i + 1}`, className: status, title: `Day ${i + 1}: ${endings[status].words}, ${number(price.mean, 2)} $/MWh` })));
  byId('calendar-key').textContent = ['Click a day, here or in a chart, to open it', ...ended.filter(({ mark }) => mark).map(({ mark, words }) => `${mark}: ${words}`)].join('. ') + '.';

  const tip = (points) => [`Day ${points[0].name}: ${endings[days[points[0].name - 1].status].words}`,
    ...points.filter(({ seriesType }) => seriesType !== 'scatter').map(({ seriesName, value }) => `${seriesName}: ${number(value, Math.abs(value) < 1000 ? 2 : 0)}`)].join('\n');
  const byDay = (id, unit, series, ifEmpty) => {
    const empty = series.every(({ data }) => data.every((value) => value == null));
    const drawn = chart(id, {
      legend, tooltip: { formatter: tip }, xAxis: { ...categoryAxis('Day', dayNumbers), show: !empty }, yAxis: { ...valueAxis(unit), show: !empty },
      title: { show: empty, text: ifEmpty, top: 8, padding: 0, textStyle: { fontSize: 15, fontWeight: 'normal', color: '#56616f' } },
      // Without a zlevel, ECharts 5.3.1 warns when it marks the hovered point of a line that has no symbols.
      series: empty ? [] : series.map((each) => (each.type === 'line' && many ? { ...each, showSymbol: false, zlevel: 0, lineStyle: { ...each.lineStyle, width: 1.3 } } : each)),
    });
    drawn.getZr().off('click', drawn.openDay ?? (() => {}));
    drawn.openDay = ({ offsetX, offsetY }) => {
      if (!empty && drawn.containPixel('grid', [offsetX, offsetY])) goToDay(1 + drawn.convertFromPixel('grid', [offsetX, offsetY])[0]);
    };
    drawn.getZr().on('click', drawn.openDay);
  };
  const daily = (figure) => days.map(figure);

  const redispatched = days.some((day) => day.redispatch);
  if (redispatched) {
    byDay('daily-redispatch', 'MWh', [bar('Raised', daily((day) => day.redispatch.mwh), colours.blue)]);
    byDay('daily-redispatch-cost', '$', [bar('Cost', daily((day) => day.redispatch.cost), colours.orange)]);
  } else {
    byId('study-redispatch').remove();
  }
  byDay('daily-price', '$/MWh', [
    line(redispatched ? 'Day-ahead' : 'Mean, by load', daily((day) => day.price.mean), colours.ink),
    ...(redispatched ? [line('Redispatch', daily((day) => day.redispatch.price), colours.blue, 'dashed')] : []),
    ...ended.filter(({ mark }) => mark).map(({ status, words, color, symbol }) =>
      ({ name: words, type: 'scatter', color, symbol, symbolSize: many ? 7 : 12, z: 3, data: daily((day) => (day.status === status ? day.price.mean : null)) })),
  ]);
  byDay('daily-extremes', '$/MWh', [line('Highest', daily((day) => day.price.highest), colours.red), line('Lowest', daily((day) => day.price.lowest), colours.blue)]);
  byDay('daily-cost', '$', [line('Production cost', daily((day) => day.cost), colours.blue), line('Paid by loads', daily((day) => day.loadPayment), colours.orange, 'dashed')]);
  byDay('daily-cuts', 'Number', [bar('Cuts', daily((day) => day.cuts), colours.sky), line('Unit-hours directed', daily((day) => day.directedUnitHours), colours.red)]);

  const known = (values) => values.filter((value) => value != null);
  const mean = (values) => (known(values).length ? sum(known(values)) / known(values).length : null);
  const mostLines = 7;
  const palette = [colours.blue, colours.orange, colours.green, colours.pink, colours.sky, colours.red, colours.grey];
  let shown = study.gencos;
  let windowDays = 1;
  const drawGencos = () => {
    const smooth = (values) => values.map((value, i) => (value == null ? null : mean(values.slice(Math.max(0, i + 1 - windowDays), i + 1))));
    const having = (key) => shown.filter((genco) => known(genco[key]).length);
    const each = (key) => having(key).slice(0, mostLines).map((genco, i) =>
      line(genco.id, smooth(genco[key]), palette[study.gencoCount <= mostLines ? study.gencos.indexOf(genco) : i]));
    // Too many for a line each are shown by their mean and their range.
    const eachOrSpread = (key, spread, gencos) => (shown.length === 1 || gencos <= mostLines ? each(key)
      : [['Highest', 'highest', colours.red, 'dashed'], ['Mean', 'mean', colours.ink], ['Lowest', 'lowest', colours.blue, 'dotted']]
        .map(([name, figure, color, type]) => line(name, smooth(daily((day) => day[spread]?.[figure] ?? null)), color, type)));
    byDay('daily-profit', '$', each('profit'), 'None was reported.');
    byDay('daily-markup', 'Share of cost', eachOrSpread('markup', 'markups', study.learnerCount), shown.length === 1 ? 'Its strategy does not learn.' : 'No strategy learns.');
    byDay('daily-error', '$/MWh', eachOrSpread('forecastError', 'forecastErrors', study.gencoCount), 'None was reported.');
  };
  const windows = [1, 7, 30].filter((length) => length === 1 || 2 * length <= days.length);
  byId('window').append(...windows.map((length) => element('option', length === 1 ? 'each day alone' : `the last ${length} days`)));
  byId('window').selectedIndex = many ? 1 : 0;
  windowDays = windows[byId('window').selectedIndex];
  byId('window').onchange = () => {
    windowDays = windows[byId('window').selectedIndex];
    drawGencos();
  };
  choose('study-genco', [[study.gencoCount > mostLines ? `All, with the profits of the ${mostLines} largest` : 'All', study.gencos], ...study.gencos.map((genco) => [genco.id, [genco]])], (gencos) => {
    shown = gencos;
    drawGencos();
  });

  const lastDays = Math.max(1, Math.min(30, Math.floor(days.length / 4)));
  const lately = lastDays === 1 ? 'last day' : `last ${lastDays} days`;
  const totalProfit = (profit) => (known(profit).length ? sum(known(profit)) : null);
  table('study-gencos', ['GENCO', 'Realised profit, $', `Markup, ${lately}`, `Forecast error, ${lately}`], study.gencos.map(({ id, profit, markup, forecastError }) =>
    [id, number(totalProfit(profit.slice(summary.warm_up_days ?? 0))), number(mean(markup.slice(-lastDays)), 2), number(mean(forecastError.slice(-lastDays)), 2)]), 'No GENCO bid.');
  if (study.gencos.length < study.gencoCount) {
    byId('gencos-left-out').textContent = `The page has room for ${number(study.gencos.length)} of the ${count(study.gencoCount, 'GENCO')} one by one. genco_days.csv has them all.`;
  }
}
