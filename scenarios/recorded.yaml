# Two agents follow two targets whose paths are read from a CSV file.
# The paths are made up: one target climbs in circles for 120 s, and the other
# flies a figure of eight from 10 s to 110 s. The run ends with the file.
targets:
  file: recorded.csv
link:
  latency: 1ms
