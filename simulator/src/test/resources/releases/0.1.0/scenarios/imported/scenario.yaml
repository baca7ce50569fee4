format: 1
name: "grid"
hours: 24
contingencies: none
