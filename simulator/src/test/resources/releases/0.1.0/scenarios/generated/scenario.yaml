format: 1
name: "generated-2-1"
hours: 24
contingencies: ["L1", "L9", "L15", "L17", "L20"]
