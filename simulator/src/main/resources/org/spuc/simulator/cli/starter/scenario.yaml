# A market to start from. Power is in MW, money in dollars, and hours count from 1.
#
#   buses.csv     the nodes of the grid
#   branches.csv  the lines; emergency_limit_mw holds after an outage
#   load.csv      a row for each hour, and a column for each bus with load
#   units.csv     the generators; initial_h is the hours on (positive) or off (negative)
#   prices.csv    the prices that the GENCOs expect
#
# docs/scenario.md lists every column and the optional tables. spuc check finds any fault.
format: 1
hours: 3

# The outages that the schedule must survive: none, all, or a list of branches.
contingencies: [West-Hill]

# How the ISO shares relief among the GENCOs: allocation, or the paper's proportional.
rule: allocation

# After this many rebids the ISO gives orders.
max_rebids: 3

# What the ISO minimises first when it moves units: cheapest (cost as bid), or fewest_mw.
adjustment_order: cheapest

# To use a grid file or a built-in grid in place of buses.csv and branches.csv:
# network: ieee118
# default_limit_mw: 300
