// Places buses so that distances on the page follow the number of branches between them: stress
// minimisation by stochastic gradient descent, on near pairs and on the distances to a few pivots.
'use strict';
function layOut(size, branches) {
  const [pivots, passes, nearest] = [60, 30, 24];
  const neighbours = Array.from({ length: size }, () => []);
  for (const { from, to } of branches) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const hopsFrom = (start, most) => {
    const hops = new Map([[start, 0]]);
    for (const [bus, distance] of hops) {
      if (hops.size > most) break;
      neighbours[bus].filter((next) => !hops.has(next)).forEach((next) => hops.set(next, distance + 1));
    }
    return hops;
  };

  const pairs = [];
  for (let bus = 0; bus < size; bus++) hopsFrom(bus, nearest).forEach((hops, other) => hops && pairs.push([bus, other, hops, 1]));
  const covered = Array(size).fill(Infinity);
  for (let i = 0, pivot = 0; i < Math.min(pivots, size); i++, pivot = covered.indexOf(greatest(covered))) {
    const hops = hopsFrom(pivot, size);
    const apart = greatest([...hops.values()]) + 2;
    for (let bus = 0; bus < size; bus++) {
      // A pivot stands for many buses, and another island lies a little beyond this one.
      if (bus !== pivot) pairs.push([bus, pivot, hops.get(bus) ?? apart, Math.max(1, size / pivots / 2)]);
      covered[bus] = Math.min(covered[bus], hops.get(bus) ?? Infinity);
    }
  }

  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  for (let i = pairs.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [pairs[i], pairs[j]] = [pairs[j], pairs[i]];
  }
  const points = Array.from({ length: size }, () => [random(), random()]);
  const widest = Math.max(1, greatest(pairs.map((pair) => pair[2])));
  for (let pass = 0; pass < passes; pass++) {
    const step = widest ** 2 * (0.02 / widest ** 2) ** (pass / (passes - 1));
    for (const [bus, other, hops, weight] of pairs) {
      const [dx, dy] = [points[bus][0] - points[other][0], points[bus][1] - points[other][1]];
      const length = Math.hypot(dx, dy) || 1e-6;
      const pull = (Math.min(1, (step * weight) / hops ** 2) * (length - hops)) / length;
      points[bus][0] -= pull * dx;
      points[bus][1] -= pull * dy;
    }
  }

  // Turned so that its long side lies across the page.
  const [cx, cy] = [0, 1].map((axis) => sum(points.map((point) => point[axis])) / size);
  const moment = (product) => sum(points.map(([x, y]) => product(x - cx, y - cy)));
  const angle = Math.atan2(moment((x, y) => 2 * x * y), moment((x, y) => x * x - y * y)) / 2;
  return points.map(([x, y]) => [x * Math.cos(angle) + y * Math.sin(angle), y * Math.cos(angle) - x * Math.sin(angle)]);
}
