# A GENCO behind a full line learns what it can ask: see docs/learning.md.
format: 1
name: pivotal
hours: 3
days: 300
adjustment_order: cheapest
