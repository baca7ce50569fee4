'use strict';
{
  const profits = Object.values(summary.realised_profit);
  tiles('money', [
    [dollars(summary.production_cost), 'production cost'],
    [dollars(summary.load_payment), 'paid by loads'],
    [dollars(profits.includes(null) ? null : sum(profits)), 'realised profit'],
    [`${number(summary.nodal_price.mean, 2)} $/MWh`, 'mean price'],
  ]);
  byId('highest').textContent = data.highestPrice;
}
