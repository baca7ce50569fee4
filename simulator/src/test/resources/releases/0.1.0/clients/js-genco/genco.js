// A GENCO with one hydro unit of 40 MW, which always runs and offers its whole range.
// Usage: node genco.js HOST:PORT REGISTRY_URL RUN
import { listen, send } from './market.js';

const [id, hours, maxMw, price] = ['Hydro', 3, 40, 5];
const each = (value) => Array(hours).fill(value);
const free = { rampUpMw: Infinity, rampDownMw: Infinity, startupLimitMw: Infinity, shutdownLimitMw: Infinity, adjustUpMw: Infinity, adjustDownMw: Infinity };
const limits = { hours: each({ minMw: 0, maxMw, mustRun: true }), minUpH: 1, minDownH: 1, initialH: 1, initialMw: null, ...free };
const ask = { runValue: 0, outputMw: maxMw, reserveMw: 0, reservePrice: 0, raisePrice: 0, lowerPrice: 0 };
const offer = { plan: { on: true, preferredMw: maxMw, spinningMw: 0, nonSpinningMw: 0 }, lowMw: 0, highMw: maxMw, incPrice: price, decPrice: price, ask };
const unit = { unit: 'Dam', bus: 'City', limits, switching: { startup: [{ hoursOff: 1, cost: 0 }], shutdown: 0 }, hours: each(offer), deliverableMw: each(maxMw) };

await listen(['runs', 'cuts', 'schedules'], async ({ round, recipient, kind, body }) => {
  if (kind === 'RunOpened' || (recipient === id && (kind === 'BidRequest' || kind === 'Direction'))) {
    await send(id, round, 'Bid', { units: [unit], misses: [] });
  } else if (recipient === id && kind === 'Dispatch') {
    console.log('Dispatched:', body.units[0].finalMw.join(', '));
    await send(id, round, 'Receipt', {});
  } else if (kind === 'RunEnded' || kind === 'RunFailed') {
    process.exit(kind === 'RunEnded' ? 0 : 1);
  }
});
