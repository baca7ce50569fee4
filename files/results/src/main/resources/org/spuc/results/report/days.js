// Opens any day of a study. Its parts are held compressed, and the address names the day that is open.
'use strict';
const partNames = {
  lead: 'the totals and the hourly charts', lists: 'the lists of controls, shedding and violations', gencos: 'each GENCO',
  flexibility: 'stores and reserve', network: 'the map of the network and the DC links', messages: 'the messages',
};

async function unpack(base64) {
  const { readable, writable } = new DecompressionStream('deflate');
  const writer = writable.getWriter();
  writer.write(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
  writer.close();
  const [reader, decoder] = [readable.getReader(), new TextDecoder()];
  let json = '';
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) json += decoder.decode(piece.value, { stream: true });
  return JSON.parse(json);
}

const packedParts = (n) => (byId(`parts-${n}`) ? held(`parts-${n}`) : {});
let openDayNumber = 0;

async function openDay(n) {
  openDayNumber = n;
  const day = Object.fromEntries(await Promise.all(Object.entries(packedParts(n)).map(async ([part, base64]) => [part, await unpack(base64)])));
  if (openDayNumber !== n) return;
  const { hours: dayHours, look_ahead_h: lookAheadH } = study.summary;
  const missing = Object.keys(partNames).filter((part) => !day[part]);
  byId('day-title').textContent = `Day ${n}`;
  byId('day-number').selectedIndex = n;
  byId('earlier').disabled = n === 1;
  byId('later').disabled = n === dayNumbers.length;
  byId('day-hours').textContent = `Its hours count from 1 here, and are hours ${number((n - 1) * dayHours + 1)} to ${number(n * dayHours)} in the tables.`
    + (lookAheadH ? ' The rounds and the cuts also cover the look-ahead, which is not shown otherwise.' : '');
  byId('day-left-out').textContent = missing.length ? `To keep the page small, this day leaves out ${missing.map((part) => partNames[part]).join('; ')}. The tables beside the page have it all.` : '';
  if (day.lead) showDay(day);
  else clearDay();
  byId('one-day').scrollIntoView();
}

function goToDay(n) {
  if (n >= 1 && n <= dayNumbers.length) {
    if (location.hash === `#day-${n}`) openDay(n);
    else location.hash = `day-${n}`;
  }
}

function openNamedDay() {
  const n = Number(/^#day-(\d+)$/.exec(location.hash)?.[1]);
  return n >= 1 && n <= dayNumbers.length && openDay(n);
}

{
  const whole = dayNumbers.filter((n) => Object.keys(packedParts(n)).length === Object.keys(partNames).length).length;
  if (whole < dayNumbers.length) {
    byId('day-left-out').textContent = `To keep the page small, ${number(whole)} of the ${count(dayNumbers.length, 'day')} are held in full, those that ended worst or had the highest prices first. The others have less detail.`;
  }
  byId('day-number').append(Object.assign(element('option', 'Choose one'), { disabled: true }));
  study.days.forEach(({ status }, i) => byId('day-number').append(element('option', `${i + 1}: ${endings[status].words}`)));
  byId('day-number').selectedIndex = 0;
  byId('day-number').onchange = () => goToDay(byId('day-number').selectedIndex);
  byId('earlier').onclick = () => goToDay(openDayNumber - 1);
  byId('later').onclick = () => goToDay(openDayNumber + 1);
  byId('calendar').onclick = ({ target }) => target.hash === location.hash && openNamedDay();
  addEventListener('hashchange', openNamedDay);
  openNamedDay();
}
