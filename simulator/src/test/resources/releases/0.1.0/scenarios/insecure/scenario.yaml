format: 1
name: insecure
hours: 3
