// Prints the kind of each message of a run, from all topics, until it is stopped.
// Usage: node watch.js HOST:PORT REGISTRY_URL RUN
import { listen } from './market.js';

const topics = ['runs', 'grid', 'bids', 'subproblems', 'results', 'cuts', 'schedules', 'reports'];
await listen(topics, ({ round, sender, kind }) => console.log(`round ${round}: ${kind} from ${sender}`));
