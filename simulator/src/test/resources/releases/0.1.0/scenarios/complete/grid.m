function mpc = grid
% A triangle of buses 1, 2 and 3, with bus 4 on a spur from bus 3.
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3 0 0 0 0 1 1 0 230 1 1.1 0.9;
  2 1 0 0 0 0 1 1 0 230 1 1.1 0.9;
  3 1 100 0 0 0 1 1 0 230 1 1.1 0.9;
  4 1 10 0 0 0 1 1 0 230 1 1.1 0.9;
];
mpc.gen = [
  1 110 0 0 0 1 100 1 250 0;
];
mpc.branch = [
  1 2 0 0.1 0 0 0 0 0 0 1 -360 360;
  1 3 0 0.1 0 0 0 0 0 0 1 -360 360;
  2 3 0 0.1 0 0 0 0 0 0 1 -360 360;
  3 4 0 0.1 0 0 0 0 0 0 1 -360 360;
];
mpc.gencost = [
  2 500 0 3 0.004 14 80;
];
