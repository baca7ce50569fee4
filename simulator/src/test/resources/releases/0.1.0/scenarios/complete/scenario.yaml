format: 1
name: complete
hours: 4
contingencies: all
network: grid.m
default_limit_mw: 300
gencos: [North, South, East, West]
rule: proportional
max_rebids: 2
reserve_call_probability: 0.05
value_of_lost_load: 5000
adjustment_order: cheapest
keep_genco_totals: true
outage_timing: after
bid_deadline_s: 120
workers: 1
