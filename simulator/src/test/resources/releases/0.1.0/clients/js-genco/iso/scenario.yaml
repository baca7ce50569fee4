# What the ISO knows of the three-bus example, with a third GENCO.
format: 1
name: three-bus-with-hydro
hours: 3
contingencies: [West-Hill]
gencos: [WestPower, CityGas, Hydro]
