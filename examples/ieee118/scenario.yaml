# The study of Yamin and Shahidehpour (2003). The fleets are a reconstruction: see README.md.
format: 1
name: ieee118
hours: 24
network: ieee118
default_limit_mw: 300
contingencies: [109-110, 95-96, 69-77, 19-20, 56-58]
reserve_call_probability: 1
