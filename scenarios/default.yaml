# Two agents follow two targets, over a link with 1 ms of latency.
link:
  latency: 1ms
