# One hour that every design settles in its own way: see docs/designs.md.
format: 1
name: two-zones
hours: 1
adjustment_order: cheapest
