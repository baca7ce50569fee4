# A market small enough to follow by hand: see docs/first-study.md.
format: 1
name: three-bus
hours: 3
contingencies: [West-Hill]
private_gencos: [CityGas]
